import { ownDescriptor, ownKeysOf, prototypeChain } from '../reflect.ts';
import { isTrackedAccessor } from './cached-values.ts';

const trackedNames = new WeakMap<object, string[]>();

function stringKeysWhere(holder: object, test: (descriptor: PropertyDescriptor) => unknown): string[] {
  return ownKeysOf(holder).filter(
    (key): key is string => typeof key === 'string' && !!test(ownDescriptor(holder, key) ?? {}),
  );
}

function trackedNamesOf(prototype: object): string[] {
  const names = trackedNames.get(prototype) ?? stringKeysWhere(prototype, isTrackedAccessor);
  trackedNames.set(prototype, names);
  return names;
}

/** Lists where an instance keeps its state: its own enumerable properties, then the tracked ones of its classes. */
export function fieldNamesOf(object: object): string[] {
  const own = stringKeysWhere(object, ({ enumerable }) => enumerable);
  return [...new Set([...own, ...prototypeChain(object).slice(1).flatMap(trackedNamesOf)])];
}
