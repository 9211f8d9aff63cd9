import type { App } from '../app.ts';
import { isAddedByUs, type Stop, unwrapped } from '../patch.ts';
import {
  dataProperty,
  firstArrayProperty,
  objectProperty,
  ownDescriptor,
  prototypesDefining,
  sourceOf,
  stringProperty,
} from '../reflect.ts';
import { readRouter, routeOfInfo } from '../router/router.ts';
import type { HookEvent, HookName, TransitionEvent } from '../timeline/events.ts';
import { startTrace } from '../timeline/trace.ts';
import { watchTransitions } from '../timeline/transitions.ts';
import { whenRouterIsReady } from '../timeline/watch-routing.ts';

/** What a transition waits for. There are several hooks if it cannot be told which, and none while a route loads. */
export interface AwaitedHook {
  routeName: string;
  route: object | undefined;
  hooks: HookName[];
}

export interface PendingTransition {
  /** The object that `onStart` was given, unless the transition began earlier. */
  event: object;
  transition: object;
  from: string | undefined;
  to: string | undefined;
  awaited: AwaitedHook | undefined;
}

export interface TransitionWatch {
  pending(): PendingTransition | undefined;
  stop: Stop;
}

/** Returns the app's own definition of a hook, if it has one. */
function ownHookOf(route: object, hook: HookName): unknown {
  const definer = prototypesDefining(route, hook).find((each) => !isAddedByUs(each, hook));
  return definer && !ownDescriptor(definer, 'controllerFor')
    ? unwrapped(dataProperty(definer, hook))
    : undefined;
}

function hooksBeforeModelResolves(transition: object, routeName: string, route: object): HookName[] {
  const beforeModel = ownHookOf(route, 'beforeModel');
  if (!beforeModel) return ['model'];
  const state = stateOf(transition);
  // Just before it calls `model`, Ember works out the route's params, and caches its query params on the state.
  const hasParams = dataProperty(state, 'queryParamsFor', routeName) !== undefined;
  const info = routeInfosOf(transition).find((each) => stringProperty(each, 'name') === routeName);
  const wasPassedModel = dataProperty(info, 'context') !== undefined;
  if (wasPassedModel || !prototypesDefining(route, 'paramsFor')[0]) return ['beforeModel', 'model'];
  if (!hasParams) return ['beforeModel'];
  // The app may have asked for the params itself, unless `beforeModel` is in plain sight and does not.
  return /paramsFor|\.apply\(this/.test(sourceOf(beforeModel)) ? ['beforeModel', 'model'] : ['model'];
}

function stateOf(transition: object): unknown {
  return dataProperty(transition, 'state') ?? dataProperty(transition, '__STATE__-2619860001345920-3322w3');
}

function routeInfosOf(transition: object): unknown[] {
  return firstArrayProperty(stateOf(transition), 'routeInfos', 'handlerInfos');
}

/** Works out the hook from the router's own state, for a transition whose hooks were not seen. */
function inferAwaitedHook(transition: object): AwaitedHook | undefined {
  const info = routeInfosOf(transition)[Number(dataProperty(transition, 'resolveIndex'))];
  const routeName = stringProperty(info, 'name');
  if (routeName === undefined) return undefined;
  const route = routeOfInfo(info);
  if (!route) return { routeName, route, hooks: [] };
  const models = objectProperty(transition, 'resolvedModels');
  const hasModel = models && ownDescriptor(models, routeName);
  return {
    routeName,
    route,
    hooks: hasModel ? ['afterModel'] : hooksBeforeModelResolves(transition, routeName, route),
  };
}

/** `onStart` runs inside the call that starts a transition. It is not called for one that is under way already. */
export function watchPendingTransition(app: App, onStart: (event: object) => void): TransitionWatch {
  const running = new Map<TransitionEvent, HookEvent | undefined>();
  let isAttached = false;
  const trace = startTrace({
    leavesErrorsUncaught: true,
    onAdd(event) {
      const { parent } = event;
      if (event.kind === 'transition') {
        running.set(event, undefined);
        if (isAttached) onStart(event);
      } else if (event.kind === 'hook' && parent?.kind === 'transition' && running.has(parent))
        running.set(parent, event);
    },
    onChange(event) {
      if (event.kind === 'transition') running.delete(event);
    },
  });
  const stop = whenRouterIsReady(app, (router) => {
    const stopWatching = watchTransitions(router, trace);
    isAttached = true;
    return stopWatching;
  });

  function pending(): PendingTransition | undefined {
    const [event, hook] = [...running].at(-1) ?? [];
    const transition = event && objectProperty(readRouter(app)?.library, 'activeTransition');
    if (!transition || dataProperty(transition, 'isAborted')) return undefined;
    const seen = hook?.outcome === 'running' && {
      routeName: hook.routeName,
      route: hook.route,
      hooks: [hook.hook],
    };
    return {
      event,
      transition,
      // While a loading substate shows, the router's current route is that substate.
      from: ownDescriptor(transition, 'from') ? stringProperty(transition, 'from', 'name') : event.from,
      to: stringProperty(transition, 'targetName') ?? event.to ?? event.url,
      awaited: seen || inferAwaitedHook(transition),
    };
  }
  return { pending, stop };
}
