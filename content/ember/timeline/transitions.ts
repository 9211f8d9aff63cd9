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
import { readResolver } from '../resolver/resolver.ts';
import { activeInfos } from '../router/active-routes.ts';
import { routeOfInfo, type Router } from '../router/router.ts';
import type { TimelineEvent, TransitionEvent } from './events.ts';
import { isTransition, pendingHook, type Progress, watchHooks } from './hooks.ts';
import { aroundRouterEvents } from './router-events.ts';
import type { Trace } from './trace.ts';

function routesOf({ app, recognizer }: Router, transition: object): Progress['routes'] {
  const infos = [transition, dataProperty(transition, 'state')].map((holder) =>
    firstArrayProperty(holder, 'routeInfos', 'handlerInfos'),
  );
  const listed = infos.find((list) => list.length > 0);
  if (listed) return listed.map((info) => [stringProperty(info, 'name') ?? '', routeOfInfo(info)]);
  // Before 1.4 a transition knows only its target.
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
  const rejected = dataProperty(promise, '_state') === 2;
  return (
    dataProperty(transition, 'error') ??
    (rejected ? (dataProperty(promise, '_result') ?? dataProperty(promise, '_detail')) : undefined)
  );
}

/** The hook of this transition, or the handler of one of its events, that an event came from. */
function partOf(transition: TransitionEvent, event: TimelineEvent | undefined): TimelineEvent | undefined {
  const found = event?.kind === 'hook' || event?.kind === 'step' ? event : undefined;
  for (let above = found?.parent; above; above = above.parent) if (above === transition) return found;
  return undefined;
}

export function watchTransitions(router: Router, trace: Trace): Stop {
  const { library } = router;
  const known = new WeakMap<object, Progress>();
  const open = new Map<Progress, object | undefined>();
  /** Those whose call to the router has not returned, each with the transition that it interrupts. */
  const starting: [progress: Progress, interrupted: object | undefined][] = [];
  const active = (): object | undefined => objectProperty(library, 'activeTransition');
  const hooks = watchHooks(trace, (transition = active()) => transition && progressOf(transition));
  const stops = [hooks.stop];
  const hasIntents = hasMethod(library, 'transitionByIntent');
  let watchesAborts = false;

  function begin(intent: unknown): Progress {
    const target =
      typeof intent === 'string' ? intent : (stringProperty(intent, 'url') ?? stringProperty(intent, 'name'));
    const url = target?.startsWith('/') ? target : undefined;
    const from = stringProperty(activeInfos(router).at(-1), 'name');
    const event = trace.begin('transition', { from, to: url ? undefined : target, url, outcome: 'running' });
    const progress = { event, routes: [] };
    open.set(progress, undefined);
    return progress;
  }

  function end(progress: Progress, details: Partial<TransitionEvent>): void {
    if (!open.delete(progress)) return;
    const pending = pendingHook(progress);
    const waiting = pending?.value === undefined ? undefined : pending;
    if (waiting) trace.finish(waiting, { outcome: 'abandoned' });
    trace.finish(progress.event, { during: waiting, ...details });
  }

  function bind(progress: Progress, transition: object): Progress {
    known.set(transition, progress);
    if (open.has(progress)) open.set(progress, transition);
    progress.routes = routesOf(router, transition);
    progress.event.to = stringProperty(transition, 'targetName') ?? progress.event.to;
    for (const [, route] of progress.routes) if (route) hooks.watch(route);
    if (!watchesAborts) stops.push(before(Object.getPrototypeOf(transition) as object, 'abort', seeAbort));
    watchesAborts = true;
    return progress;
  }

  /** The app meets a transition in `willTransition`, before the call that made it returns. */
  function progressOf(transition: object): Progress | undefined {
    const newest = starting.at(-1)?.[0];
    const unbound = newest && open.has(newest) && !open.get(newest) && transition === active();
    return known.get(transition) ?? (unbound ? bind(newest, transition) : undefined);
  }

  function seeAbort(transition: unknown): void {
    // Before 3.6 a new transition aborts the one that it interrupts.
    if (
      !isObject(transition) ||
      (starting.at(-1)?.[1] === transition && trace.running()?.kind === 'transition')
    )
      return;
    const progress = progressOf(transition);
    if (progress) end(progress, { outcome: 'aborted', by: trace.running() });
  }

  function fail(transition: object, error: unknown): void {
    const progress = progressOf(transition);
    if (!progress) return;
    const { lastHook, event } = progress;
    // Before 1.2 the router aborts first, and then reports the error.
    if (lastHook && (pendingHook(progress) || (!hasIntents && event.during === lastHook))) {
      trace.finish(lastHook, { outcome: 'rejected', value: error });
    }
    const by = lastHook?.outcome === 'rejected' || lastHook?.outcome === 'threw' ? lastHook : undefined;
    open.delete(progress);
    trace.finish(event, { outcome: 'failed', error, by, during: undefined });
  }

  function started(
    progress: Progress,
    interrupted: object | undefined,
    threw: boolean,
    result: unknown,
  ): void {
    const earlier =
      interrupted && dataProperty(interrupted, 'isAborted') ? known.get(interrupted) : undefined;
    if (earlier) {
      const by = partOf(earlier.event, progress.event.parent);
      end(earlier, { outcome: by ? 'redirected' : 'replaced', by, next: progress.event });
    }
    const error = threw ? result : startingError(result);
    if (error !== undefined) return end(progress, { outcome: 'failed', error });
    if (!isTransition(result) || open.get(progress) || known.get(result) === progress) return;
    if (result === active() && !known.has(result)) return void bind(progress, result);
    // A change of query params is made at once. If it refreshes a model, that is a transition of its own.
    const queryParamsOnly =
      result !== interrupted && (known.has(result) || dataProperty(result, 'queryParamsOnly') === true);
    const to = progress.event.to ?? progress.event.from;
    end(progress, { outcome: queryParamsOnly ? 'completed' : 'unchanged', queryParamsOnly, to });
  }

  function aroundStart(proceed: () => unknown, _self: unknown, [intent, intermediate]: unknown[]): unknown {
    const interrupted = active();
    if (interrupted) catchFault(() => progressOf(interrupted));
    const progress = hasIntents && intermediate ? undefined : catchFault(() => begin(intent));
    if (!progress) return proceed();
    starting.push([progress, interrupted]);
    return trace.within(progress.event, proceed, (threw, result) => {
      starting.pop();
      started(progress, interrupted, threw, result);
    });
  }

  function aroundSubstate(proceed: () => unknown, _self: unknown, [name]: unknown[]): unknown {
    const event = catchFault(() => {
      const transition = active();
      return trace.begin('substate', { routeName: String(name) }, transition && known.get(transition)?.event);
    });
    return event ? trace.within(event, proceed, () => trace.finish(event)) : proceed();
  }

  function complete(): void {
    for (const [progress, transition] of open) {
      const done = hasIntents ? transition && transition !== active() : transition === active();
      if (done) end(progress, { outcome: dataProperty(transition, 'isAborted') ? 'aborted' : 'completed' });
    }
  }

  const entries = hasIntents ? ['transitionByIntent'] : ['transitionTo', 'replaceWith', 'handleURL'];
  stops.push(
    ...entries.map((entry) => around(library, entry, aroundStart)),
    around(library, 'intermediateTransitionTo', aroundSubstate),
    before(library, 'didTransition', complete),
    aroundRouterEvents(router, (proceed, { name, args, routes }) => {
      const progress = catchFault(() => {
        const transition = args.find(isTransition);
        // A lazy route arrives late, but always announces itself before its first hook.
        if (name === 'willResolveModel') for (const route of routes) hooks.watch(route);
        if (name === 'error' && transition) fail(transition, args[0]);
        return transition && /^(error|loading|willTransition)$/.test(name)
          ? progressOf(transition)
          : undefined;
      });
      return progress ? trace.within(progress.event, proceed) : proceed();
    }),
  );
  const underway = active();
  if (underway) bind(begin(dataProperty(underway, 'intent')), underway);
  return stopAll(stops);
}
