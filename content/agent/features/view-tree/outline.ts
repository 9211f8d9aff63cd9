import type { Stop } from '../../../ember/patch.ts';
import { readRenderTree } from '../../../ember/render/index.ts';
import {
  allOf,
  type RenderNode,
  type RenderReader,
  type Trickle,
  trickleOf,
} from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { Places } from './places.ts';

/** The children of one node, as far as they have been read. */
interface Brood {
  nodes: RenderNode[];
  rest: Iterator<RenderNode | undefined> | undefined;
}

/** More children than this are taken to have changed, since comparing them cannot pause. */
const mostCompared = 1_000;

/** The render tree with a key for each node, and a memory of its shape while something watches it. */
export class Outline {
  /** Goes up whenever a node came, went or moved. */
  version = 0;
  private readonly places = new Places();
  private readonly listeners = new Set<() => void>();
  private readonly stale = new Set<RenderNode | undefined>();
  /** The outline itself stands for the parent of the roots. */
  private known = new WeakMap<object, Brood>();
  private stop: Stop | undefined;

  constructor(readonly reader: RenderReader) {}

  /** `changed` is called in the middle of renders, so it must be cheap. */
  watch(changed: () => void): Stop {
    const listener = (): void => changed();
    const rendered = (): void => this.listeners.forEach((each) => each());
    this.listeners.add(listener);
    this.stop ??= this.reader.watch({
      rendered,
      restructured: (parent) => {
        if (!this.known.has(parent ?? this) || this.stale.has(parent)) return;
        this.stale.add(parent);
        rendered();
      },
    });
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size > 0) return;
      this.stop?.();
      this.stop = undefined;
      this.known = new WeakMap();
      this.stale.clear();
      this.version++;
    };
  }

  /** Forgets only the templates that changed. */
  refresh(): void {
    for (const parent of this.stale) {
      this.stale.delete(parent);
      const brood = this.known.get(parent ?? this);
      if (!brood || this.isCurrent(brood, parent)) continue;
      brood.rest = undefined;
      this.known.delete(parent ?? this);
      this.version++;
    }
  }

  children(parent: RenderNode | undefined): readonly RenderNode[] {
    const brood = this.broodOf(parent);
    return brood.rest ? allOf(this.readOn(brood, parent)) : brood.nodes;
  }

  trickle(parent: RenderNode | undefined): Trickle {
    const brood = this.broodOf(parent);
    return brood.rest ? this.readOn(brood, parent) : brood.nodes;
  }

  /** Every node in the order of the page, each before its children. */
  *walk(): Trickle {
    this.refresh();
    const levels = [this.trickle(undefined)[Symbol.iterator]()];
    for (let level; (level = levels.at(-1));) {
      const step = level.next();
      if (step.done) levels.pop();
      else {
        yield step.value;
        if (step.value) levels.push(this.trickle(step.value)[Symbol.iterator]());
      }
    }
  }

  /** Only for a node that came from this outline. */
  keyOf(node: RenderNode): string {
    return this.places.keyOf(node);
  }

  parentOf(node: RenderNode): RenderNode | undefined {
    return this.places.parentOf(node);
  }

  private rendered(parent: RenderNode | undefined): Trickle {
    return parent ? trickleOf(parent) : this.reader.roots();
  }

  private isCurrent({ nodes, rest }: Brood, parent: RenderNode | undefined): boolean {
    if (rest || nodes.length > mostCompared) return false;
    let index = 0;
    for (const node of this.rendered(parent)) if (node && node !== nodes[index++]) return false;
    return index === nodes.length;
  }

  private broodOf(parent: RenderNode | undefined): Brood {
    let brood = this.known.get(parent ?? this);
    if (!brood) {
      brood = { nodes: [], rest: this.places.seat(this.rendered(parent), parent) };
      if (this.stop) this.known.set(parent ?? this, brood);
    }
    return brood;
  }

  private *readOn(brood: Brood, parent: RenderNode | undefined): Trickle {
    try {
      for (let index = 0; index < brood.nodes.length || brood.rest;) {
        const step = index < brood.nodes.length ? undefined : brood.rest?.next();
        if (!step) yield brood.nodes[index++];
        else if (step.done) brood.rest = undefined;
        else if (step.value) brood.nodes.push(step.value);
        else yield;
      }
    } catch (error) {
      // Or the part that was read would pass for the whole.
      this.known.delete(parent ?? this);
      throw error;
    }
  }
}

function createOutline({ app }: Scope): Outline {
  return new Outline(readRenderTree(app));
}

export function outlineOf(scope: Scope): Outline {
  return scope.shared(createOutline);
}

export function isExtra({ kind }: RenderNode): boolean {
  return kind === 'modifier' || kind === 'in-element';
}
