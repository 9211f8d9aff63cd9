import { routelessNames } from '../../../ember/registry/engines.ts';
import { noteEngine, watchEngines } from '../../../ember/registry/started-engines.ts';
import type { Scope, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { outlineOf } from '../view-tree/outline.ts';

/** An app that has never used `{{mount}}` is spared the walk. */
function* noteMounted(scope: Scope): Job<void> {
  if (routelessNames(scope.app).length === 0) return;
  for (const node of outlineOf(scope).walk()) {
    const owner = node?.kind === 'engine' && node.details().instance;
    if (owner) noteEngine(scope.app, node.name, owner);
    yield;
  }
}

/** Keeps the list of engines whole while a feed is open. It resolves once those on the page are in it. */
export async function followEngines(subscription: Subscription): Promise<void> {
  const closed = new AbortController();
  subscription.onClose(watchEngines(subscription.app));
  subscription.onClose(() => closed.abort());
  // Without a render tree, only what is mounted from now on is known.
  await inSlices(noteMounted(subscription), closed.signal).catch(() => {});
}
