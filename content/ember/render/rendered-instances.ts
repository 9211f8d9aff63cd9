import type { App } from '../app.ts';
import { componentOf } from './glimmer/invocation.ts';
import { ComponentNode } from './glimmer/nodes.ts';
import { readRenderTree } from './index.ts';
import { lazyChildrenOf, type RenderNode } from './node.ts';

function instanceOf(node: RenderNode): object | undefined {
  // The details of a component also list its arguments, which is slow for thousands of them.
  return node instanceof ComponentNode ? componentOf(node.invocation) : node.details().instance;
}

const stepsBetweenPauses = 50;

/** Visits each component and modifier on the page that has an instance, until `visit` returns true. It yields to be paused. */
export function* visitRenderedInstances(
  app: App,
  visit: (instance: object, node: RenderNode) => boolean | void,
): Generator<void, void, void> {
  const levels: Iterator<RenderNode | undefined>[] = [readRenderTree(app).roots().values()];
  for (let steps = 1, level; (level = levels.at(-1)); steps++) {
    const { done, value: node } = level.next() as IteratorResult<RenderNode | undefined, undefined>;
    if (done) levels.pop();
    else if (node) {
      const instance = instanceOf(node);
      if (instance && visit(instance, node)) return;
      levels.push(lazyChildrenOf(node)[Symbol.iterator]());
    } else yield;
    if (steps % stepsBetweenPauses === 0) yield;
  }
}
