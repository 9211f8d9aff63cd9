// Recognises the collections of tracked-built-ins and of `@ember/reactive/collections`. Each wraps a native
// collection, and keeps one tag for the whole and one for each key that was read.
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { constructorOf, isObject, ownDescriptor, ownKeysOf, prototypeChain, sourceOf } from '../reflect.ts';

export type CollectionKind = 'Map' | 'Set' | 'WeakMap' | 'WeakSet' | 'Array' | 'Object';

interface Internals {
  /** The tag of each key that was read, or in the addon's own implementation a storage with a tracked `_value`. */
  keyTags: object;
  /** The Map, Set, WeakMap or WeakSet that holds the entries. */
  native: object | undefined;
}

const keyedPrototypes = new Map<unknown, CollectionKind>([
  [Map.prototype, 'Map'],
  [Set.prototype, 'Set'],
  [WeakMap.prototype, 'WeakMap'],
  [WeakSet.prototype, 'WeakSet'],
]);

type Method = (this: object, key: unknown, value?: unknown) => unknown;

/** While `work` runs, each call of the method with this key goes to `onCall` and not to the native collection. */
function intercepting(
  methods: [prototype: object, name: string][],
  key: unknown,
  onCall: (self: object, name: string, value: unknown) => void,
  work: () => unknown,
): void {
  const [first, ...rest] = methods;
  if (!first) return void work();
  const [prototype, name] = first;
  const original = ownDescriptor(prototype, name)?.value as Method;
  const spy: Method = function (given, value) {
    return given === key ? onCall(this, name, value) : original.call(this, given, value);
  };
  withReplacedProperty(prototype, name, spy, () => intercepting(rest, key, onCall, work));
}

/**
 * Asks for a key that the collection cannot have. A tracked one then stores a new tag for that key, and asks its
 * native collection, which reveals both. The tag is thrown away, so that nothing stays behind.
 */
export function internalsOf(collection: object, kind: CollectionKind): Internals | undefined {
  const key = kind === 'Array' ? 2 ** 32 - 2 : kind === 'Object' ? Symbol('probe') : {};
  const read = (): unknown => {
    if (kind === 'Array') return Reflect.get(collection, key as number);
    return kind === 'Object' ? (key as symbol) in collection : (collection as Set<unknown>).has(key);
  };
  const methods = [...keyedPrototypes.keys()].map((each): [object, string] => [each as object, 'has']);
  const found: Partial<Internals> = {};
  function onCall(self: object, name: string, value: unknown): void {
    if (name === 'has') found.native = self;
    else if (isObject(value) && ('lastChecked' in value || '_isEqual' in value)) found.keyTags = self;
  }
  tryRead(() =>
    intercepting([...methods, [Map.prototype, 'set'], [WeakMap.prototype, 'set']], key, onCall, read),
  );
  return found.keyTags && { keyTags: found.keyTags, native: found.native };
}

/** Such a class has no members. Its constructor returns a Proxy that claims to be an instance of it. */
function isProxyClass(prototype: object): boolean {
  return (
    ownKeysOf(prototype).length === 1 &&
    /new Proxy\(.*getPrototypeOf/s.test(sourceOf(constructorOf(prototype)))
  );
}

/** Tells from the prototypes alone which kind an object may be, so that no other object's code is run by a probe. */
function possibleKindOf(object: object): CollectionKind | undefined {
  const chain = prototypeChain(object);
  const index = chain.findIndex((each) => keyedPrototypes.has(each));
  if (index > 0) {
    const base = chain[index] as Set<unknown>;
    // A native method accepts only a native collection.
    if (tryRead(() => base.has.call(object, 0)) !== undefined) return undefined;
    const [, ...subclasses] = chain.slice(0, index);
    const library = subclasses.pop();
    const forwardsTag =
      library && sourceOf(ownDescriptor(library, Symbol.toStringTag)?.get).includes('return this');
    const isWrapper = !library || forwardsTag || isProxyClass(library);
    return isWrapper && !subclasses.some((each) => ownDescriptor(each, 'has'))
      ? keyedPrototypes.get(base)
      : undefined;
  }
  const [, prototype, parent] = chain;
  const kind = parent === Array.prototype ? 'Array' : parent === Object.prototype ? 'Object' : undefined;
  return kind && prototype && isProxyClass(prototype) ? kind : undefined;
}

export interface TrackedCollection {
  kind: CollectionKind;
  /** Holds the entries of a Map or a Set. Reading it tracks nothing. An array or an object has none. */
  native?: object;
}

const collections = new WeakMap<object, TrackedCollection>();
/** The prototypes of tracked arrays and objects, whose instances need no probe of their own. */
const proxyClasses = new WeakMap<object, TrackedCollection>();
const failedProbes = new WeakSet<object>();

export function trackedCollectionOf(object: object): TrackedCollection | undefined {
  const prototype = tryRead(() => Reflect.getPrototypeOf(object));
  if (!prototype || prototype === Object.prototype || prototype === Array.prototype) return undefined;
  const known = proxyClasses.get(prototype) ?? collections.get(object);
  if (known || failedProbes.has(object)) return known;
  const kind = possibleKindOf(object);
  if (!kind) return undefined;
  const internals = internalsOf(object, kind);
  const isKeyed = kind !== 'Array' && kind !== 'Object';
  if (!internals || (isKeyed && !internals.native)) return void failedProbes.add(object);
  const collection = { kind, native: internals.native };
  if (isKeyed) collections.set(object, collection);
  else proxyClasses.set(prototype, collection);
  return collection;
}
