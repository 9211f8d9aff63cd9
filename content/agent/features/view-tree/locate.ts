import type { FoundView } from '../../../../extension/protocol/view-tree.ts';
import type { Bounds, RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import { isExtra, outlineOf } from './outline.ts';
import { subjectOf } from './subject.ts';

function holds({ first, last }: Bounds, child: Node): boolean {
  if (first === child || last === child) return true;
  if (first === last) return false;
  for (let node = first.nextSibling; node && node !== last; node = node.nextSibling)
    if (node === child) return true;
  return false;
}

/**
 * The innermost node that rendered a DOM node. Every node is tried, since what a portal renders lies
 * outside its parent.
 */
export function* nodeAround(scope: Scope, target: Node): Job<RenderNode | undefined> {
  // For each ancestor of the target: its child on the way there, and how far up it is.
  const way = new Map<Node | null, { child: Node; distance: number }>();
  for (
    let child: Node | null = target;
    child;
    child = child instanceof ShadowRoot ? child.host : child.parentNode
  ) {
    if (child.parentNode) way.set(child.parentNode, { child, distance: way.size });
  }
  let best: { node: RenderNode; distance: number } | undefined;
  let steps = 0;
  // A parent is tried before its children, which therefore win a tie.
  for (const node of outlineOf(scope).walk()) {
    if (!node || ++steps % 64 === 0) yield;
    if (!node || isExtra(node)) continue;
    const bounds = node.bounds();
    const step = bounds && way.get(bounds.first.parentNode);
    if (bounds && step && step.distance <= (best?.distance ?? Infinity) && holds(bounds, step.child)) {
      best = { node, distance: step.distance };
    }
  }
  return best?.node;
}

export function foundView(scope: Scope, node: RenderNode): FoundView {
  return { key: outlineOf(scope).keyOf(node), subject: scope.values.preview(subjectOf(scope, node)) };
}
