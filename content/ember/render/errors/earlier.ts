// Finds a render that failed before Emberscope was watching, by what it left behind.
import { dataProperty } from '../../reflect.ts';
import { findOpcode, isGuard, type Opcode } from '../glimmer/opcodes.ts';
import { revisionOf } from '../glimmer/references.ts';
import { hasUnrenderedRoot, isUpToDate, type Renderer, rootListsOf } from '../glimmer/renderers.ts';
import type { RenderNode } from '../node.ts';
import type { RenderFailure } from './failure.ts';
import { chainThrough, findGuards, guardOf, isUnfinished } from './positions.ts';

function isStale(guard: Opcode | undefined): boolean {
  return !!guard?.tag && guard.lastRevision !== undefined && revisionOf(guard.tag) > guard.lastRevision;
}

/** The update stopped somewhere among the stale nodes, so this goes down for as long as there is only one. */
function staleChain(nodes: RenderNode[]): RenderNode[] {
  const [only, ...others] = nodes.filter((node) => isStale(guardOf(node)));
  return only && others.length === 0 ? [only, ...staleChain(only.children())] : [];
}

export function findEarlierFailure(
  renderer: Renderer,
  roots: () => RenderNode[],
): Pick<RenderFailure, 'chain' | 'isChainUncertain' | 'isFirstRender'> | undefined {
  // A debugger may have paused the page in the middle of a render.
  if (renderer.state?.debug?.inRenderTransaction ?? dataProperty(renderer, '_inRenderTransaction'))
    return undefined;
  if (hasUnrenderedRoot(renderer)) return { chain: [], isFirstRender: true };
  // Up to Ember 3.19 the lists are linked. Their guards cannot be unfinished, and a healthy one can be stale.
  const lists = rootListsOf(renderer).filter((list) => Array.isArray(list));
  for (const list of lists) {
    const guards = findGuards(list, isUnfinished);
    if (guards) return { chain: chainThrough(roots(), new Set(guards)) };
  }
  // A render that finishes brings its outermost guard up to date, whatever was written meanwhile.
  const hasStaleRoot = lists.some((list) => {
    const [guard, next] = findOpcode(list, isGuard) ?? [];
    return !!next && 'debugLabel' in next && isStale(guard);
  });
  return hasStaleRoot && isUpToDate(renderer)
    ? { chain: staleChain(roots()), isChainUncertain: true }
    : undefined;
}
