import type { RenderNode, LazyChildren } from '../../../ember/render/node.ts';

/** Joins two 32-bit hashes, so that a key is short at any depth and unlikely to collide among a million rows. */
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
 * Gives each node a key that it keeps for life, so that the selection follows it when its list changes. A new
 * node takes the lowest free ordinal, so that the same page gets the same keys after a reload.
 */
export class NodeKeys {
  /** The nodes that have a child with a position. `this` represents the parent of the roots. */
  private readonly parents = new WeakSet<object>();

  keyOf(node: RenderNode): string {
    const position = node.position;
    if (!position) return '';
    const { ordinal, parent } = position;
    return (position.key ??= hashOf(`${ordinal} ${node.name} ${parent ? this.keyOf(parent) : ''}`));
  }

  parentOf(node: RenderNode): RenderNode | undefined {
    return node.position?.parent;
  }

  /** Yields the children, and gives each new one a position. */
  *assign(children: LazyChildren, parent: RenderNode | undefined): Generator<RenderNode | undefined> {
    const existing = this.parents.has(parent ?? this) ? yield* this.findTakenOrdinals(children) : undefined;
    let nextOrdinals: Map<string, number> | undefined;
    for (const child of existing?.children ?? children) {
      if (child && !child.position) {
        if (!nextOrdinals) this.parents.add(parent ?? this);
        nextOrdinals ??= new Map();
        let ordinal = nextOrdinals.get(child.name) ?? 0;
        while (existing?.taken.get(child.name)?.has(ordinal)) ordinal++;
        nextOrdinals.set(child.name, ordinal + 1);
        child.position = { parent, ordinal, key: undefined, leafGeneration: 0 };
      }
      yield child;
    }
  }

  /** Reads all the children first, because an ordinal is free only if none of them has it already. */
  private *findTakenOrdinals(
    lazyChildren: LazyChildren,
  ): Generator<undefined, { children: RenderNode[]; taken: Map<string, Set<number>> }> {
    const children: RenderNode[] = [];
    const taken = new Map<string, Set<number>>();
    for (const child of lazyChildren) {
      const position = child?.position;
      if (child && position)
        taken.set(child.name, (taken.get(child.name) ?? new Set<number>()).add(position.ordinal));
      if (!child || children.push(child) % 128 === 0) yield;
    }
    return { children, taken };
  }
}
