import { catchFault } from '../faults.ts';
import { around, before, type Stop, stopAll } from '../patch.ts';
import {
  hasMethod,
  isObject,
  firstArrayProperty,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { resultOf } from '../promises/rsvp.ts';
import { onSettled } from '../requests/on-settled.ts';
import { readResolver } from '../resolver/resolver.ts';
import { activeRouteInfos } from '../router/active-routes.ts';
import { hasTransitionObjects, routeOfInfo, type Router } from '../router/router.ts';
import type { TimelineEvent, TransitionEvent } from './events.ts';
import { isTransition, pendingHookOf, type TransitionProgress, watchHooks } from './hooks.ts';
import { paramsWithoutRefresh } from './query-params.ts';
import { aroundRouterEvents, reportsOwnEvents } from './router-events.ts';
import type { Trace } from './trace.ts';

function routesOf({ app, recognizer }: Router, transition: object): TransitionProgress['routes'] {
  const infos = [transition, dataProperty(transition, 'state')].map((holder) =>
    firstArrayProperty(holder, 'routeInfos', 'handlerInfos'),
  );
  const listed = infos.find((list) => list.length > 0);
  if (listed) return listed.map((info) => [stringProperty(info, 'name') ?? '', routeOfInfo(info)]);
  // Before Ember 1.4, a transition knows only its target.
  return firstArrayProperty(
    dataProperty(recognizer, 'names', stringProperty(transition, 'targetName') ?? ''),
    'handlers',
  ).map((handler) => {
    const name = stringProperty(handler, 'handler') ?? '';
    return [name, app.container.instance(readResolver(app).normalize(`route:${name}`))];
  });
}

/** A transition that could not start, as for an unknown URL, comes back already rejected. */
function startingError(transition: unknown): unknown {
  const promise = dataProperty(transition, 'promise');
  const rejected = isObject(promise) && dataProperty(promise, '_state') === 2;
  return dataProperty(transition, 'error') ?? (rejected ? resultOf(promise) : undefined);
}

function willEnterLoadingRoute({ app, instance }: Router): boolean {
  const isDue =
    dataProperty(instance, '_shouldEnterLoadingState') && !dataProperty(instance, '_loadingStateActive');
  return !!isDue && readResolver(app).defines('route:loading');
}

/** Returns the event if it is a hook or an action handler that ran as part of this transition. */
function hookOrHandlerOf(
  transition: TransitionEvent,
  event: TimelineEvent | undefined,
): TimelineEvent | undefined {
  // A hook may leave its work to a task.
  if (event?.kind === 'task') return hookOrHandlerOf(transition, event.parent);
  const found = event?.kind === 'hook' || event?.kind === 'step' ? event : undefined;
  for (let ancestor = found?.parent; ancestor; ancestor = ancestor.parent)
    if (ancestor === transition) return found;
  return undefined;
}

export function watchTransitions(router: Router, trace: Trace): Stop {
  const { library } = router;
  const progressByTransition = new WeakMap<object, TransitionProgress>();
  /** Maps each unfinished transition to the router's own object for it, once that is known. */
  const unfinished = new Map<TransitionProgress, object | undefined>();
  /** The transitions whose call to the router has not returned yet, each with the transition that it interrupts. */
  const starting: [progress: TransitionProgress, interrupted: object | undefined][] = [];
  const activeTransition = (): object | undefined => objectProperty(library, 'activeTransition');
  const hooks = watchHooks(trace, (transition = activeTransition()) => transition && progressOf(transition));
  const stops = [hooks.stop];
  const hasIntents = hasMethod(library, 'transitionByIntent');
  const lacksHooks = !hasTransitionObjects(router);
  let isAbortWrapped = false;

  function begin(intent: unknown): TransitionProgress {
    const target =
      typeof intent === 'string' ? intent : (stringProperty(intent, 'url') ?? stringProperty(intent, 'name'));
    const url = target?.startsWith('/') ? target : undefined;
    const from = stringProperty(activeRouteInfos(router).at(-1), 'name');
    const to = url ? undefined : target;
    const event = trace.begin('transition', { from, to, url, lacksHooks, outcome: 'running' });
    // Such a router has nothing to abort, so only the start of the next transition shows that one has ended.
    if (lacksHooks)
      for (const earlier of unfinished.keys()) end(earlier, { outcome: 'replaced', next: event });
    const progress = { event, routes: [] };
    unfinished.set(progress, undefined);
    return progress;
  }

  function end(progress: TransitionProgress, details: Partial<TransitionEvent>): void {
    if (!unfinished.delete(progress)) return;
    const pending = pendingHookOf(progress);
    const waiting = pending?.value === undefined ? undefined : pending;
    if (waiting) trace.finish(waiting, { outcome: 'abandoned' });
    trace.finish(progress.event, { pendingHook: waiting, ...details });
  }

  function bind(progress: TransitionProgress, transition: object): TransitionProgress {
    progressByTransition.set(transition, progress);
    if (unfinished.has(progress)) unfinished.set(progress, transition);
    progress.routes = routesOf(router, transition);
    progress.event.to = stringProperty(transition, 'targetName') ?? progress.event.to;
    for (const [, route] of progress.routes) if (route) hooks.watch(route);
    // With no `error` event, only the transition's promise tells a failure from an abort.
    if (!reportsOwnEvents(router))
      onSettled(dataProperty(transition, 'promise'), (fulfilled, error) => {
        if (!fulfilled && stringProperty(error, 'name') !== 'TransitionAborted') fail(transition, error);
      });
    if (!isAbortWrapped)
      stops.push(before(Object.getPrototypeOf(transition) as object, 'abort', beforeAbort));
    isAbortWrapped = true;
    return progress;
  }

  /** This may bind a transition early, because `willTransition` gets it before the call that created it returns. */
  function progressOf(transition: object): TransitionProgress | undefined {
    const newest = starting.at(-1)?.[0];
    const isUnbound =
      newest && unfinished.has(newest) && !unfinished.get(newest) && transition === activeTransition();
    return progressByTransition.get(transition) ?? (isUnbound ? bind(newest, transition) : undefined);
  }

  function beforeAbort(transition: unknown): void {
    // Before Ember 3.6, a new transition aborts the one that it interrupts.
    if (
      !isObject(transition) ||
      (starting.at(-1)?.[1] === transition && trace.running()?.kind === 'transition')
    )
      return;
    const progress = progressOf(transition);
    if (progress) end(progress, { outcome: 'aborted', endedBy: trace.running() });
  }

  function fail(transition: object, error: unknown): void {
    const progress = progressOf(transition);
    if (!progress) return;
    const { lastHook, event } = progress;
    // Before Ember 1.2, the router aborts first, and then reports the error.
    if (lastHook && (pendingHookOf(progress) || (!hasIntents && event.pendingHook === lastHook))) {
      trace.finish(lastHook, { outcome: 'rejected', value: error });
    }
    const failedHook =
      lastHook?.outcome === 'rejected' || lastHook?.outcome === 'threw' ? lastHook : undefined;
    unfinished.delete(progress);
    trace.finish(event, { outcome: 'failed', error, endedBy: failedHook, pendingHook: undefined });
  }

  function afterStart(
    progress: TransitionProgress,
    interrupted: object | undefined,
    threw: boolean,
    result: unknown,
  ): void {
    const earlier =
      interrupted && dataProperty(interrupted, 'isAborted')
        ? progressByTransition.get(interrupted)
        : undefined;
    if (earlier) {
      const cause = hookOrHandlerOf(earlier.event, progress.event.parent);
      end(earlier, { outcome: cause ? 'redirected' : 'replaced', endedBy: cause, next: progress.event });
    }
    const error = threw ? result : startingError(result);
    if (error !== undefined) return end(progress, { outcome: 'failed', error });
    if (!isTransition(result) || unfinished.get(progress) || progressByTransition.get(result) === progress)
      return;
    if (result === activeTransition() && !progressByTransition.has(result))
      return void bind(progress, result);
    // Up to Ember 1.2, the promise for an unknown URL is rejected only later in the run loop.
    if (!hasIntents && dataProperty(result, 'targetName') === null)
      return onSettled(dataProperty(result, 'promise'), (_fulfilled, error) =>
        end(progress, { outcome: 'failed', error }),
      );
    if (!reportsOwnEvents(router) && dataProperty(result, 'isAborted'))
      return end(progress, { outcome: 'aborted' });
    // A change of query params completes at once. If it refreshes a model, that is a transition of its own.
    const queryParamsOnly =
      result !== interrupted &&
      (progressByTransition.has(result) || dataProperty(result, 'queryParamsOnly') === true);
    const to = progress.event.to ?? progress.event.from;
    end(progress, { outcome: queryParamsOnly ? 'completed' : 'unchanged', queryParamsOnly, to });
  }

  function aroundStart(proceed: () => unknown, _self: unknown, [intent, intermediate]: unknown[]): unknown {
    const interrupted = activeTransition();
    if (interrupted) catchFault(() => progressOf(interrupted));
    const progress = hasIntents && intermediate ? undefined : catchFault(() => begin(intent));
    if (!progress) return proceed();
    // A route may call `refresh` from its own `queryParamsDidChange`, and then its model hook does run.
    const outer = starting.at(-1)?.[0];
    if (outer) outer.event.paramsWithoutRefresh = undefined;
    starting.push([progress, interrupted]);
    return trace.runInside(progress.event, proceed, (threw, result) => {
      starting.pop();
      afterStart(progress, interrupted, threw, result);
    });
  }

  function aroundSubstate(proceed: () => unknown, _self: unknown, [name]: unknown[]): unknown {
    const event = catchFault(() => {
      const transition = activeTransition();
      return trace.begin(
        'substate',
        { routeName: String(name) },
        transition && progressByTransition.get(transition)?.event,
      );
    });
    return event ? trace.runInside(event, proceed, () => trace.finish(event)) : proceed();
  }

  function endCompleted(): void {
    for (const [progress, transition] of unfinished) {
      const done = hasIntents
        ? transition && transition !== activeTransition()
        : transition === activeTransition();
      if (done) end(progress, { outcome: dataProperty(transition, 'isAborted') ? 'aborted' : 'completed' });
    }
  }

  const startMethods = hasIntents ? ['transitionByIntent'] : ['transitionTo', 'replaceWith', 'handleURL'];
  stops.push(
    ...startMethods.map((method) => around(library, method, aroundStart)),
    around(library, 'intermediateTransitionTo', aroundSubstate),
    // Before Ember 1.2 there are no substates, but the router enters a `loading` route if the app has one.
    around(router.instance, '_enterLoadingState', (proceed, self) =>
      catchFault(() => willEnterLoadingRoute(router))
        ? aroundSubstate(proceed, self, ['loading'])
        : proceed(),
    ),
    before(library, 'didTransition', endCompleted),
    aroundRouterEvents(router, (proceed, { name, args, routes }) => {
      const progress = catchFault(() => {
        const transition = args.find(isTransition);
        // A lazy route is created late, but `willResolveModel` always reaches it before its first hook.
        if (name === 'willResolveModel') for (const route of routes) hooks.watch(route);
        const newest = starting.at(-1)?.[0];
        if (name === 'queryParamsDidChange' && newest && !activeTransition())
          newest.event.paramsWithoutRefresh = paramsWithoutRefresh(router, args);
        if (name === 'error' && transition) fail(transition, args[0]);
        return transition && /^(error|loading|willTransition)$/.test(name)
          ? progressOf(transition)
          : undefined;
      });
      return progress ? trace.runInside(progress.event, proceed) : proceed();
    }),
  );
  const alreadyRunning = activeTransition();
  if (alreadyRunning) bind(begin(dataProperty(alreadyRunning, 'intent')), alreadyRunning).isJoinedLate = true;
  return stopAll(stops);
}
