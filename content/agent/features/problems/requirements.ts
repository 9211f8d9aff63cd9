// The reasons that several checks share for not running on an app.
import { hasUnreadableTasks } from '../../../ember/addons/tasks.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import { readStores } from '../../../ember/store/store.ts';
import { routingGap } from '../../../ember/timeline/gaps.ts';
import type { CheckContext } from './check-context.ts';

export function needsRouter({ router }: CheckContext): string | undefined {
  return router ? undefined : 'The app has not started a router.';
}

export function needsStore({ app }: CheckContext): string | undefined {
  return readStores(app).length > 0 ? undefined : 'The app has not created an Ember Data store.';
}

export function needsWatchedRouter(context: CheckContext): string | undefined {
  return needsRouter(context) ?? routingGap(context.app);
}

export function needsWatchedStore(context: CheckContext): string | undefined {
  return needsStore(context) ?? requestsGap(context.app);
}

export function needsKnownResolver({ resolver }: CheckContext): string | undefined {
  return resolver.caveat && 'The app’s resolver has rules of its own, which may find any name.';
}

export function needsReadableTasks(): string | undefined {
  return hasUnreadableTasks() ? 'This ember-concurrency is older than version 2.' : undefined;
}
