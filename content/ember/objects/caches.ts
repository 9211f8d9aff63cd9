// Values that Ember has already worked out, read without letting it work out new ones.
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject, ownKeysOf, sourceOf, dataProperty } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { type EmberDescriptor, spyOnWeakMaps } from './meta.ts';

type Getter = (this: unknown) => unknown;

interface Storage {
  values: WeakMap<object, unknown>;
  /** The first read of an instance runs an initialiser. */
  lazy: boolean;
}

const storages = new WeakMap<Getter, Storage | undefined>();

/** Finds the WeakMap behind one of Ember's accessors by reading it on a stand-in that seems to be in it. */
function storageOf(getter: Getter): Storage | undefined {
  if (storages.has(getter)) return storages.get(getter);
  const standIn = {};
  const { has } = WeakMap.prototype;
  let values: Storage['values'] | undefined;
  let lazy = false;
  function pretend(this: WeakMap<object, unknown>, key: object): boolean {
    lazy ||= key === standIn;
    return key === standIn || has.call(this, key);
  }
  withReplacedProperty(WeakMap.prototype, 'has', pretend, () =>
    spyOnWeakMaps(
      () => getter.call(standIn),
      (map, key) => {
        if (key === standIn) values = map;
      },
    ),
  );
  const storage = values && { values, lazy };
  storages.set(getter, storage);
  return storage;
}

/** Before 3.22 a tracked property is only an accessor, known by how it entangles arrays. */
export function isTrackedAccessor({ get, set, enumerable }: PropertyDescriptor): boolean {
  const source = set && enumerable ? sourceOf(get) : '';
  return (
    source.length < 1200 &&
    /\(this\)|\.has\(this\)/.test(source) &&
    /Array\.isArray\(.*["'`]\[\]["'`]/s.test(source)
  );
}

export function peekTracked(object: object, getter: Getter): PeekResult {
  const storage = storageOf(getter);
  if (!storage || (storage.lazy && !storage.values.has(object))) return undefined;
  return { value: storage.values.get(object) };
}

/** The accessor that `@cached` makes. */
export function isCachedAccessor({ get }: PropertyDescriptor): boolean {
  const source = sourceOf(get);
  return source.length < 400 && /\.has\(this\).*\.set\(this,.*\.bind\(this\).*\.get\(this\)/s.test(source);
}

export function peekCached(object: object, getter: Getter): PeekResult {
  const values = storageOf(getter)?.values;
  const cache = values?.get(object);
  if (!values || !isObject(cache)) return undefined;
  const compute = ownKeysOf(cache).find((key) => /FN/.test(String(key)));
  if (!compute) return undefined;
  // Glimmer validates a copy of the cache, so that a stale one stays stale for the app.
  let stale = false;
  const standIn = {};
  values.set(standIn, { ...cache, [compute]: () => (stale = true) });
  const value = tryRead(() => getter.call(standIn));
  return stale ? undefined : { value };
}

const miss = Symbol('not cached');

function refuse(): never {
  throw miss;
}

/** The cache is kept in four ways across versions, so Ember is asked, with the app's getter taken away. */
export function peekComputed(
  object: object,
  key: string,
  descriptor: EmberDescriptor,
  meta?: object,
): PeekResult {
  const getterKey = ['_getter', 'func'].find((name) => typeof dataProperty(descriptor, name) === 'function');
  // Spares a throw, which would stop a debugger that pauses on caught exceptions.
  const table =
    dataProperty(meta, '_revisions') ?? dataProperty(meta, '_cache') ?? dataProperty(meta, 'cache');
  if (!getterKey || (isObject(table) && dataProperty(table, key) === undefined)) return undefined;
  return withReplacedProperty(descriptor, getterKey, refuse, () =>
    tryRead(() => ({ value: descriptor.get(object, key) })),
  );
}
