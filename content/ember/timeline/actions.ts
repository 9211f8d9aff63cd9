import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { containerOf } from '../objects/injections.ts';
import { catchFault } from '../faults.ts';
import { after, around, type Stop, stopAll } from '../patch.ts';
import {
  prototypesDefining,
  hasMethod,
  isObject,
  ownDescriptor,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import type { Router } from '../router/router.ts';
import type { ActionEvent, StepEvent } from './events.ts';
import { aroundRouterEvents } from './router-events.ts';
import type { Trace } from './trace.ts';

/** Ember's business with itself. */
const internal = /^(willResolveModel|finalizeQueryParamChange|queryParamsDidChange)$/;
/** Sent on every transition, so worth a row only where the app listens. */
const routine = /^(willTransition|didTransition|loading|error)$/;

/** The table is `_actions` before 2.0. */
function handlersOf(target: object, name: string): object | undefined {
  return [objectProperty(target, '_actions'), objectProperty(target, 'actions')].find((table) =>
    hasMethod(table, name),
  );
}

function outcomeOf({ chain, name }: ActionEvent, threw: boolean): ActionEvent['outcome'] {
  const outcomes = new Set(chain.map((step) => step.outcome));
  if (outcomes.has('threw')) return 'threw';
  if (outcomes.has('handled')) return 'handled';
  if (outcomes.has('bubbled')) return 'bubbled';
  // Up to 1.7 a plain method of a controller or view could still handle an action.
  const last = chain.at(-1);
  const target = last?.target.deref();
  if (!last || threw || !hasMethod(target, 'deprecatedSend') || !hasMethod(target, name)) return 'unhandled';
  last.outcome = 'handled';
  return 'handled';
}

/** Objects whose prototypes hold Ember's `send` for controllers, views and classic components. */
function senders({ container }: App): unknown[] {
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

/** Apps on one page may share a copy of Ember. An app's engines share its router. */
function belongsTo({ instance }: Router, sender: object): boolean {
  const held = objectProperty(sender, 'container');
  const container = containerOf(sender) ?? (held && readContainer(held));
  return (
    (container?.instance('router:main') ?? container?.registration('router:main') ?? instance) === instance
  );
}

export function watchActions(router: Router, trace: Trace): Stop {
  const { app } = router;
  const stops: Stop[] = [];
  const watched = new WeakSet<object>();

  /** Passes an action to these targets, in the order that Ember will try them. */
  function follow(name: string, args: unknown[], targets: object[], proceed: () => unknown): unknown {
    const running = trace.running();
    // Inside a handler, its step is what runs. So the action itself runs only between handlers, as it bubbles.
    const bubbling = running?.kind === 'action' && running.name === name;
    const waiting = [...targets];
    const undo: Stop[] = [];

    const prepare = (): ActionEvent => {
      const action = bubbling
        ? running
        : trace.begin('action', { name, args, chain: [], outcome: 'running' });
      const reach = (target: object, outcome: StepEvent['outcome']): StepEvent => {
        const details = { action, name: app.objects.nameOf(target), target: new WeakRef(target), outcome };
        const step = trace.begin('step', details, action);
        action.chain.push(step);
        if (outcome === 'no handler') trace.finish(step, { end: step.start });
        return step;
      };
      const passThoseWithoutHandler = (): void => {
        while (waiting[0] && !handlersOf(waiting[0], name)) reach(waiting.shift() as object, 'no handler');
      };
      const aroundHandler = (handle: () => unknown, self: unknown): unknown => {
        const turn = self === waiting[0] && trace.running() === action;
        const step = turn ? catchFault(() => reach(waiting.shift() as object, 'running')) : undefined;
        if (!step) return handle();
        return trace.within(step, handle, (threw, result) => {
          trace.finish(step, { outcome: threw ? 'threw' : result === true ? 'bubbled' : 'handled' });
          if (step.outcome === 'bubbled') passThoseWithoutHandler();
        });
      };
      const tables = new Set(targets.flatMap((target) => handlersOf(target, name) ?? []));
      for (const table of tables) undo.push(around(table, name, aroundHandler));
      passThoseWithoutHandler();
      return action;
    };

    const action = catchFault(prepare);
    if (!action) return proceed();
    return trace.within(action, proceed, (threw, error) => {
      stopAll(undo)();
      if (!bubbling)
        trace.finish(action, { outcome: outcomeOf(action, threw), error: threw ? error : undefined });
    });
  }

  function aroundSend(proceed: () => unknown, self: unknown, [name, ...args]: unknown[]): unknown {
    const ours = isObject(self) && catchFault(() => belongsTo(router, self));
    return ours && typeof name === 'string' ? follow(name, args, [self], proceed) : proceed();
  }

  // A prototype gets its methods only with its first instance, so this looks again as the app goes on.
  function findSenders(): void {
    for (const sender of senders(app)) {
      const prototype = isObject(sender) ? prototypesDefining(sender, 'send').at(-1) : undefined;
      if (!prototype || watched.has(prototype) || !ownDescriptor(prototype, 'constructor')) continue;
      watched.add(prototype);
      stops.push(around(prototype, 'send', aroundSend));
    }
  }

  const look = (): void => catchFault(findSenders);
  const listening = new AbortController();
  for (const type of ['click', 'keydown', 'submit'])
    addEventListener(type, look, { capture: true, signal: listening.signal });
  look();
  stops.push(
    () => listening.abort(),
    after(router.library, 'didTransition', look),
    aroundRouterEvents(router, (proceed, { name, args, routes }) => {
      const unheard = routine.test(name) && !routes.some((route) => handlersOf(route, name));
      return internal.test(name) || unheard ? proceed() : follow(name, args, routes, proceed);
    }),
  );
  return stopAll(stops);
}
