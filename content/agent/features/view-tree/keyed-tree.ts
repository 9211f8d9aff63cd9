import type { Stop } from '../../../ember/patch.ts';
import { readRenderTree } from '../../../ember/render/index.ts';
import {
  collectNodes,
  type RenderNode,
  type RenderReader,
  type LazyChildren,
  lazyChildrenOf,
} from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { NodeKeys } from './node-keys.ts';

/** The children of one node, as far as they have been read. */
interface ChildList {
  nodes: RenderNode[];
  rest: Iterator<RenderNode | undefined> | undefined;
}

const noChildren: ChildList = { nodes: [], rest: undefined };

/** A longer list of children is assumed to have changed, because the comparison cannot pause. */
const maxComparedChildren = 1_000;

/** The render tree with a key for each node. It caches each node's children for as long as it is watched. */
export class KeyedTree {
  /** Increases whenever a node is added, removed or moved. */
  version = 0;
  private readonly keys = new NodeKeys();
  private readonly listeners = new Set<() => void>();
  private readonly staleParents = new Set<RenderNode | undefined>();
  /** In this cache, `this` represents the parent of the roots. */
  private cache = new WeakMap<object, ChildList>();
  /** Most nodes have no children. They store this number in place of a cache entry, so raising it expires them all. */
  private generation = 1;
  private stopWatching: Stop | undefined;

  constructor(readonly reader: RenderReader) {}

  /** `onChange` is called in the middle of renders, so it must be cheap. */
  watch(onChange: () => void): Stop {
    // Each call gets a function of its own, so that two watchers can pass the same `onChange`.
    const listener = (): void => onChange();
    const notify = (): void => this.listeners.forEach((each) => each());
    this.listeners.add(listener);
    this.stopWatching ??= this.reader.watch({
      onRender: notify,
      onChildrenChanged: (parent) => {
        if (!this.cachedList(parent) || this.staleParents.has(parent)) return;
        this.staleParents.add(parent);
        notify();
      },
      onTreeChanged: () => {
        this.clearCache();
        notify();
      },
    });
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size > 0) return;
      this.stopWatching?.();
      this.stopWatching = undefined;
      this.clearCache();
    };
  }

  /** Drops the cached children of those nodes whose children have really changed. */
  refresh(): void {
    for (const parent of this.staleParents) {
      this.staleParents.delete(parent);
      const list = this.cachedList(parent);
      if (!list || this.isCurrent(list, parent)) continue;
      list.rest = undefined;
      this.cache.delete(parent ?? this);
      if (parent?.position) parent.position.leafGeneration = 0;
      this.version++;
    }
  }

  children(parent: RenderNode | undefined): readonly RenderNode[] {
    const list = this.childListOf(parent);
    return list.rest ? collectNodes(this.continueReading(list, parent)) : list.nodes;
  }

  lazyChildren(parent: RenderNode | undefined): LazyChildren {
    const list = this.childListOf(parent);
    return list.rest ? this.continueReading(list, parent) : list.nodes;
  }

  /** Yields every node in document order, each before its children. */
  *walk(): LazyChildren {
    this.refresh();
    const levels = [this.lazyChildren(undefined)[Symbol.iterator]()];
    for (let level; (level = levels.at(-1));) {
      const step = level.next();
      if (step.done) levels.pop();
      else {
        yield step.value;
        if (step.value) levels.push(this.lazyChildren(step.value)[Symbol.iterator]());
      }
    }
  }

  /** The node must have come from this tree. */
  keyOf(node: RenderNode): string {
    return this.keys.keyOf(node);
  }

  parentOf(node: RenderNode): RenderNode | undefined {
    return this.keys.parentOf(node);
  }

  private clearCache(): void {
    this.cache = new WeakMap();
    this.staleParents.clear();
    this.generation++;
    this.version++;
  }

  private cachedList(parent: RenderNode | undefined): ChildList | undefined {
    return parent?.position?.leafGeneration === this.generation ? noChildren : this.cache.get(parent ?? this);
  }

  private readChildren(parent: RenderNode | undefined): LazyChildren {
    return parent ? lazyChildrenOf(parent) : this.reader.roots();
  }

  private isCurrent({ nodes, rest }: ChildList, parent: RenderNode | undefined): boolean {
    if (rest || nodes.length > maxComparedChildren) return false;
    let index = 0;
    for (const node of this.readChildren(parent)) if (node && node !== nodes[index++]) return false;
    return index === nodes.length;
  }

  private childListOf(parent: RenderNode | undefined): ChildList {
    const cached = this.cachedList(parent);
    if (cached) return cached;
    const rest = this.keys.assign(this.readChildren(parent), parent);
    const { done, value } = rest.next() as IteratorResult<RenderNode | undefined, undefined>;
    const list = done ? noChildren : { nodes: value ? [value] : [], rest };
    if (!this.stopWatching) return list;
    if (done && parent?.position) parent.position.leafGeneration = this.generation;
    else this.cache.set(parent ?? this, list);
    return list;
  }

  private *continueReading(list: ChildList, parent: RenderNode | undefined): LazyChildren {
    try {
      for (let index = 0; index < list.nodes.length || list.rest;) {
        const step = index < list.nodes.length ? undefined : list.rest?.next();
        if (!step) yield list.nodes[index++];
        else if (step.done) list.rest = undefined;
        else if (step.value) list.nodes.push(step.value);
        else yield;
      }
    } catch (error) {
      // Otherwise the children that were read so far would be mistaken for the whole list.
      this.cache.delete(parent ?? this);
      throw error;
    }
  }
}

function createKeyedTree({ app }: Scope): KeyedTree {
  return new KeyedTree(readRenderTree(app));
}

export function keyedTreeOf(scope: Scope): KeyedTree {
  return scope.shared(createKeyedTree);
}

/** Modifiers and `{{in-element}}` get a row only when the query asks for `extras`. */
export function isExtra({ kind }: RenderNode): boolean {
  return kind === 'modifier' || kind === 'in-element';
}
