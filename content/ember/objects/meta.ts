import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject, ownDescriptor, ownKeysOf, dataProperty, objectProperty } from '../reflect.ts';

/** What Ember puts behind a computed, aliased, injected or tracked property. */
export interface EmberDescriptor {
  get(object: object, key: string): unknown;
  /** The app's getter; `func` before 1.12. */
  _getter?: unknown;
  func?: unknown;
  _setter?: unknown;
  _readOnly?: boolean;
  /** Tracked properties, from 3.22. */
  _get?: unknown;
  altKey?: unknown;
  /** Injections, before 3.9. */
  type?: unknown;
  name?: unknown;
}

/** Ember's bookkeeping about an object. Nothing here creates it where it is missing. */
export interface Metas {
  of(object: object): object | undefined;
  /** The descriptor that this very link of a prototype chain defines. */
  descriptor(link: object, key: string): EmberDescriptor | undefined;
}

export type WeakRead = (map: WeakMap<object, unknown>, key: object, value: unknown) => void;

/** Shows the private WeakMaps that a synchronous piece of Ember's own code reads. */
export function spyOnWeakMaps(work: () => void, see: WeakRead): void {
  const { get } = WeakMap.prototype;
  function spy(this: WeakMap<object, unknown>, key: object): unknown {
    const value: unknown = get.call(this, key);
    see(this, key, value);
    return value;
  }
  withReplacedProperty(WeakMap.prototype, 'get', spy, () => tryRead(work));
}

/** From 2.12 metas live in a private WeakMap, which asking about observers reads. */
function findMetaStore(application: object): WeakMap<object, unknown> | undefined {
  let store: WeakMap<object, unknown> | undefined;
  const ask = dataProperty(application, 'hasObserverFor') as ((key: string) => boolean) | undefined;
  spyOnWeakMaps(
    () => ask?.call(application, 'emberscope'),
    (map, key, value) => {
      if (dataProperty(value, 'source') === key) store ??= map;
    },
  );
  return store;
}

function asDescriptor(value: unknown): EmberDescriptor | undefined {
  return typeof dataProperty(value, 'get') === 'function' ? (value as EmberDescriptor) : undefined;
}

export function readMetas(application: object): Metas {
  // Up to 1.5 the key holds the time at which Ember loaded.
  const metaKey = ownKeysOf(application).find((key) => /^__ember\d*_meta(?:__)?$/.test(String(key)));
  let store: { map: WeakMap<object, unknown> | undefined } | undefined;

  function of(object: object): object | undefined {
    const meta: unknown = metaKey
      ? ownDescriptor(object, metaKey)?.value
      : (store ??= { map: findMetaStore(application) }).map?.get(object);
    return isObject(meta) ? meta : undefined;
  }

  return {
    of,
    descriptor(link, key) {
      // From 1.11 to 3.0 the descriptor is the property's value. Before and after, the meta has it.
      const value = ownDescriptor(link, key) && dataProperty(link, key);
      if (dataProperty(value, 'isDescriptor') === true) return asDescriptor(value);
      // Up to 1.10 the table inherits, and watching a computed property gives the instance a key of its own.
      const inheriting = objectProperty(of(link), 'descs');
      if (inheriting) return asDescriptor(dataProperty(inheriting, key));
      const table = objectProperty(of(link), '_descriptors');
      if (!table) return undefined;
      return asDescriptor(table instanceof Map ? table.get(key) : ownDescriptor(table, key)?.value);
    },
  };
}
