// These functions read the page's objects without running their getters, and do not throw on a hostile Proxy.

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A Proxy can invent an endless chain of prototypes. */
const maxChainLength = 100;

/** Returns the object followed by its prototypes. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  try {
    let current: object | null = object;
    for (; current && chain.length < maxChainLength; current = Reflect.getPrototypeOf(current))
      chain.push(current);
  } catch {
    // A revoked Proxy has no chain to show.
  }
  return chain;
}

/** Proxies that are known to run app code even to describe or list a property. These functions find none on them. */
export const opaqueProxies = new WeakSet<object>();

/** For each setter that `Watch` has put on a property, this gives the descriptor that would be there without it. */
export const disguises = new WeakMap<object, () => PropertyDescriptor | undefined>();

function undisguisedDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
  const disguise = descriptor?.set && disguises.get(descriptor.set);
  return disguise ? disguise() : descriptor;
}

/** Whether an object has this key of its own only because `Watch` waits for a write to an inherited value. */
export function isWatchPlaceholder(object: object, key: PropertyKey): boolean {
  if (opaqueProxies.has(object) || ownDescriptor(object, key)) return false;
  try {
    return disguises.has(Reflect.getOwnPropertyDescriptor(object, key)?.set as object);
  } catch {
    // The object is a Proxy that is revoked or whose trap throws.
    return false;
  }
}

export function ownDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  if (opaqueProxies.has(object)) return undefined;
  try {
    return undisguisedDescriptor(object, key);
  } catch {
    // The object is a Proxy that is revoked or whose trap throws.
    return undefined;
  }
}

export function descriptorOf(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  if (opaqueProxies.has(object)) return undefined;
  try {
    let current: object | null = object;
    for (
      let depth = 0;
      current && depth < maxChainLength;
      depth++, current = Reflect.getPrototypeOf(current)
    ) {
      const descriptor = undisguisedDescriptor(current, key);
      if (descriptor) return descriptor;
    }
  } catch {
    // The chain has a Proxy that is revoked or whose trap throws.
  }
  return undefined;
}

/** Returns the objects in a prototype chain that define a member. The app's come first and the framework's last. */
export function prototypesDefining(object: object | undefined, key: string): object[] {
  return object ? prototypeChain(object).filter((each) => ownDescriptor(each, key)) : [];
}

/** Returns the framework's own definition of a member, ignoring the app's overrides. */
export function baseDescriptor(object: object, key: string): PropertyDescriptor | undefined {
  const base = prototypesDefining(object, key).at(-1);
  return base && ownDescriptor(base, key);
}

/** Returns the class that has exactly this object as its `prototype`. */
export function constructorOf(prototype: object): unknown {
  return ownDescriptor(prototype, 'constructor')?.value;
}

export function sourceOf(method: unknown): string {
  return typeof method === 'function' ? Function.prototype.toString.call(method) : '';
}

/** The last form is what Ember 1.13 leaves on a property that it has stopped watching. */
const mandatorySetterSource =
  /You must use (?:Ember\.)?set\(\)|You attempted to update|delete m\.values\[keyName\]/;

/** Development builds hide each watched property behind an accessor that demands `Ember.set`. */
export function isMandatorySetter({ set }: PropertyDescriptor): boolean {
  return set !== undefined && mandatorySetterSource.test(sourceOf(set));
}

/** Follows a path of data properties, own or inherited. A getter on the way gives `undefined`. */
export function dataProperty(from: unknown, ...path: PropertyKey[]): unknown {
  let value = from;
  for (const key of path) {
    const descriptor = isObject(value) ? descriptorOf(value, key) : undefined;
    value = descriptor && isMandatorySetter(descriptor) ? descriptor.get?.call(value) : descriptor?.value;
  }
  return value;
}

export function ownKeysOf(object: object): (string | symbol)[] {
  if (opaqueProxies.has(object)) return [];
  try {
    return Reflect.ownKeys(object);
  } catch {
    // The object is a Proxy that is revoked or whose trap throws.
    return [];
  }
}

/** Ember keeps private properties under symbols, or in older builds under strings like `__OWNER__ember12__`. */
export function privateProperty(object: object, name: string): unknown {
  const key = ownKeysOf(object).find((each) =>
    typeof each === 'symbol' ? each.description === name : each.startsWith(`__${name}__`),
  );
  return key === undefined ? undefined : dataProperty(object, key);
}

export function objectProperty(from: unknown, ...path: PropertyKey[]): object | undefined {
  const value = dataProperty(from, ...path);
  return isObject(value) ? value : undefined;
}

export function stringProperty(from: unknown, ...path: PropertyKey[]): string | undefined {
  const value = dataProperty(from, ...path);
  return typeof value === 'string' ? value : undefined;
}

export function hasMethod(from: unknown, name: PropertyKey): boolean {
  return typeof dataProperty(from, name) === 'function';
}

/**
 * Returns the entries of one of Ember's tables. Depending on the version, that is a Map, a dictionary or an
 * `InheritingDict`.
 */
export function entriesOf(table: unknown): [string, unknown][] {
  if (table instanceof Map) return [...(table as Map<string, unknown>)];
  const dictionary = objectProperty(table, 'dict') ?? table;
  return isObject(dictionary) ? Object.entries(dictionary) : [];
}

export function entryOf(table: unknown, key: string): unknown {
  if (table instanceof Map) return table.get(key);
  const dictionary = objectProperty(table, 'dict') ?? table;
  return isObject(dictionary) ? ownDescriptor(dictionary, key)?.value : undefined;
}

/** Returns the message of a thrown value, without calling its `toString`. */
export function messageOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  if (prototypeChain(error).includes(DOMException.prototype)) return (error as DOMException).message;
  return stringProperty(error, 'message') || stringProperty(error, 'name') || 'An object was thrown';
}

/** Browsers provide `stack` through a native getter, which is safe to call. A getter of the app's is not called. */
export function stackOf(error: object): string | undefined {
  const { get, value } = descriptorOf(error, 'stack') ?? {};
  try {
    const stack: unknown = sourceOf(get).includes('[native code]') ? get?.call(error) : value;
    return typeof stack === 'string' ? stack : undefined;
  } catch {
    // Chromium formats a stack on its first read, with the app's `Error.prepareStackTrace`, which may throw.
    return undefined;
  }
}

/** Returns the capitalised key, such as `App` or `PostsRoute`, under which a namespace holds a value. */
export function namespaceKeyOf(holder: object, value: object): string | undefined {
  return ownKeysOf(holder).find(
    (key): key is string =>
      typeof key === 'string' && /^[A-Z]/.test(key) && ownDescriptor(holder, key)?.value === value,
  );
}

/** Returns the array under the first of these keys that holds one, or an empty array. */
export function firstArrayProperty(holder: unknown, ...keys: string[]): unknown[] {
  return (
    keys.map((key) => dataProperty(holder, key)).find((list): list is unknown[] => Array.isArray(list)) ?? []
  );
}
