import type { FoundView } from '../../../../extension/protocol/view-tree.ts';
import type { Bounds, RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { isExtra, keyedTreeOf } from './keyed-tree.ts';
import { pickRow } from './template-section.ts';
import { subjectOf } from './view-subject.ts';

function boundsInclude({ first, last }: Bounds, child: Node): boolean {
  if (first === child || last === child) return true;
  if (first === last) return false;
  for (let node = first.nextSibling; node && node !== last; node = node.nextSibling)
    if (node === child) return true;
  return false;
}

/**
 * Finds the innermost node that rendered a DOM node. Every node has to be tried, because what
 * `{{in-element}}` renders lies outside its parent's DOM.
 */
export function* findRenderingNode(scope: Scope, target: Node): Job<RenderNode | undefined> {
  // Maps each ancestor of the target to its child that contains the target, and to its distance from the target.
  const ancestors = new Map<Node | null, { child: Node; distance: number }>();
  for (
    let child: Node | null = target;
    child;
    child = child instanceof ShadowRoot ? child.host : child.parentNode
  ) {
    if (child.parentNode) ancestors.set(child.parentNode, { child, distance: ancestors.size });
  }
  let best: { node: RenderNode; distance: number } | undefined;
  let steps = 0;
  // A parent is tried before its children, which therefore win a tie.
  for (const node of keyedTreeOf(scope).walk()) {
    if (!node || ++steps % 64 === 0) yield;
    if (!node || isExtra(node)) continue;
    const bounds = node.bounds();
    const ancestor = bounds && ancestors.get(bounds.first.parentNode);
    if (
      bounds &&
      ancestor &&
      ancestor.distance <= (best?.distance ?? Infinity) &&
      boundsInclude(bounds, ancestor.child)
    ) {
      best = { node, distance: ancestor.distance };
    }
  }
  return best?.node;
}

/**
 * Finds the row that rendered a DOM node, and the binding if the node is a piece of bound text. `choose` may pick an
 * ancestor of the innermost row.
 */
export function* findView(
  scope: Scope,
  target: Node,
  choose = (innermost: RenderNode): RenderNode => innermost,
): Job<FoundView | undefined> {
  const innermost = yield* findRenderingNode(scope, target);
  if (!innermost) return undefined;
  const node = choose(innermost);
  const binding = yield* pickRow(scope.app, node, target);
  const subject = scope.values.preview(subjectOf(scope, node));
  return {
    key: keyedTreeOf(scope).keyOf(node),
    subject,
    binding,
    isInternal: viewFilesOf(scope).isInternal(node) || undefined,
  };
}
