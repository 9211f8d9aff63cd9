import type { PartState } from '../../../extension/protocol/routes.ts';
import { type Container, readContainer } from '../container.ts';
import type { Files, Place } from '../files/files.ts';
import { firstArrayProperty, dataProperty } from '../reflect.ts';
import { unstartedEngineNaming } from '../resolver/modules.ts';
import { type Definition, readResolver } from '../resolver/resolver.ts';
import { type Creation, instanceOrClass } from '../resolver/uncreated.ts';
import { type Mount, mountOf } from './engines.ts';
import type { Literal } from '../source/literal-in-source.ts';
import type { RouteNode } from './route-map.ts';
import { type Setting, settingOf } from './route-settings.ts';
import { createRoute, type Router } from './router.ts';

/** A route's class, controller or template. */
export interface Part {
  fullName: string;
  spelling: string;
  state: PartState;
  /** The setting of the route that gives this name in place of the conventional one. */
  namedBy?: Setting;
  /** The route has that setting, but only running its code would give the value. */
  doubtful?: boolean;
  /** Returns the object that the inspector opens, without creating an instance. */
  subject?(): object;
  /** Finds its file, if the app defines it. */
  place?(files: Files): Place;
}

export interface RouteParts {
  route: Part;
  controller: Part;
  template: Part;
  mount: Mount | undefined;
}

type Resolved = Pick<Definition, 'fullName' | 'spelling' | 'origin' | 'module' | 'value'>;

/** Looks up a route's names in the app or the engine that the route belongs to. */
interface Lookup {
  find(type: string, name: string): Resolved;
  container: Container | undefined;
  loaded: boolean;
}

/** Embroider's `splitAtRoutes` fetches a route's modules on the first visit. */
function awaitsBundle({ instance }: Router, name: string): boolean {
  const bundle = firstArrayProperty(window, '_embroiderRouteBundles_').find((each) =>
    firstArrayProperty(each, 'names').includes(name),
  );
  const registered = dataProperty(instance, 'registeredBundles');
  const loading: unknown = registered instanceof Map ? registered.get(bundle) : bundle;
  return bundle !== undefined && dataProperty(loading, 'loaded') !== true;
}

function lookupFor(router: Router, name: string, mount: Mount | undefined): Lookup {
  if (mount && !mount.owner) {
    const naming = unstartedEngineNaming(mount.engine);
    const find = (type: string, rawName: string): Resolved => {
      const name = naming.normalize(type, rawName);
      const definition = naming.find(type, name);
      const absent = { spelling: naming.spell(type, name), origin: 'none', value: () => undefined } as const;
      return {
        fullName: `${type}:${name}`,
        ...(definition ? { ...definition, origin: 'resolver' } : absent),
      };
    };
    return { find, container: undefined, loaded: naming.loaded };
  }
  const container = mount?.owner ? readContainer(mount.owner) : router.app.container;
  const resolver = readResolver(container);
  return {
    find: (type, name) => resolver.find(`${type}:${name}`),
    container,
    loaded: !awaitsBundle(router, name),
  };
}

function isDefined({ origin }: Resolved): boolean {
  return origin === 'resolver' || origin === 'registered';
}

/** Up to Ember 1.13 a generated controller is an array or object proxy, depending on the route's model. */
function controllerGeneration(container: Container, name: string): Creation {
  const route = container.instance('route:application') as
    { generateController(name: string): unknown } | undefined;
  const run = (): unknown => route?.generateController(name);
  if (container.registration('controller:array')) {
    return {
      run,
      disabled: 'This Ember picks the class of a generated controller by its model, so visit the route.',
    };
  }
  return { run, disabled: route ? undefined : 'The router has not started.' };
}

/** The route, controller and template that Ember looks for, and what it would find. */
export function partsOf(router: Router, node: RouteNode): RouteParts {
  const { app } = router;
  const mount = mountOf(router, node.name);
  const name = mount?.localName ?? node.name;
  const { find, container, loaded } = lookupFor(router, node.name, mount);

  const route = find('route', name);
  const code = {
    instance: container?.instance(route.fullName),
    factory: route.value(),
    module: route.module,
  };
  const controllerName = settingOf(app, code, 'controllerName');
  const templateName = settingOf(app, code, 'templateName');
  const controller = find('controller', controllerName ?? name);
  const template = find('template', templateName ?? name);
  // Ember enters a substate only if the app has its route or template, so it generates nothing for the others.
  const isUnusedSubstate = node.substate && !code.instance && !isDefined(route) && !isDefined(template);

  function part(resolved: Resolved, stateIfAbsent: PartState, creation?: () => Creation | undefined): Part {
    const { fullName, spelling, origin } = resolved;
    let state = stateIfAbsent;
    if (isDefined(resolved)) state = 'defined';
    else if (origin === 'generated') state = 'generated';
    else if (!loaded) state = 'not loaded';
    else if (origin === 'unknown') state = 'unknown';
    const isInspectable = container && creation && (state === 'defined' || state === 'generated');
    return {
      fullName,
      spelling,
      state,
      place: (files) => files.placeOfDefinition(resolved, container),
      subject: isInspectable ? () => instanceOrClass(app, container, fullName, creation()) : undefined,
    };
  }

  const settingDetails = (setting: Setting, literal: Literal): Partial<Part> =>
    literal === undefined ? {} : { namedBy: setting, doubtful: literal === null || undefined };
  const stateIfAbsent = isUnusedSubstate ? 'missing' : 'generated';
  return {
    route: part(route, stateIfAbsent, () => ({ run: () => createRoute(router, node.name) })),
    controller: {
      ...part(controller, stateIfAbsent, () =>
        container && controller.origin === 'none'
          ? controllerGeneration(container, controllerName ?? name)
          : undefined,
      ),
      ...settingDetails('controllerName', controllerName),
    },
    template: { ...part(template, 'missing'), ...settingDetails('templateName', templateName) },
    mount,
  };
}
