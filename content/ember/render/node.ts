import type { ViewKind } from '../../../extension/protocol/views.ts';
import type { Stop } from '../patch.ts';
import type { Property, Reading } from '../subject.ts';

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
  model?: Reading;
  /** What a bare `{{name}}` or `this` reads from, in an outlet or a classic view. */
  context?: Reading;
}

/** One rendered thing. It is the same object for as long as that thing stays rendered. */
export interface RenderNode {
  readonly kind: ViewKind;
  /** A route's name, or a component as a template invokes it. Cheap: it is read for every node. */
  readonly name: string;
  /** In the order of the page. Costs as much as this node's own template. */
  children(): RenderNode[];
  bounds(): Bounds | undefined;
  details(): Details;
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

export function boundsBetween(first: unknown, last: unknown): Bounds | undefined {
  return first instanceof Node && last instanceof Node ? { first, last } : undefined;
}
