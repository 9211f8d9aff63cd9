import type { ViewKind } from '../../../extension/protocol/view-tree.ts';
import type { Stop } from '../patch.ts';
import type { Property, PeekResult } from '../subject.ts';

/** A run of sibling DOM nodes, both ends included. */
export interface Bounds {
  first: Node;
  last: Node;
}

export interface Template {
  /** As it is looked up: `posts/index`. */
  name: string;
  compiled: object;
}

/** Read anew for each look, and only for nodes on screen. */
export interface Details {
  /** The component, view, modifier or engine. A template-only component has none. */
  instance?: object;
  arguments: Property[];
  template?: Template;
  /** The name of the `{{outlet}}` that a route's template fills. */
  outlet?: string;
  controller?: object;
  model?: PeekResult;
  /** What a bare `{{name}}` or `this` reads from, in an outlet or a classic view. */
  context?: PeekResult;
}

/** Nodes that are found as they are asked for. `undefined` marks a place to pause between two of them. */
export type Trickle = Iterable<RenderNode | undefined>;

/** One rendered thing. It is the same object for as long as that thing stays rendered. */
export interface RenderNode {
  readonly kind: ViewKind;
  /** A route's name, or a component as a template invokes it. Cheap: it is read for every node. */
  readonly name: string;
  /** In the order of the page. Costs as much as this node's own template. */
  children(): RenderNode[];
  /** The same a few at a time, where a list of thousands takes long to read. */
  trickle?(): Trickle;
  bounds(): Bounds | undefined;
  details(): Details;
  /** Where the era has one: a number that changes when this node renders again. */
  revision?(): number | undefined;
}

export interface RenderWatcher {
  /** Values may have changed. */
  rendered(): void;
  /** The children of a node, or the roots, may differ from when they were last read. */
  restructured(parent: RenderNode | undefined): void;
}

/** What one era offers. Reading runs no app code. */
export interface RenderReader {
  roots(): RenderNode[];
  /** Reports on what has been read since. Both methods are called in the middle of a render. */
  watch(watcher: RenderWatcher): Stop;
  /** One sentence on what this app's tree cannot show. */
  limitation(): string | undefined;
}

export function trickleOf(node: RenderNode): Trickle {
  return node.trickle?.() ?? node.children();
}

export function allOf(trickle: Trickle): RenderNode[] {
  const nodes: RenderNode[] = [];
  for (const node of trickle) if (node) nodes.push(node);
  return nodes;
}

export function boundsBetween(first: unknown, last: unknown): Bounds | undefined {
  return first instanceof Node && last instanceof Node ? { first, last } : undefined;
}

export function labelOf({ kind, name }: RenderNode): string {
  return kind === 'outlet' ? `outlet ${name}` : name;
}
