import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { after, innermost, type Stop, stopAll } from '../patch.ts';
import { dataProperty, hasMethod, isObject } from '../reflect.ts';
import { onSettled } from '../requests/on-settled.ts';
import { readResolver } from '../resolver/resolver.ts';
import { activeRoutes } from '../router/active-routes.ts';
import { mountOf } from '../router/engines.ts';
import { readRouteMap } from '../router/route-map.ts';
import { hasTransitionObjects, readRouter, type Router } from '../router/router.ts';
import { isTransition } from '../timeline/hooks.ts';
import { type Gate, markDeliberate, rejection } from './gate.ts';

function routerThatCanHold(app: App, name: string): Router {
  const router = readRouter(app);
  if (!router) throw new Error('The app has not started its router.');
  if (!hasTransitionObjects(router))
    throw new Error('This release candidate of Ember has no transitions that can wait or fail.');
  const node = readRouteMap(router).all.find((each) => each.name === name);
  if (!node) throw new Error(`The router has no route named ${name}.`);
  if (node.substate) throw new Error(`${name} is a substate, and the router runs no model hook for one.`);
  return router;
}

function existingRoute(router: Router, name: string): object | undefined {
  const { app } = router;
  const mount = mountOf(router, name);
  if (mount) return mount.owner && readContainer(mount.owner).instance(`route:${mount.localName}`);
  return app.container.instance(readResolver(app).normalize(`route:${name}`));
}

function gateHooks(app: App, route: object, name: string, gate: Gate): Stop {
  const gatedTransitions = new WeakSet<object>();

  function fail(): unknown {
    const error = new Error(`Emberscope made the route ${name} fail on purpose.`);
    markDeliberate(error);
    return rejection(app, error);
  }

  // A link that passes the model skips `model`, so `afterModel` is then the first hook that can stand in for it.
  const stops = ['model', 'afterModel'].map((hook) =>
    innermost(route, hook, (proceed, _self, args) => {
      const transition = args.findLast(isTransition);
      if (!transition || gatedTransitions.has(transition)) return proceed();
      gatedTransitions.add(transition);
      const isAbandoned = (): boolean => dataProperty(transition, 'isAborted') === true;
      return gate.enter({ run: proceed, fail, isAbandoned });
    }),
  );
  return stopAll(stops);
}

/** Sends a route's `model` hook through a gate. A route that does not exist yet is wrapped when the router creates it. */
export function gateRoute(app: App, name: string, gate: Gate): Stop {
  const router = routerThatCanHold(app, name);
  const wrapped = new WeakSet<object>();
  let isStopped = false;
  const stops: Stop[] = [() => void (isStopped = true)];

  function wrap(route: unknown): void {
    if (isStopped || !isObject(route) || wrapped.has(route)) return;
    wrapped.add(route);
    stops.push(gateHooks(app, route, name, gate));
  }

  wrap(existingRoute(router, name));
  stops.push(
    after(
      router.library,
      hasMethod(router.library, 'getRoute') ? 'getRoute' : 'getHandler',
      (_self, args, route) => {
        // The route of a lazy engine comes as a promise.
        if (args[0] === name) onSettled(route, (fulfilled, result) => fulfilled && wrap(result));
      },
    ),
  );
  return stopAll(stops);
}

/** Returns a function that runs an active route's `model` again. Before Ember 1.4 a route cannot do that. */
export function refresherOf(app: App, name: string): (() => void) | undefined {
  const router = readRouter(app);
  const route = router && activeRoutes(router).find((each) => each.name === name)?.route;
  if (!hasMethod(route, 'refresh')) return undefined;
  return () => void app.run(() => (route as { refresh(): unknown }).refresh());
}
