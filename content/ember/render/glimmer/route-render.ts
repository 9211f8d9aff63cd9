// Finds out which route an outlet shows.
import type { App } from '../../app.ts';
import { containerOf } from '../../objects/injections.ts';
import {
  isObject,
  dataProperty,
  objectProperty,
  privateProperty,
  sourceOf,
  stringProperty,
} from '../../reflect.ts';
import { readResolver } from '../../resolver/resolver.ts';
import { activeRouteInfos } from '../../router/active-routes.ts';
import { peekValue, readRouter, routeOfInfo } from '../../router/router.ts';
import { controllerOf, type Invocation } from './invocation.ts';
import { peekReference, type Reference } from './references.ts';

export interface RouteRender {
  name: string;
  outlet?: string;
  template?: unknown;
  /** The name of the template, if it may differ from the route's and the template does not record it. */
  templateName?: string;
  controller?: object;
  model?: unknown;
  owner?: object;
}

/** The name of an outlet's row when nothing leads to its route. */
export const unknownRoute = '(unknown route)';

const topLevel = '-top-level';

/** With route managers, a component of Ember's holds the route's bucket, and invokes the manager's own outlet. */
function holdsRouteBucket(state: object): boolean {
  return 'outletRef' in state && 'bucket' in state;
}

export function isOutlet({ state }: Invocation): boolean {
  if (!state) return false;
  return (
    'outletState' in state ||
    holdsRouteBucket(state) ||
    (Object.hasOwn(state, 'finalize') && !('component' in state))
  );
}

/** From Ember 6.3 an outlet only invokes the route's template, which may be a component. */
export function wrapsRouteTemplate({ state }: Invocation): boolean {
  return !!state && (holdsRouteBucket(state) || (!('self' in state) && !('outletState' in state)));
}

/** Whether this is the template or component with which Ember renders the application's outlet. */
export function isTopLevel({ state, definition, manager }: Invocation): boolean {
  if (!state || 'component' in state) return false;
  return (
    stringProperty(definition, 'state', 'name') === topLevel ||
    sourceOf(dataProperty(manager, 'getDebugName')).includes(topLevel)
  );
}

function renderInDefinition({ state, definition }: Invocation): RouteRender | undefined {
  const invoked = objectProperty(definition, 'state') as (RouteRender & { ref?: Reference }) | undefined;
  const { ref } = invoked ?? {};
  // Evaluating an outlet's reference is safe, because it reads only the router's own state.
  const current = dataProperty(state, 'outletState') ?? (ref?.value ? ref.value() : ref?.['lastValue']);
  const render = objectProperty(current, 'render') as RouteRender | undefined;
  // Once the outlet has left the page, its reference leads to the route that replaced it.
  const isReplaced = ref && (render?.controller !== invoked?.controller || render?.name !== invoked?.name);
  const found = isReplaced ? invoked : (render ?? invoked);
  return typeof found?.name === 'string' ? found : undefined;
}

/** Reads one of the arguments that Ember curried onto the outlet. */
function peekArgument({ invoked }: Invocation, name: string): ReturnType<typeof peekReference> {
  const captured = isObject(invoked) ? privateProperty(invoked, 'ARGS') : undefined;
  const reference = objectProperty(captured, 'named', name);
  return reference && peekReference(reference as Reference);
}

/** Two active routes can share a controller, and then neither is returned unless the name decides. */
function activeRouteWith(app: App, controller: unknown, name: string | undefined): object | undefined {
  const router = readRouter(app);
  const routes = (router && controller ? activeRouteInfos(router) : [])
    .map(routeOfInfo)
    .filter((route) => peekValue(app, route, 'controller') === controller)
    .filter((route) => name === undefined || peekValue(app, route, 'routeName') === name);
  return routes.length === 1 ? routes[0] : undefined;
}

/** With route managers the definition says nothing of the route, so this reads what the outlet was given. */
function renderInArguments(app: App, outlet: Invocation, inner: Invocation | undefined): RouteRender {
  const bucket = objectProperty(outlet.state, 'bucket') ?? peekArgument(outlet, 'bucket')?.value;
  const lastState = objectProperty(outlet.state, 'lastState');
  const innerController = inner && controllerOf(inner);
  const innerName =
    inner && objectProperty(inner.state, 'self') && stringProperty(inner.definition, 'resolvedName');
  const givenController = innerController ?? peekArgument(outlet, 'controller')?.value;
  const route = objectProperty(bucket, 'route') ?? activeRouteWith(app, givenController, innerName);
  const [routeName, templateName] = ['routeName', 'templateName']
    .map((key) => peekValue(app, route, key))
    .map((value) => (typeof value === 'string' && value) || undefined);
  const name = routeName ?? innerName ?? stringProperty(lastState, 'routeInfo', 'name');
  const container = route && containerOf(route);
  const model = lastState ? app.objects.peek(lastState, 'context') : peekArgument(outlet, 'model');
  return {
    name: name ?? unknownRoute,
    template:
      container &&
      readResolver(container)
        .find(`template:${templateName ?? name}`)
        .value(),
    templateName,
    controller: [givenController, peekValue(app, route, 'controller')].find(isObject),
    owner: objectProperty(container?.raw, 'owner'),
    ...(model && { model: model.value }),
  };
}

/**
 * Returns what the router last put in an outlet, or `undefined` for the outlet above the application's.
 * `inner` is the invocation of the route's template, if the outlet only wraps that.
 */
export function routeRenderOf(app: App, outlet: Invocation, inner?: Invocation): RouteRender | undefined {
  const isWrapper = isOutlet(outlet) && wrapsRouteTemplate(outlet);
  const render =
    renderInDefinition(outlet) ?? (isWrapper ? renderInArguments(app, outlet, inner) : undefined);
  return render?.name === topLevel ? undefined : render;
}
