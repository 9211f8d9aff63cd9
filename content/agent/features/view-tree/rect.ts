import type { Bounds, RenderNode } from '../../../ember/render/node.ts';

/** A rectangle in viewport coordinates. */
export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function domNodesIn(bounds: Bounds | undefined): Node[] {
  const nodes: Node[] = [];
  for (let node = bounds?.first ?? null; node; node = node === bounds?.last ? null : node.nextSibling)
    nodes.push(node);
  return nodes;
}

function union(one: Rect | undefined, other: Rect | undefined): Rect | undefined {
  if (!one || !other) return one ?? other;
  return {
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  };
}

export function rectOfDomNode(node: Node): Rect | undefined {
  let box: DOMRect | undefined;
  if (node instanceof Element) {
    box = node.getBoundingClientRect();
  } else if (node instanceof Text && node.data.trim()) {
    const range = document.createRange();
    range.selectNodeContents(node);
    box = range.getBoundingClientRect();
  }
  if (box && box.width > 0 && box.height > 0) return box;
  // An element has no size of its own if its children float or are positioned, or with `display: contents`.
  return [...node.childNodes].map(rectOfDomNode).reduce(union, undefined);
}

/** Measures a node in the viewport. If its own DOM is invisible, its children may have rendered elsewhere. */
export function rectOf(node: RenderNode): Rect | undefined {
  const own = domNodesIn(node.bounds()).map(rectOfDomNode).reduce(union, undefined);
  return own ?? node.children().map(rectOf).reduce(union, undefined);
}

/** Returns the first element that a node rendered, or the element around its text. */
export function elementOf(node: RenderNode): Element | undefined {
  const nodes = domNodesIn(node.bounds());
  const elements = nodes.filter(
    (each): each is Element => each instanceof Element && each.localName !== 'script',
  );
  if (elements[0]) return elements[0];
  const text = nodes.find((each) => each instanceof Text && each.data.trim());
  for (const child of text ? [] : node.children()) {
    const element = elementOf(child);
    if (element) return element;
  }
  return (text ?? nodes[0])?.parentElement ?? undefined;
}
