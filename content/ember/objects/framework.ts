import { prototypeChain, ownDescriptor } from '../reflect.ts';

/** Minified classes have no names, so each of Ember's classes is recognised by members that it defines itself. */
const signatures: [name: string, members: string[]][] = [
  ['Route', ['beforeModel', 'modelFor', 'controllerFor']],
  ['Route', ['deserialize', 'modelFor', 'controllerFor']],
  ['Controller', ['isController']],
  ['Component', ['isComponent']],
  ['Component', ['sendAction', 'targetObject']],
  ['View', ['appendTo', 'rerender', 'createChildView']],
  ['Model', ['deleteRecord', 'unloadRecord', 'save']],
  ['Application', ['deferReadiness', 'advanceReadiness']],
  ['ApplicationInstance', ['startRouting', 'setupEventDispatcher']],
  ['Router', ['startRouting', 'intermediateTransitionTo']],
  ['Router', ['startRouting', '_lookupActiveView']],
  ['Transition', ['abort', 'retry', 'followRedirects']],
  ['Transition', ['abort', 'retry', 'providedModels']],
  ['Store', ['createRecord', 'unloadAll', 'push']],
  ['Store', ['createRecord', 'recordForReference', 'adapterForType']],
  ['ArrayProxy', ['objectAtContent', 'replaceContent']],
  ['ObjectProxy', ['unknownProperty', 'setUnknownProperty', 'content']],
  ['EmberObject', ['incrementProperty', 'notifyPropertyChange', 'toggleProperty']],
  ['Object', ['willDestroy', 'isDestroying', 'isDestroyed']],
];

/** Returns the name of the Ember class that this prototype belongs to. Every prototype above it is Ember's too. */
export function frameworkNameOf(prototype: object): string | undefined {
  return signatures.find(([, members]) => members.every((member) => ownDescriptor(prototype, member)))?.[0];
}

/** Returns the name of the nearest Ember class that an object inherits from. */
export function frameworkBaseOf(object: object): string | undefined {
  for (const prototype of prototypeChain(object).slice(1)) {
    const name = frameworkNameOf(prototype);
    if (name) return name;
  }
  return undefined;
}

/** Recognises the internal keys that Ember adds to the objects that it works with. */
export function isFrameworkKey(key: string | symbol): boolean {
  return typeof key === 'symbol' || /^__|^_(?:super|debugContainerKey)$/.test(key);
}

const frameworkSetNames = new Set(
  `args attrs buffer childViews connections container element elementId fullRouteName namespace ownerView parentView
  renderer routeName router store target teardownOutletViews`.split(/\s+/),
);

/** Ember or Ember Data sets properties of these names on the app's components, controllers and routes. */
export function isSetByFramework(name: string): boolean {
  return frameworkSetNames.has(name);
}

/** A Glimmer component holds its arguments in `args`, and a classic one in `attrs`. */
export function holdsArguments(name: string): boolean {
  return name === 'args' || name === 'attrs';
}

/** Up to 2.12 the container instantiates a subclass of the app's class, and that subclass holds the injections. */
export function isContainerSubclass(prototype: object | undefined): boolean {
  return prototype !== undefined && ownDescriptor(prototype, '_debugContainerKey') !== undefined;
}
