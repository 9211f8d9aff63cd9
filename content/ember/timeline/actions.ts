import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { containerOf } from '../objects/injections.ts';
import { catchFault } from '../faults.ts';
import { after, around, type Stop, stopAll, unwrapped } from '../patch.ts';
import {
  prototypesDefining,
  hasMethod,
  isObject,
  ownDescriptor,
  dataProperty,
  objectProperty,
  sourceOf,
} from '../reflect.ts';
import type { Router } from '../router/router.ts';
import type { ActionEvent, StepEvent } from './events.ts';
import { aroundRouterEvents, reportsOwnEvents } from './router-events.ts';
import type { Trace } from './trace.ts';

/** Ember sends these events for its own use, so they are never recorded. */
const internalEvent = /^(willResolveModel|finalizeQueryParamChange|queryParamsDidChange)$/;
/** The router sends these events all the time, so they are recorded only if the app has a handler. */
const routerEvent = /^(willTransition|didTransition|loading|error)$/;

/** Returns a route's `events` if this router calls them, which were its actions until Ember 1.0. */
function eventsHashWith(router: Router, route: object, name: string): object | undefined {
  const events = hasMethod(route, 'renderTemplate') ? objectProperty(route, 'events') : undefined;
  const handler = dataProperty(events, name);
  // Ember adds its own `error` handler to the application route's hash.
  if (!handler || handler === dataProperty(router.instance, 'constructor', '_defaultErrorHandler'))
    return undefined;
  const triggerEvent = unwrapped(dataProperty(router.library, 'triggerEvent'));
  return !triggerEvent || /\.events\b/.test(sourceOf(triggerEvent)) ? events : undefined;
}

/** Returns the target's actions hash if it has this action. The hash is `_actions` before Ember 2.0. */
function actionsHashWith(router: Router, target: object, name: string): object | undefined {
  const hashes = [objectProperty(target, '_actions'), objectProperty(target, 'actions')];
  return hashes.find((hash) => hasMethod(hash, name)) ?? eventsHashWith(router, target, name);
}

function outcomeOf(router: Router, { chain, name }: ActionEvent, threw: boolean): ActionEvent['outcome'] {
  const outcomes = new Set(chain.map((step) => step.outcome));
  if (outcomes.has('threw')) return 'threw';
  if (outcomes.has('handled')) return 'handled';
  if (outcomes.has('bubbled')) return 'bubbled';
  // Up to Ember 1.7, a plain method of a controller or view could still handle an action.
  const last = chain.at(-1);
  const target = last?.target.deref();
  const callsMethods = hasMethod(target, 'deprecatedSend') || !reportsOwnEvents(router);
  if (!last || threw || !callsMethods || !hasMethod(target, name)) return 'unhandled';
  last.outcome = 'handled';
  return 'handled';
}

/** Returns objects whose prototypes hold Ember's `send` for controllers, views and classic components. */
function sendersIn({ container }: App): unknown[] {
  const views = container.instance('-view-registry:main') ?? container.registration('-view-registry:main');
  const global = objectProperty(window, 'Ember');
  return [
    ...container
      .instances()
      .flatMap(([fullName, instance]) => (fullName.startsWith('controller:') ? [instance] : [])),
    ...['Controller', 'ObjectController', 'ArrayController', 'View'].map((name) =>
      dataProperty(global, name, 'prototype'),
    ),
    ...Object.values(isObject(views) ? views : {}).slice(0, 100),
  ];
}

/** Apps on one page may share Ember's prototypes, so they are told apart by router. An engine has its app's router. */
function belongsTo({ instance }: Router, sender: object): boolean {
  const legacyContainer = objectProperty(sender, 'container');
  const container = containerOf(sender) ?? (legacyContainer && readContainer(legacyContainer));
  return (
    (container?.instance('router:main') ?? container?.registration('router:main') ?? instance) === instance
  );
}

export function watchActions(router: Router, trace: Trace): Stop {
  const { app } = router;
  const stops: Stop[] = [];
  const watched = new WeakSet<object>();

  /** Records an action while `proceed` sends it. The targets are in the order in which Ember will try them. */
  function traceAction(name: string, args: unknown[], targets: object[], proceed: () => unknown): unknown {
    const running = trace.running();
    // Inside a handler the running event is its step. If the action itself is running, this is the same action bubbling on.
    const isBubbling = running?.kind === 'action' && running.name === name;
    const remaining = [...targets];
    const handlerStops: Stop[] = [];

    const beginAction = (): ActionEvent => {
      const action = isBubbling
        ? running
        : trace.begin('action', { name, args, chain: [], outcome: 'running' });
      const addStep = (target: object, outcome: StepEvent['outcome']): StepEvent => {
        const details = { action, name: app.objects.nameOf(target), target: new WeakRef(target), outcome };
        const step = trace.begin('step', details, action);
        action.chain.push(step);
        if (outcome === 'no handler') trace.finish(step, { end: step.start });
        return step;
      };
      const skipTargetsWithoutHandler = (): void => {
        while (remaining[0] && !actionsHashWith(router, remaining[0], name))
          addStep(remaining.shift() as object, 'no handler');
      };
      const aroundHandler = (handle: () => unknown, self: unknown): unknown => {
        const isNextTarget = self === remaining[0] && trace.running() === action;
        const step = isNextTarget
          ? catchFault(() => addStep(remaining.shift() as object, 'running'))
          : undefined;
        if (!step) return handle();
        return trace.runInside(step, handle, (threw, result) => {
          trace.finish(step, { outcome: threw ? 'threw' : result === true ? 'bubbled' : 'handled' });
          if (step.outcome === 'bubbled') skipTargetsWithoutHandler();
        });
      };
      const hashes = new Set(targets.flatMap((target) => actionsHashWith(router, target, name) ?? []));
      for (const hash of hashes) handlerStops.push(around(hash, name, aroundHandler));
      skipTargetsWithoutHandler();
      return action;
    };

    const action = catchFault(beginAction);
    if (!action) return proceed();
    return trace.runInside(action, proceed, (threw, error) => {
      stopAll(handlerStops)();
      if (!isBubbling)
        trace.finish(action, { outcome: outcomeOf(router, action, threw), error: threw ? error : undefined });
    });
  }

  function aroundSend(proceed: () => unknown, self: unknown, [name, ...args]: unknown[]): unknown {
    const isInThisApp = isObject(self) && catchFault(() => belongsTo(router, self));
    return isInThisApp && typeof name === 'string' ? traceAction(name, args, [self], proceed) : proceed();
  }

  // A prototype gets its methods only with its first instance, so this runs again after input and transitions.
  function wrapSendMethods(): void {
    for (const sender of sendersIn(app)) {
      const prototype = isObject(sender) ? prototypesDefining(sender, 'send').at(-1) : undefined;
      if (!prototype || watched.has(prototype) || !ownDescriptor(prototype, 'constructor')) continue;
      watched.add(prototype);
      stops.push(around(prototype, 'send', aroundSend));
    }
  }

  const rescan = (): void => catchFault(wrapSendMethods);
  const abortController = new AbortController();
  for (const type of ['click', 'keydown', 'submit'])
    addEventListener(type, rescan, { capture: true, signal: abortController.signal });
  rescan();
  stops.push(
    () => abortController.abort(),
    after(router.library, 'didTransition', rescan),
    aroundRouterEvents(router, (proceed, { name, args, routes }) => {
      const hasNoHandler =
        routerEvent.test(name) && !routes.some((route) => actionsHashWith(router, route, name));
      return internalEvent.test(name) || hasNoHandler ? proceed() : traceAction(name, args, routes, proceed);
    }),
  );
  return stopAll(stops);
}
