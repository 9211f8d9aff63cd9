import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject, ownDescriptor, ownKeysOf, dataProperty, objectProperty } from '../reflect.ts';
import { hidesValues } from './proxies.ts';

/** Ember's descriptor of a computed, aliased, injected or tracked property. */
export interface EmberDescriptor {
  get(object: object, key: string): unknown;
  /** The app's getter. Before 1.12 it is called `func`. */
  _getter?: unknown;
  func?: unknown;
  _setter?: unknown;
  _readOnly?: boolean;
  /** The getter of a tracked property, from 3.22. */
  _get?: unknown;
  /** The path that an alias points to. */
  altKey?: unknown;
  /** Before 3.9 an injection has its `type` and `name` here. */
  type?: unknown;
  name?: unknown;
}

/** Reads an object's `meta`, which is Ember's internal record of it. It never creates a missing one. */
export interface MetaReader {
  metaOf(object: object): object | undefined;
  /** Returns the descriptor that `holder` itself defines, which may be any object in a prototype chain. */
  ownEmberDescriptor(holder: object, key: string): EmberDescriptor | undefined;
}

type WeakMapReadListener = (map: WeakMap<object, unknown>, key: object, value: unknown) => void;

/**
 * Reports each WeakMap read during a synchronous call into Ember, which exposes Ember's private WeakMaps. Callers
 * pass dummy objects to Ember, so the call may throw. Only the reads before that matter.
 */
export function spyOnWeakMaps(work: () => void, onRead: WeakMapReadListener): void {
  const { get } = WeakMap.prototype;
  function spy(this: WeakMap<object, unknown>, key: object): unknown {
    const value: unknown = get.call(this, key);
    onRead(this, key, value);
    return value;
  }
  withReplacedProperty(WeakMap.prototype, 'get', spy, () => tryRead(work));
}

/** From 2.12 metas are in a private WeakMap, which `hasObserverFor` reads. */
function findMetaStore(application: object): WeakMap<object, unknown> | undefined {
  let store: WeakMap<object, unknown> | undefined;
  const hasObserverFor = dataProperty(application, 'hasObserverFor') as
    ((key: string) => boolean) | undefined;
  if (!hasObserverFor) return undefined;
  spyOnWeakMaps(
    () => hasObserverFor.call(application, 'emberscope'),
    (map, key, value) => {
      if (dataProperty(value, 'source') === key) store ??= map;
    },
  );
  return store;
}

function asDescriptor(value: unknown): EmberDescriptor | undefined {
  return typeof dataProperty(value, 'get') === 'function' ? (value as EmberDescriptor) : undefined;
}

export function createMetaReader(application: object): MetaReader {
  // Up to 1.5 this key includes the time at which Ember loaded.
  const metaKey = ownKeysOf(application).find((key) => /^__ember\d*_meta(?:__)?$/.test(String(key)));
  let store: WeakMap<object, unknown> | undefined;
  let hasJustFailed = false;

  /** A search can fail because of when it ran, so a failure is remembered only until the running task ends. */
  function metaStore(): WeakMap<object, unknown> | undefined {
    if (store || hasJustFailed) return store;
    store = findMetaStore(application);
    hasJustFailed = !store;
    queueMicrotask(() => (hasJustFailed = false));
    return store;
  }

  function metaOf(object: object): object | undefined {
    const meta: unknown = metaKey ? ownDescriptor(object, metaKey)?.value : metaStore()?.get(object);
    return isObject(meta) ? meta : undefined;
  }

  return {
    metaOf,
    ownEmberDescriptor(holder, key) {
      // From 1.11 to 3.0 the descriptor is the property's value. Before and after, the meta has it.
      const value = ownDescriptor(holder, key) && dataProperty(holder, key);
      if (isObject(value) && !hidesValues(value) && dataProperty(value, 'isDescriptor') === true)
        return asDescriptor(value);
      // Up to 1.10 the table inherits, and watching a computed property gives the instance a key of its own.
      const inheritedTable = objectProperty(metaOf(holder), 'descs');
      if (inheritedTable) return asDescriptor(dataProperty(inheritedTable, key));
      const table = objectProperty(metaOf(holder), '_descriptors');
      if (!table) return undefined;
      return asDescriptor(table instanceof Map ? table.get(key) : ownDescriptor(table, key)?.value);
    },
  };
}
