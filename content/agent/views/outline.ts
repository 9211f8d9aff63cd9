import type { Stop } from '../../ember/patch.ts';
import { readRenderTree } from '../../ember/render/index.ts';
import type { RenderNode, RenderReader } from '../../ember/render/node.ts';
import type { Scope } from '../feature.ts';

interface Place {
  key: string;
  /** Tells it from its siblings of the same name. */
  ordinal: number;
  parent: RenderNode | undefined;
}

const none: readonly RenderNode[] = [];

/** Two 32-bit hashes side by side: short at any depth, and far from colliding among a million rows. */
function hashOf(text: string): string {
  let [high, low] = [0x811c9dc5, 0x1b873593];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(((low << 5) | (low >>> 27)) ^ code, 0x9e3779b1);
  }
  return `${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}`;
}

/** The render tree with a key for each node, and a memory of its shape while something watches it. */
export class Outline {
  /** Goes up whenever a node came, went or moved. */
  version = 0;
  private readonly places = new WeakMap<RenderNode, Place>();
  private readonly listeners = new Set<() => void>();
  private readonly stale = new Set<RenderNode | undefined>();
  /** The outline itself stands for the parent of the roots. */
  private known = new WeakMap<object, readonly RenderNode[]>();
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

  /** Reads again only the templates that changed. */
  refresh(): void {
    for (const parent of this.stale) {
      this.stale.delete(parent);
      const before = this.known.get(parent ?? this) ?? none;
      const now = this.read(parent);
      if (now.length !== before.length || now.some((node, index) => node !== before[index])) this.version++;
    }
  }

  children(parent: RenderNode | undefined): readonly RenderNode[] {
    return this.known.get(parent ?? this) ?? this.read(parent);
  }

  /** Only for a node that came from `children`. */
  keyOf(node: RenderNode): string {
    return this.places.get(node)?.key ?? '';
  }

  parentOf(node: RenderNode): RenderNode | undefined {
    return this.places.get(node)?.parent;
  }

  private read(parent: RenderNode | undefined): readonly RenderNode[] {
    const children = parent ? parent.children() : this.reader.roots();
    if (children.some((child) => !this.places.has(child))) this.place(children, parent);
    if (this.stop) this.known.set(parent ?? this, children.length > 0 ? children : none);
    return children;
  }

  /**
   * A node keeps its key for life, so a selection follows it through a list. A new one takes the lowest
   * free ordinal, so the same page gets the same keys after a reload.
   */
  private place(children: RenderNode[], parent: RenderNode | undefined): void {
    const parentKey = parent ? this.keyOf(parent) : '';
    const byName = new Map<string, { taken: Set<number>; next: number }>();
    for (const child of children) {
      const ordinals = byName.get(child.name) ?? { taken: new Set<number>(), next: 0 };
      const place = this.places.get(child);
      if (place) ordinals.taken.add(place.ordinal);
      byName.set(child.name, ordinals);
    }
    for (const child of children) {
      const ordinals = byName.get(child.name);
      if (!ordinals || this.places.has(child)) continue;
      while (ordinals.taken.has(ordinals.next)) ordinals.next++;
      const ordinal = ordinals.next++;
      this.places.set(child, { key: hashOf(`${ordinal} ${child.name} ${parentKey}`), ordinal, parent });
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
