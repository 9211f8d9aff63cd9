import type { App } from '../app.ts';
import { hasMethod, isObject, dataProperty, objectProperty } from '../reflect.ts';

/** An app's router, once it has built its map. */
export interface Router {
  readonly app: App;
  /** The instance of `router:main`. */
  readonly instance: object;
  /** The router.js object, which runs transitions. */
  readonly library: object;
  /** The route-recognizer object, which holds the map. */
  readonly recognizer: object;
}

/** Reads a plain, tracked or cached value without running a getter of the app's. */
export function peekValue(app: App, object: unknown, key: string): unknown {
  return dataProperty(object, key) ?? (isObject(object) ? app.objects.peek(object, key)?.value : undefined);
}

export function readRouter(app: App): Router | undefined {
  const instance = app.container.instance('router:main');
  // Before Ember 2.13 the property is named `router`. For a while after that, `router` is a deprecated getter.
  const library = objectProperty(instance, '_routerMicrolib') ?? objectProperty(instance, 'router');
  const recognizer = objectProperty(library, 'recognizer');
  return instance && library && recognizer ? { app, instance, library, recognizer } : undefined;
}

/** In Ember 1.0.0-rc.4 a transition is only a call. It has no object, no params of its own and no `beforeModel`. */
export function hasTransitionObjects({ library }: Router): boolean {
  return !hasMethod(library, '_paramsForHandler');
}

/** The route of a router.js route info. The public getter is avoided, because it would create the route. */
export function routeOfInfo(info: unknown): object | undefined {
  return ['_route', '_handler', 'handler']
    .map((key) => objectProperty(info, key))
    .find((route) => dataProperty(route, 'send'));
}

/** Creates a route as a visit would: Ember generates its class if there is none, and sets its name. */
export function createRoute({ library }: Router, name: string): unknown {
  const create = dataProperty(library, 'getRoute') ?? dataProperty(library, 'getHandler');
  if (typeof create !== 'function')
    throw new Error('The router has not started, so it cannot create a route.');
  return create.call(library, name);
}
