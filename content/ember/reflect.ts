/** Reads of foreign objects that run none of their getters and never throw. */

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A Proxy can invent an endless chain of prototypes. */
const deepestChain = 100;

/** The object, then its prototypes. */
export function chainOf(object: object): object[] {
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

/** Follows a path of stored properties, own or inherited. A getter on the way gives `undefined`. */
export function stored(from: unknown, ...path: PropertyKey[]): unknown {
  let value = from;
  for (const key of path) value = isObject(value) ? descriptorOf(value, key)?.value : undefined;
  return value;
}

export function storedObject(from: unknown, ...path: PropertyKey[]): object | undefined {
  const value = stored(from, ...path);
  return isObject(value) ? value : undefined;
}

export function storedText(from: unknown, ...path: PropertyKey[]): string | undefined {
  const value = stored(from, ...path);
  return typeof value === 'string' ? value : undefined;
}

export function hasMethod(from: unknown, name: PropertyKey): boolean {
  return typeof stored(from, name) === 'function';
}

/** The entries of an Ember table, which by era is a Map, a dictionary or an `InheritingDict`. */
export function entriesOf(table: unknown): [string, unknown][] {
  if (table instanceof Map) return [...(table as Map<string, unknown>)];
  const dictionary = storedObject(table, 'dict') ?? table;
  return isObject(dictionary) ? Object.entries(dictionary) : [];
}

export function entryOf(table: unknown, key: string): unknown {
  if (table instanceof Map) return table.get(key);
  const dictionary = storedObject(table, 'dict') ?? table;
  return isObject(dictionary) ? ownDescriptor(dictionary, key)?.value : undefined;
}

/** What a thrown value says, without calling its `toString`. */
export function messageOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  if (chainOf(error).includes(DOMException.prototype)) return (error as DOMException).message;
  return storedText(error, 'message') || storedText(error, 'name') || 'An object was thrown';
}
