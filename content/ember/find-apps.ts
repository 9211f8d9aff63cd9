import { dispatchCancelable, events } from '../../extension/protocol/events.ts';
import { evaluatedModule } from './modules.ts';
import { hasMethod, isObject, ownDescriptor, dataProperty, objectProperty } from './reflect.ts';

export interface FoundApp {
  application: object;
  owner: object;
}

/** From 3.27 the global is a getter that logs a deprecation, so only a data property counts. */
export function emberGlobal(): object | undefined {
  const ember: unknown = ownDescriptor(window, 'Ember')?.value;
  return isObject(ember) ? ember : undefined;
}

/**
 * Returns one list for each copy of Ember in this frame. A list holds that copy's namespaces, which include
 * its applications.
 */
export function namespaceLists(): unknown[][] {
  const classes: unknown[] = [dataProperty(emberGlobal(), 'Namespace')];
  dispatchCancelable(events.collectNamespaces, classes);
  // From 6.1 an AMD build exports through getters, which are Ember's own and safe to call.
  classes.push(Reflect.get(evaluatedModule('@ember/application') ?? {}, 'default'));
  return [...new Set(classes.map((each) => dataProperty(each, 'NAMESPACES')))].filter(Array.isArray);
}

export function isApplication(namespace: unknown): namespace is object {
  return hasMethod(namespace, 'deferReadiness');
}

export function isDestroyed(object: object): boolean {
  // These are Ember's own getters, which only read a flag.
  const flags = object as { isDestroying?: boolean; isDestroyed?: boolean };
  return flags.isDestroying === true || flags.isDestroyed === true;
}

/** The owner that an application makes for itself. Before 1.11 that is only a container. */
export function defaultOwnerOf(application: object): object | undefined {
  return (
    objectProperty(application, '__deprecatedInstance__') ?? objectProperty(application, '__container__')
  );
}

function bootedOwnersOf(application: object): object[] {
  const instances = objectProperty(application, '_applicationInstances') as Iterable<object> | undefined;
  const defaultOwner = defaultOwnerOf(application);
  const isReady = dataProperty(application, '_readinessDeferrals') === 0;
  return [...new Set([defaultOwner, ...(instances ?? [])])]
    .filter(isObject)
    .filter((owner) => dataProperty(owner, '_booted') === true || (isReady && owner === defaultOwner))
    .filter((owner) => !isDestroyed(owner));
}

/** Returns every app in this frame that has booted and is not destroyed. It is cheap enough to poll. */
export function findApps(): FoundApp[] {
  return namespaceLists()
    .flatMap((namespaces) => namespaces.filter(isApplication))
    .filter((application) => !isDestroyed(application))
    .flatMap((application) => bootedOwnersOf(application).map((owner) => ({ application, owner })));
}

/**
 * Whether Ember has marked a root element although no copy of Ember can be found. That happens when it loaded
 * while the hook's traps were not set.
 */
export function hasUnreachableApp(): boolean {
  return (
    namespaceLists().length === 0 && document.getElementsByClassName('ember-application')[0] !== undefined
  );
}
