import type { App } from '../app.ts';
import { after, before, type Stop, stopAll } from '../patch.ts';
import { hasMethod, isObject } from '../reflect.ts';
import { readRouter, type Router } from '../router/router.ts';
import { watchActions } from './actions.ts';
import type { Trace } from './trace.ts';
import { watchTransitions } from './transitions.ts';

/** Starts watching at once or, in an app that is still booting, just before its first transition. */
function whenRouting(app: App, watch: (router: Router) => Stop): Stop {
  const stops: Stop[] = [];
  const waits: Stop[] = [];
  const stopWaiting = stopAll(waits);

  function start(): boolean {
    const router = readRouter(app);
    if (!router || !hasMethod(router.library, 'didTransition')) return false;
    stopWaiting();
    stops.push(watch(router));
    return true;
  }

  function awaitFirstUrl(): boolean {
    const instance = app.container.instance('router:main');
    if (!isObject(instance)) return false;
    stopWaiting();
    waits.push(before(instance, 'handleURL', start), before(instance, 'transitionTo', start));
    return true;
  }

  if (!start() && !awaitFirstUrl()) waits.push(after(app.container.raw, 'lookup', awaitFirstUrl));
  return stopAll([stopWaiting, stopAll(stops)]);
}

/** Reports transitions, their hooks and substates, and actions. */
export function watchRouting(app: App, trace: Trace): Stop {
  return whenRouting(app, (router) =>
    stopAll([watchTransitions(router, trace), watchActions(router, trace)]),
  );
}
