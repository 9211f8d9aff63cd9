import { recordFault } from '../../../ember/faults.ts';
import { routelessNames } from '../../../ember/registry/engines.ts';
import { registerEngine, watchEngines } from '../../../ember/registry/started-engines.ts';
import type { Scope, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { keyedTreeOf } from '../view-tree/keyed-tree.ts';

/**
 * Finds the engines that `{{mount}}` has rendered. An app that has never used it is spared the walk of the render
 * tree.
 */
function* registerMountedEngines(scope: Scope): Job<void> {
  if (routelessNames(scope.app).length === 0) return;
  for (const node of keyedTreeOf(scope).walk()) {
    const owner = node?.kind === 'engine' && node.details().instance;
    if (owner) registerEngine(scope.app, node.name, owner);
    yield;
  }
}

/**
 * Keeps the list of engines complete while a feed is open. It resolves once the engines on the page are in the list.
 */
export async function trackEngines(subscription: Subscription): Promise<void> {
  const closed = new AbortController();
  subscription.onClose(watchEngines(subscription.app));
  subscription.onClose(() => closed.abort());
  try {
    await inSlices(registerMountedEngines(subscription), closed.signal);
  } catch (error) {
    // The feed still works after a fault, but knows only the engines that are mounted from now on.
    if (!closed.signal.aborted) recordFault(error);
  }
}
