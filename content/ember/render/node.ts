import type { ViewKind } from '../../../extension/protocol/view-tree.ts';
import type { Stop } from '../patch.ts';
import type { Property, PeekResult } from '../subject.ts';

/** A run of sibling DOM nodes, both ends included. */
export interface Bounds {
  first: Node;
  last: Node;
}

export interface Template {
  /** The name by which the template is looked up, such as `posts/index`. */
  name: string;
  compiled: object;
}

/** What a node shows besides its name. Details are never cached, and are read only for nodes on screen. */
export interface NodeDetails {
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

/** Children that are found one by one. An `undefined` entry marks a point where the reader may pause. */
export type LazyChildren = Iterable<RenderNode | undefined>;

/** A component, outlet, view or the like. It stays the same object for as long as it is rendered. */
export interface RenderNode {
  readonly kind: ViewKind;
  /** A route's name, or a component's as a template spells it. It is read for every node, so it must be cheap. */
  readonly name: string;
  /** The children in document order. Reading them walks this node's own template only. */
  children(): RenderNode[];
  /** The same children with pauses, for a node that may have thousands of them. */
  lazyChildren?(): LazyChildren;
  bounds(): Bounds | undefined;
  details(): NodeDetails;
  /** A number that changes whenever this node renders again. Only Glimmer has one. */
  revision?(): number | undefined;
  /** The view tree keeps this on the node, because a WeakMap with every node would slow each garbage collection. */
  position?: TreePosition;
}

export interface TreePosition {
  parent: RenderNode | undefined;
  /** Distinguishes the node from its siblings of the same name. */
  ordinal: number;
  /** The key is computed on first use. */
  key: string | undefined;
  /** The generation of the tree's cache in which the node was found to have no children. */
  leafGeneration: number;
}

export interface RenderWatcher {
  /** Ember has rendered, so values may have changed. */
  onRender(): void;
  /** The children of a node, or the roots, may differ from when they were last read. */
  onChildrenChanged(parent: RenderNode | undefined): void;
  /** The children of some node have changed, and it is not known which. */
  onTreeChanged(): void;
}

/** Reads the render tree of one era of Ember, without running app code. */
export interface RenderReader {
  roots(): RenderNode[];
  /** Reports changes to the nodes that are read from now on. The watcher is called in the middle of renders. */
  watch(watcher: RenderWatcher): Stop;
  /** A sentence for the user about what this app's tree cannot show. */
  limitation(): string | undefined;
}

export function lazyChildrenOf(node: RenderNode): LazyChildren {
  return node.lazyChildren?.() ?? node.children();
}

export function collectNodes(children: LazyChildren): RenderNode[] {
  const nodes: RenderNode[] = [];
  for (const node of children) if (node) nodes.push(node);
  return nodes;
}

export function boundsBetween(first: unknown, last: unknown): Bounds | undefined {
  return first instanceof Node && last instanceof Node ? { first, last } : undefined;
}

export function labelOf({ kind, name }: RenderNode): string {
  return kind === 'outlet' ? `outlet ${name}` : name;
}
