import { catchFault } from '../faults.ts';
import { around, isAddedByUs, type Stop, stopAll } from '../patch.ts';
import {
  prototypesDefining,
  descriptorOf,
  isObject,
  ownDescriptor,
  dataProperty,
  stringProperty,
} from '../reflect.ts';
import { type HookEvent, type HookName, hookNames, type TransitionEvent } from './events.ts';
import type { Trace } from './trace.ts';

/** A running transition, with the last hook that it has called. */
export interface TransitionProgress {
  event: TransitionEvent;
  /** The routes that it leads through, from `application` down. */
  routes: [name: string, route: object | undefined][];
  lastHook?: HookEvent;
  /** Whether it began before the recording did, so that its first hooks were not seen. */
  isJoinedLate?: boolean;
}

export interface HookWatch {
  watch(route: object): void;
  stop: Stop;
}

export function isTransition(value: unknown): value is object {
  return dataProperty(value, 'resolvedModels') !== undefined && dataProperty(value, 'router') !== undefined;
}

export function pendingHookOf({ lastHook }: TransitionProgress): HookEvent | undefined {
  return lastHook?.outcome === 'running' ? lastHook : undefined;
}

function isInherited(route: object, hook: HookName): boolean {
  const definer = prototypesDefining(route, hook).find((each) => !isAddedByUs(each, hook));
  return definer !== undefined && ownDescriptor(definer, 'controllerFor') !== undefined;
}

/**
 * Times each route's hooks. It subscribes to no promise, because that could start work or reorder callbacks.
 * The router calls the next hook as soon as a promise resolves, and that call marks its end.
 */
export function watchHooks(
  trace: Trace,
  progressOf: (transition: object | undefined) => TransitionProgress | undefined,
): HookWatch {
  const watched = new WeakSet<object>();
  const stops: Stop[] = [];

  function addSkippedModel(
    progress: TransitionProgress,
    details: Pick<HookEvent, 'routeName' | 'route' | 'skipped' | 'value'>,
  ): void {
    const event = trace.begin('hook', { hook: 'model', outcome: 'skipped', ...details }, progress.event);
    trace.finish(event, { end: event.start });
  }

  /** The start of a hook shows that the one before it has resolved, and which model hooks the router has skipped. */
  function recordEarlierHooks(
    progress: TransitionProgress,
    hook: HookName,
    route: object,
    routeName: string,
    model: unknown,
  ): void {
    const pending = pendingHookOf(progress);
    // The router passes on only the value of `model`. For the other hooks, the promise itself is shown.
    if (pending)
      trace.finish(pending, { outcome: 'resolved', value: pending.hook === 'model' ? model : pending.value });
    const { lastHook, routes, isJoinedLate } = progress;
    const index = routes.findIndex(([name]) => name === routeName);
    // Ember 1.4 and 1.5 call `redirect`, and no other hook, on a route that stays active.
    const staysActive = hook === 'redirect' && lastHook?.routeName !== routeName;
    if (index >= 0 && !isJoinedLate && (!lastHook || staysActive)) {
      for (const [name, active] of routes.slice(lastHook ? index : 0, staysActive ? index + 1 : index))
        addSkippedModel(progress, { routeName: name, route: active, skipped: 'already active' });
    }
    if (hook === 'afterModel' && progress.lastHook?.hook === 'beforeModel') {
      addSkippedModel(progress, { routeName, route, skipped: 'model was passed', value: model });
    }
  }

  function begin(route: object, hook: HookName, args: unknown[], inherited: boolean): HookEvent | undefined {
    const running = trace.running();
    const transition = args.findLast(isTransition);
    if (!transition && hook !== 'setupController') return undefined;
    const routeName = stringProperty(route, 'fullRouteName') ?? stringProperty(route, 'routeName') ?? '';
    const details = { hook, route, routeName, inherited, outcome: 'running' } as const;
    if (running?.kind === 'substate') return trace.begin('hook', details);
    const progress = progressOf(transition);
    const isNested = running?.kind === 'hook' && running.parent === progress?.event;
    // A hook that the app calls itself is not part of the transition. Before Ember 1.2, `afterModel` calls `redirect`.
    if (!progress || (isNested && hook !== 'redirect')) return undefined;
    if (!isNested) recordEarlierHooks(progress, hook, route, routeName, args[0]);
    progress.lastHook = trace.begin('hook', details, progress.event);
    return progress.lastHook;
  }

  function onHookExit(event: HookEvent, threw: boolean, result: unknown): void {
    // Ember's empty hooks return the route itself.
    const value = event.inherited && result === event.route ? undefined : result;
    const isAwaited = event.hook !== 'redirect' && event.hook !== 'setupController';
    const isPending =
      !threw && isAwaited && isObject(value) && !isTransition(value) && descriptorOf(value, 'then');
    const hasTransitionEnded = event.parent?.end !== undefined;
    if (isPending && !hasTransitionEnded) event.value = value;
    else trace.finish(event, { outcome: threw ? 'threw' : isPending ? 'abandoned' : 'returned', value });
  }

  return {
    watch(route) {
      if (watched.has(route)) return;
      watched.add(route);
      for (const hook of hookNames) {
        const inherited = isInherited(route, hook);
        const stop = around(route, hook, (proceed, _self, args) => {
          const event = catchFault(() => begin(route, hook, args, inherited));
          return event
            ? trace.runInside(event, proceed, (threw, value) => onHookExit(event, threw, value))
            : proceed();
        });
        stops.push(stop);
      }
    },
    stop: stopAll(stops),
  };
}
