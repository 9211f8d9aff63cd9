import type { App } from '../app.ts';
import { after, before, type Stop, stopAll } from '../patch.ts';
import { hasMethod, isObject } from '../reflect.ts';
import { readRouter, type Router } from '../router/router.ts';
import { watchActions } from './actions.ts';
import type { Trace } from './trace.ts';
import { watchTransitions } from './transitions.ts';

/** Starts watching at once or, in an app that is still booting, just before its first transition. */
export function whenRouterIsReady(app: App, watch: (router: Router) => Stop): Stop {
  const stops: Stop[] = [];
  const startTriggers: Stop[] = [];
  const removeTriggers = stopAll(startTriggers);

  function tryStart(): boolean {
    const router = readRouter(app);
    if (!router || !hasMethod(router.library, 'didTransition')) return false;
    removeTriggers();
    stops.push(watch(router));
    return true;
  }

  function startOnFirstUrl(): boolean {
    const instance = app.container.instance('router:main');
    if (!isObject(instance)) return false;
    removeTriggers();
    startTriggers.push(before(instance, 'handleURL', tryStart), before(instance, 'transitionTo', tryStart));
    return true;
  }

  if (!tryStart() && !startOnFirstUrl())
    startTriggers.push(after(app.container.raw, 'lookup', startOnFirstUrl));
  return stopAll([removeTriggers, stopAll(stops)]);
}

/** Reports transitions, their hooks and substates, and actions. */
export function watchRouting(app: App, trace: Trace): Stop {
  return whenRouterIsReady(app, (router) =>
    stopAll([watchTransitions(router, trace), watchActions(router, trace)]),
  );
}
