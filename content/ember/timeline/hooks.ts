import { catchFault } from '../faults.ts';
import { around, type Stop, stopAll } from '../patch.ts';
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

/** A transition that has begun, and how far its hooks have come. */
export interface Progress {
  event: TransitionEvent;
  /** The routes that it leads through, from `application` down. */
  routes: [name: string, route: object | undefined][];
  lastHook?: HookEvent;
}

export interface HookWatch {
  watch(route: object): void;
  stop: Stop;
}

export function isTransition(value: unknown): value is object {
  return dataProperty(value, 'resolvedModels') !== undefined && dataProperty(value, 'router') !== undefined;
}

export function pendingHook({ lastHook }: Progress): HookEvent | undefined {
  return lastHook?.outcome === 'running' ? lastHook : undefined;
}

function isInherited(route: object, hook: HookName): boolean {
  const definer = prototypesDefining(route, hook)[0];
  return definer !== undefined && ownDescriptor(definer, 'controllerFor') !== undefined;
}

/**
 * Times each route's hooks. No promise is subscribed to, as that could start work or reorder callbacks:
 * the router calls the next hook as soon as a promise resolves, and that call marks its end.
 */
export function watchHooks(
  trace: Trace,
  progressOf: (transition: object | undefined) => Progress | undefined,
): HookWatch {
  const watched = new WeakSet<object>();
  const stops: Stop[] = [];

  function skip(
    progress: Progress,
    details: Pick<HookEvent, 'routeName' | 'route' | 'skipped' | 'value'>,
  ): void {
    const event = trace.begin('hook', { hook: 'model', outcome: 'skipped', ...details }, progress.event);
    trace.finish(event, { end: event.start });
  }

  function catchUp(
    progress: Progress,
    hook: HookName,
    route: object,
    routeName: string,
    model: unknown,
  ): void {
    const pending = pendingHook(progress);
    // Only a model's value is handed on. For the other hooks the promise itself is kept.
    if (pending)
      trace.finish(pending, { outcome: 'resolved', value: pending.hook === 'model' ? model : pending.value });
    if (!progress.lastHook) {
      const first = progress.routes.findIndex(([name]) => name === routeName);
      for (const [name, above] of progress.routes.slice(0, Math.max(0, first))) {
        skip(progress, { routeName: name, route: above, skipped: 'already active' });
      }
    }
    if (hook === 'afterModel' && progress.lastHook?.hook === 'beforeModel') {
      skip(progress, { routeName, route, skipped: 'model was passed', value: model });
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
    const nested = running?.kind === 'hook' && running.parent === progress?.event;
    // A hook that the app calls itself is no step of the transition. Before 1.2 `afterModel` calls `redirect`.
    if (!progress || (nested && hook !== 'redirect')) return undefined;
    if (!nested) catchUp(progress, hook, route, routeName, args[0]);
    progress.lastHook = trace.begin('hook', details, progress.event);
    return progress.lastHook;
  }

  function settle(event: HookEvent, threw: boolean, result: unknown): void {
    // Ember's empty hooks return the route itself.
    const value = event.inherited && result === event.route ? undefined : result;
    const awaited = event.hook !== 'redirect' && event.hook !== 'setupController';
    const waits = !threw && awaited && isObject(value) && !isTransition(value) && descriptorOf(value, 'then');
    const ended = event.parent?.end !== undefined;
    if (waits && !ended) event.value = value;
    else trace.finish(event, { outcome: threw ? 'threw' : waits ? 'abandoned' : 'returned', value });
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
            ? trace.within(event, proceed, (threw, value) => settle(event, threw, value))
            : proceed();
        });
        stops.push(stop);
      }
    },
    stop: stopAll(stops),
  };
}
