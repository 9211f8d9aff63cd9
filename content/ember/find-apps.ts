import { dispatchCancelable, events } from '../../extension/protocol/events.ts';
import { evaluatedModule } from './modules.ts';
import { hasMethod, isObject, ownDescriptor, dataProperty, objectProperty } from './reflect.ts';

export interface FoundApp {
  application: object;
  owner: object;
}

/** From 3.27 the global is a getter that logs a deprecation, so only a plain one counts. */
export function emberGlobal(): object | undefined {
  const ember: unknown = ownDescriptor(window, 'Ember')?.value;
  return isObject(ember) ? ember : undefined;
}

/** The list of namespaces, applications among them, of each copy of Ember in this frame. */
export function namespaceLists(): unknown[][] {
  const classes: unknown[] = [dataProperty(emberGlobal(), 'Namespace')];
  dispatchCancelable(events.find, classes);
  // From 6.1 an AMD build exports through getters of its own.
  classes.push(Reflect.get(evaluatedModule('@ember/application') ?? {}, 'default'));
  return [...new Set(classes.map((each) => dataProperty(each, 'NAMESPACES')))].filter(Array.isArray);
}

export function isApplication(namespace: unknown): namespace is object {
  return hasMethod(namespace, 'deferReadiness');
}

export function isDestroyed(object: object): boolean {
  // Ember's own getters, which only read a flag.
  const { isDestroying, isDestroyed: gone } = object as { isDestroying?: boolean; isDestroyed?: boolean };
  return isDestroying === true || gone === true;
}

/** The owner that an application makes for itself. Before 1.11 that is only a container. */
export function defaultOwnerOf(application: object): object | undefined {
  return (
    objectProperty(application, '__deprecatedInstance__') ?? objectProperty(application, '__container__')
  );
}

function bootedOwnersOf(application: object): object[] {
  const instances = objectProperty(application, '_applicationInstances') as Iterable<object> | undefined;
  const first = defaultOwnerOf(application);
  const ready = dataProperty(application, '_readinessDeferrals') === 0;
  return [...new Set([first, ...(instances ?? [])])]
    .filter(isObject)
    .filter((owner) => dataProperty(owner, '_booted') === true || (ready && owner === first))
    .filter((owner) => !isDestroyed(owner));
}

/** Every app in this frame that has booted and is not destroyed. Cheap enough to poll. */
export function findApps(): FoundApp[] {
  return namespaceLists()
    .flatMap((namespaces) => namespaces.filter(isApplication))
    .filter((application) => !isDestroyed(application))
    .flatMap((application) => bootedOwnersOf(application).map((owner) => ({ application, owner })));
}

/** Ember has marked a root element, yet nothing leads to it: it loaded while no trap was set. */
export function hasUnreachableApp(): boolean {
  return (
    namespaceLists().length === 0 && document.getElementsByClassName('ember-application')[0] !== undefined
  );
}
