import type { Bounds, RenderNode } from '../../../ember/render/node.ts';

export interface Area {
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

function joined(one: Area | undefined, other: Area | undefined): Area | undefined {
  if (!one || !other) return one ?? other;
  return {
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  };
}

export function areaOfDom(node: Node): Area | undefined {
  let box: DOMRect | undefined;
  if (node instanceof Element) {
    box = node.getBoundingClientRect();
  } else if (node instanceof Text && node.data.trim()) {
    const range = document.createRange();
    range.selectNodeContents(node);
    box = range.getBoundingClientRect();
  }
  if (box && box.width > 0 && box.height > 0) return box;
  // A wrapper of floats or of positioned children has no size of its own, nor has `display: contents`.
  return [...node.childNodes].map(areaOfDom).reduce(joined, undefined);
}

/** Where a node is in the viewport. One that shows nothing in its own place may have rendered elsewhere. */
export function areaOf(node: RenderNode): Area | undefined {
  const own = domNodesIn(node.bounds()).map(areaOfDom).reduce(joined, undefined);
  return own ?? node.children().map(areaOf).reduce(joined, undefined);
}

/** The first element that a node rendered, or the one around its text. */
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
