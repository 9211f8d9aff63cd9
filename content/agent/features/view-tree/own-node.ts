import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { isExtra, keyedTreeOf } from './keyed-tree.ts';

/** Lists a node and its ancestors, innermost first, with the position of the nearest one that is the app's own. */
export function ancestryOf(scope: Scope, innermost: RenderNode): { nodes: RenderNode[]; own: number } {
  const tree = keyedTreeOf(scope);
  const views = viewFilesOf(scope);
  const nodes: RenderNode[] = [];
  for (let node: RenderNode | undefined = innermost; node; node = tree.parentOf(node))
    if (!isExtra(node)) nodes.push(node);
  return {
    nodes,
    own: Math.max(
      0,
      nodes.findIndex((node) => !views.isForeign(node)),
    ),
  };
}

export function nearestOwnNode(scope: Scope, innermost: RenderNode): RenderNode {
  const { nodes, own } = ancestryOf(scope, innermost);
  return nodes[own] ?? innermost;
}
