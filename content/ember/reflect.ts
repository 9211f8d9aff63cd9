/** Reads of foreign objects that run none of their getters and never throw. */

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A Proxy can invent an endless chain of prototypes. */
const deepestChain = 100;

/** The object, then its prototypes. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  try {
    let link: object | null = object;
    for (; link && chain.length < deepestChain; link = Reflect.getPrototypeOf(link)) chain.push(link);
  } catch {
    // A revoked Proxy has no chain to show.
  }
  return chain;
}

export function ownDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  try {
    return Reflect.getOwnPropertyDescriptor(object, key);
  } catch {
    return undefined;
  }
}

export function descriptorOf(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  try {
    let link: object | null = object;
    for (let depth = 0; link && depth < deepestChain; depth++, link = Reflect.getPrototypeOf(link)) {
      const descriptor = Reflect.getOwnPropertyDescriptor(link, key);
      if (descriptor) return descriptor;
    }
  } catch {
    // Its traps threw.
  }
  return undefined;
}

/** The links of a chain that define a member, the app's first and the framework's last. */
export function prototypesDefining(object: object | undefined, key: string): object[] {
  return object ? prototypeChain(object).filter((link) => ownDescriptor(link, key)) : [];
}

/** The framework's own definition of a member, under whatever the app has put over it. */
export function baseDescriptor(object: object, key: string): PropertyDescriptor | undefined {
  const base = prototypesDefining(object, key).at(-1);
  return base && ownDescriptor(base, key);
}

/** The class whose prototype this very link is. */
export function constructorOf(link: object): unknown {
  return ownDescriptor(link, 'constructor')?.value;
}

export function sourceOf(method: unknown): string {
  return typeof method === 'function' ? Function.prototype.toString.call(method) : '';
}

/** Development builds hide each watched property behind an accessor that demands `Ember.set`. */
export function isMandatorySetter({ set }: PropertyDescriptor): boolean {
  return set !== undefined && /You must use (?:Ember\.)?set\(\)|You attempted to update/.test(sourceOf(set));
}

/** Follows a path of stored properties, own or inherited. A getter on the way gives `undefined`. */
export function dataProperty(from: unknown, ...path: PropertyKey[]): unknown {
  let value = from;
  for (const key of path) {
    const descriptor = isObject(value) ? descriptorOf(value, key) : undefined;
    value = descriptor && isMandatorySetter(descriptor) ? descriptor.get?.call(value) : descriptor?.value;
  }
  return value;
}

export function ownKeysOf(object: object): (string | symbol)[] {
  try {
    return Reflect.ownKeys(object);
  } catch {
    return [];
  }
}

/** Ember keeps private slots under symbols, or in older builds under strings like `__OWNER__ember12__`. */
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

/** The entries of an Ember table, which by era is a Map, a dictionary or an `InheritingDict`. */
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

/** What a thrown value says, without calling its `toString`. */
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

/** The capitalised key, such as `App` or `PostsRoute`, under which a namespace holds a value. */
export function namespaceKeyOf(holder: object, value: object): string | undefined {
  return ownKeysOf(holder).find(
    (key): key is string =>
      typeof key === 'string' && /^[A-Z]/.test(key) && ownDescriptor(holder, key)?.value === value,
  );
}

/** The first of these keys that holds a list. */
export function firstArrayProperty(holder: unknown, ...keys: string[]): unknown[] {
  return (
    keys.map((key) => dataProperty(holder, key)).find((list): list is unknown[] => Array.isArray(list)) ?? []
  );
}
