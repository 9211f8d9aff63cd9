import { hasUnreadableTasks } from '../addons/tasks.ts';
import type { App } from '../app.ts';
import { isIntercepted } from '../patch.ts';
import { isObject } from '../reflect.ts';
import { readRouter } from '../router/router.ts';

/** While `watchRouting` runs, this says if it has missed the router. An app that has no URL yet is still booting. */
export function routingGap(app: App): string | undefined {
  const library = readRouter(app)?.library;
  if (app.url() === undefined || (isObject(library) && isIntercepted(library, 'didTransition')))
    return undefined;
  return 'Transitions and actions are not recorded, because this router’s internals could not be watched.';
}

export function tasksGap(): string | undefined {
  return hasUnreadableTasks()
    ? 'Tasks are not recorded, because this ember-concurrency is older than version 2.'
    : undefined;
}
