import type { ValueType } from '../../../extension/protocol/value.ts';
import { tryRead } from '../faults.ts';
import {
  prototypeChain,
  constructorOf,
  hasMethod,
  ownDescriptor,
  sourceOf,
  dataProperty,
  stringProperty,
} from '../reflect.ts';

/** The kind of an object, which decides how it is previewed and which contents the inspector lists. */
export type Shape =
  | 'function'
  | 'array'
  | 'map'
  | 'set'
  | 'date'
  | 'promise'
  | 'element'
  | 'error'
  | 'regexp'
  | 'object'
  | 'instance';

/** Built-ins are looked up by class name, because `instanceof` fails for an object from another frame. */
const builtIns = new Map<string | undefined, [Shape, brandCheck: (object: object) => unknown]>([
  ['Map', ['map', (object) => Map.prototype.has.call(object, 0)]],
  ['Set', ['set', (object) => Set.prototype.has.call(object, 0)]],
  ['Date', ['date', (object) => Date.prototype.getTime.call(object)]],
  ['RegExp', ['regexp', (object) => builtInGet(RegExp.prototype, 'source', object)]],
  ['Node', ['element', (object) => builtInGet(Node.prototype, 'nodeType', object)]],
  ['Promise', ['promise', () => true]],
  ['Error', ['error', () => true]],
]);

/** Calls the browser's own getter, even if the app has overridden it. */
export function builtInGet(prototype: object, key: string, object: object): unknown {
  return ownDescriptor(prototype, key)?.get?.call(object);
}

export function isRsvpPromise(object: object): boolean {
  return hasMethod(object, 'then') && ownDescriptor(object, '_subscribers') !== undefined;
}

/** Throws on a revoked Proxy, or on one whose traps throw. */
export function shapeOf(object: object): Shape {
  if (typeof object === 'function') return 'function';
  if (Array.isArray(object) || (ArrayBuffer.isView(object) && dataProperty(object, 'BYTES_PER_ELEMENT')))
    return 'array';
  if (isRsvpPromise(object)) return 'promise';
  const prototype = Reflect.getPrototypeOf(object);
  if (!prototype || stringProperty(constructorOf(prototype), 'name') === 'Object') return 'object';
  for (const ancestor of prototypeChain(prototype)) {
    const builtIn = builtIns.get(stringProperty(constructorOf(ancestor), 'name'));
    if (!builtIn) continue;
    const [shape, brandCheck] = builtIn;
    // The check throws for an object that only inherits from the built-in, as a tracked Map does.
    const isGenuine = tryRead(() => {
      brandCheck(object);
      return true;
    });
    return isGenuine ? shape : 'instance';
  }
  return 'instance';
}

export function lengthOf(array: object): number {
  const length = Array.isArray(array)
    ? dataProperty(array, 'length')
    : builtInGet(Reflect.getPrototypeOf(Uint8Array.prototype) as object, 'length', array);
  return typeof length === 'number' ? length : 0;
}

export function sizeOf(collection: object, shape: 'map' | 'set'): number {
  return builtInGet(shape === 'map' ? Map.prototype : Set.prototype, 'size', collection) as number;
}

export function valueTypeOf(shape: Shape): ValueType {
  if (shape === 'map' || shape === 'set') return 'collection';
  return shape === 'regexp' ? 'instance' : shape;
}

/** Recognises a native class, and one that `.extend()` created. */
export function isClass(method: object): boolean {
  return dataProperty(method, 'isClass') === true || sourceOf(method).startsWith('class');
}

/** Older versions of Ember store their meta and ids in such keys, even on a plain object. */
export function isEmberKey(key: string): boolean {
  return key.startsWith('__ember');
}

/** Recognises the keys that only Ember uses, which a copy of an object's data leaves out. */
export function isEmberInternalKey(key: string): boolean {
  return isEmberKey(key) || /^(__nextSuper$|_super$|__OWNER__)/.test(key);
}
