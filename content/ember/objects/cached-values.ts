// Reads the values that Ember has already computed or stored, without letting it compute new ones.
import { catchFault, tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject, ownKeysOf, sourceOf, dataProperty } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { type EmberDescriptor, spyOnWeakMaps } from './meta.ts';

type Getter = (this: unknown) => unknown;

/** One of Ember's accessors keeps its value for each instance here. */
interface BackingStore {
  values: WeakMap<object, unknown>;
  /** Whether the first read on an instance runs an initialiser. */
  isLazy: boolean;
}

const backingStores = new WeakMap<Getter, BackingStore | undefined>();

/**
 * Finds the private WeakMap behind one of Ember's accessors, by calling the getter on a dummy object. Every WeakMap
 * claims to have the dummy during that call, so that the getter runs no initialiser.
 */
function backingStoreOf(getter: Getter): BackingStore | undefined {
  if (backingStores.has(getter)) return backingStores.get(getter);
  const dummy = {};
  const { has } = WeakMap.prototype;
  let values: BackingStore['values'] | undefined;
  let isLazy = false;
  function hasIncludingDummy(this: WeakMap<object, unknown>, key: object): boolean {
    isLazy ||= key === dummy;
    return key === dummy || has.call(this, key);
  }
  withReplacedProperty(WeakMap.prototype, 'has', hasIncludingDummy, () =>
    spyOnWeakMaps(
      () => getter.call(dummy),
      (map, key) => {
        if (key === dummy) values = map;
      },
    ),
  );
  const store = values && { values, isLazy };
  backingStores.set(getter, store);
  return store;
}

/** Before 3.22 a tracked property is a plain accessor. Its getter is recognised by the code that tracks an array's `[]`. */
export function isTrackedAccessor({ get, set, enumerable }: PropertyDescriptor): boolean {
  const source = set && enumerable ? sourceOf(get) : '';
  return (
    source.length < 1200 &&
    /\(this\)|\.has\(this\)/.test(source) &&
    /Array\.isArray\(.*["'`]\[\]["'`]/s.test(source)
  );
}

export function trackedValuesOf(getter: Getter): WeakMap<object, unknown> | undefined {
  return backingStoreOf(getter)?.values;
}

export function peekTracked(object: object, getter: Getter): PeekResult {
  const store = backingStoreOf(getter);
  // `Watch` takes a call of this map's own `has` for the app's first read.
  if (!store || (store.isLazy && !WeakMap.prototype.has.call(store.values, object))) return undefined;
  return { value: store.values.get(object) };
}

/** Recognises the accessor that `@cached` creates, by the source of its getter. */
export function isCachedAccessor({ get }: PropertyDescriptor): boolean {
  const source = sourceOf(get);
  return source.length < 400 && /\.has\(this\).*\.set\(this,.*\.bind\(this\).*\.get\(this\)/s.test(source);
}

export function peekCached(object: object, getter: Getter): PeekResult {
  const values = backingStoreOf(getter)?.values;
  const cache = values?.get(object);
  if (!values || !isObject(cache)) return undefined;
  const computeKey = ownKeysOf(cache).find((key) => /FN/.test(String(key)));
  if (!computeKey) return undefined;
  // Glimmer is given a copy of the cache to validate, so that a stale cache stays stale for the app.
  let isStale = false;
  const dummy = {};
  values.set(dummy, { ...cache, [computeKey]: () => (isStale = true) });
  const cached = catchFault(() => ({ value: getter.call(dummy) }));
  return isStale ? undefined : cached;
}

const cacheMiss = Symbol('not cached');

function throwCacheMiss(): never {
  throw cacheMiss;
}

/**
 * Ember versions store this cache in four different ways, so this asks Ember for the value. The app's getter is
 * replaced for that call by one that throws, which means that nothing fresh is cached.
 */
export function peekComputed(
  object: object,
  key: string,
  descriptor: EmberDescriptor,
  meta?: object,
): PeekResult {
  const getterKey = ['_getter', 'func'].find((name) => typeof dataProperty(descriptor, name) === 'function');
  // Checking the table first avoids most throws, which would stop a debugger that pauses on caught exceptions.
  const table =
    dataProperty(meta, '_revisions') ?? dataProperty(meta, '_cache') ?? dataProperty(meta, 'cache');
  if (!getterKey || (isObject(table) && dataProperty(table, key) === undefined)) return undefined;
  return withReplacedProperty(descriptor, getterKey, throwCacheMiss, () =>
    tryRead(() => ({ value: descriptor.get(object, key) })),
  );
}
