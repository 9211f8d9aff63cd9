import type { RenderNode } from '../node.ts';

/** A tracked value that changed. */
export interface Cause {
  /** The object that has the value. It is absent when Ember keeps no record of it. */
  object?: WeakRef<object>;
  key?: string;
  /** Where a tracked collection is held, such as `this.filters`. The object is then that collection. */
  path?: string;
  /** The name of the argument through which the change reached the component. */
  argument?: string;
}

/** The time that one node and its descendants took in a render pass, on the clock of `performance.now()`. */
export interface RenderSpan {
  node: RenderNode;
  start: number;
  duration: number;
  /** Whether the node was created in this pass. */
  isFirstRender: boolean;
  children: RenderSpan[];
  /** The list is empty when only a descendant changed, and absent when the causes are unknown. */
  causes?: Cause[];
}

export interface RenderPass {
  start: number;
  duration: number;
  spans: RenderSpan[];
}

/** A span while it is being measured. Its node is looked up after the pass, so that the lookup is not timed. */
export interface Frame {
  /** An object of Ember's that identifies what is rendering, such as a view, a morph or an opcode. */
  handle: object | undefined;
  start: number;
  end: number;
  isFirstRender: boolean;
  children: Frame[];
  /** The tag that a Glimmer component had before this update, and the revision at which it last rendered. */
  tag?: object;
  revision?: number;
}

export interface FrameResolver {
  /** Returns `undefined` for Ember's internal components, whose time then counts as their parent's. */
  nodeOf(frame: Frame, parent: RenderNode | undefined): RenderNode | undefined;
  causesOf?(frame: Frame, node: RenderNode): Cause[] | undefined;
}

function spansOf(
  frames: Frame[],
  parent: RenderNode | undefined,
  resolver: FrameResolver,
  spans: RenderSpan[],
): RenderSpan[] {
  for (const frame of frames) {
    const node = resolver.nodeOf(frame, parent);
    if (!node || node === parent) {
      spansOf(frame.children, parent, resolver, spans);
      continue;
    }
    const { start, end, isFirstRender } = frame;
    const children = spansOf(frame.children, node, resolver, []);
    spans.push({
      node,
      start,
      duration: end - start,
      isFirstRender: isFirstRender,
      children,
      causes: isFirstRender ? undefined : resolver.causesOf?.(frame, node),
    });
  }
  return spans;
}

/** Collects the frames of one pass at a time. Outside a pass it ignores them. */
export class Trace {
  private stack: Frame[] = [];

  get active(): boolean {
    return this.stack.length > 0;
  }

  /** The innermost open frame, not counting the pass itself. */
  get current(): Frame | undefined {
    return this.stack.length > 1 ? this.stack.at(-1) : undefined;
  }

  begin(): void {
    const start = performance.now();
    this.stack = [{ handle: undefined, start, end: start, isFirstRender: false, children: [] }];
  }

  enter(handle: object | undefined, isFirstRender: boolean, start = performance.now()): void {
    const parent = this.stack.at(-1);
    if (!parent) return;
    const frame: Frame = { handle, start, end: start, isFirstRender, children: [] };
    parent.children.push(frame);
    this.stack.push(frame);
  }

  exit(): void {
    const frame = this.current;
    if (!frame) return;
    frame.end = performance.now();
    this.stack.pop();
  }

  /** Ends the pass, and closes any frames that a throwing template left open. An empty pass gives `undefined`. */
  end(resolver: FrameResolver, endTime?: number): RenderPass | undefined {
    while (this.current) this.exit();
    const end = endTime ?? performance.now();
    const pass = this.stack.pop();
    const spans = pass ? spansOf(pass.children, undefined, resolver, []) : [];
    return pass && spans.length > 0 ? { start: pass.start, duration: end - pass.start, spans } : undefined;
  }
}

/**
 * Creates the `nodeOf` for one pass. `find` knows only nodes that have been read, so an unknown handle makes
 * this read the parent's children, once for each parent. It also reads through nodes that have no frame.
 */
export function createNodeLookup(
  find: (handle: object) => RenderNode | null | undefined,
  roots: () => RenderNode[],
  hasNoFrame: (node: RenderNode) => boolean,
): FrameResolver['nodeOf'] {
  const readParents = new Set<RenderNode | undefined>();
  const readChildren = (nodes: RenderNode[]): void => {
    for (const node of nodes) if (hasNoFrame(node)) readChildren(node.children());
  };
  return ({ handle }, parent) => {
    if (!handle) return undefined;
    if (find(handle) === undefined && !readParents.has(parent)) {
      readParents.add(parent);
      readChildren(parent ? parent.children() : roots());
    }
    return find(handle) ?? undefined;
  };
}
