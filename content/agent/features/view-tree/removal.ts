import { isDestroyedObject } from '../../../ember/objects/destruction.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { type KeyedTree, keyedTreeOf } from './keyed-tree.ts';

/** A node never returns to the tree, so the search for it is not repeated. */
const removedNodes = new WeakSet<RenderNode>();

function isInTree(tree: KeyedTree, node: RenderNode): boolean {
  tree.refresh();
  // The tree does not know the parent of a node that only a recording has seen.
  if (tree.keyOf(node) === '') {
    for (const each of tree.walk()) if (each === node) return true;
    return false;
  }
  const parent = tree.parentOf(node);
  return (!parent || isInTree(tree, parent)) && tree.children(parent).includes(node);
}

/**
 * Whether Ember has destroyed what a node rendered. Only the tree can tell for certain, because a live node may have no
 * bounds, or be rendered into an element that is not in the page. It is read last, since that costs the most.
 */
export function hasLeftPage(scope: Scope, node: RenderNode): boolean {
  if (removedNodes.has(node)) return true;
  const { instance } = node.details();
  if (instance && isDestroyedObject(scope.app.application, instance)) return true;
  // The bounds of these kinds are an element that outlives them.
  const ownsBounds = node.kind !== 'in-element' && node.kind !== 'modifier';
  if ((ownsBounds && node.bounds()?.first.isConnected) || isInTree(keyedTreeOf(scope), node)) return false;
  removedNodes.add(node);
  return true;
}
