import type { RenderNode, Trickle } from '../../../ember/render/node.ts';

interface Place {
  parent: RenderNode | undefined;
  /** Tells it from its siblings of the same name. */
  ordinal: number;
  /** Made when it is first asked for. */
  key: string | undefined;
}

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

/**
 * A node keeps its key for life, so a selection follows it through a list. A new one takes the lowest
 * free ordinal, so the same page gets the same keys after a reload.
 */
export class Places {
  private readonly places = new WeakMap<RenderNode, Place>();
  /** Those with a child that has a place. This object stands for the parent of the roots. */
  private readonly parents = new WeakSet<object>();

  keyOf(node: RenderNode): string {
    const place = this.places.get(node);
    if (!place) return '';
    const { ordinal, parent } = place;
    return (place.key ??= hashOf(`${ordinal} ${node.name} ${parent ? this.keyOf(parent) : ''}`));
  }

  parentOf(node: RenderNode): RenderNode | undefined {
    return this.places.get(node)?.parent;
  }

  /** Passes the children on, each with a place. */
  *seat(children: Trickle, parent: RenderNode | undefined): Generator<RenderNode | undefined> {
    const seen = this.parents.has(parent ?? this) ? yield* this.survey(children) : undefined;
    let next: Map<string, number> | undefined;
    for (const child of seen?.children ?? children) {
      if (child && !this.places.has(child)) {
        if (!next) this.parents.add(parent ?? this);
        next ??= new Map();
        let ordinal = next.get(child.name) ?? 0;
        while (seen?.taken.get(child.name)?.has(ordinal)) ordinal++;
        next.set(child.name, ordinal + 1);
        this.places.set(child, { parent, ordinal, key: undefined });
      }
      yield child;
    }
  }

  /** Any child may hold any ordinal from before, so none is free until all have been seen. */
  private *survey(
    trickle: Trickle,
  ): Generator<undefined, { children: RenderNode[]; taken: Map<string, Set<number>> }> {
    const children: RenderNode[] = [];
    const taken = new Map<string, Set<number>>();
    for (const child of trickle) {
      const place = child && this.places.get(child);
      if (place) taken.set(child.name, (taken.get(child.name) ?? new Set<number>()).add(place.ordinal));
      if (!child || children.push(child) % 128 === 0) yield;
    }
    return { children, taken };
  }
}
