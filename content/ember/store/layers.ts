import { prototypesDefining } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import type { AttributeLayers, AttributeValues } from './reader.ts';

export function valueIn(layer: AttributeValues | null | undefined, key: string): PeekResult {
  return layer && Object.hasOwn(layer, key) ? { value: layer[key] } : undefined;
}

export function changedValue({ local, inFlight }: AttributeLayers, key: string): PeekResult {
  return valueIn(local, key) ?? valueIn(inFlight, key);
}

export function latestValue(layers: AttributeLayers, key: string): PeekResult {
  return changedValue(layers, key) ?? valueIn(layers.saved, key);
}

export function hasKeys(values: AttributeValues | null | undefined): boolean {
  for (const key in values) if (Object.hasOwn(values, key)) return true;
  return false;
}

/** An export asks about every record, and up to Ember Data 4.11 each one has a holder of its own. */
const overridesByPrototype = new WeakMap<object, boolean>();

/** A subclass of a cache or a record data that overrides `getAttr` may return something that no layer holds. */
export function overridesGetAttr(holder: object): boolean {
  const prototype = Reflect.getPrototypeOf(holder) ?? holder;
  if (!overridesByPrototype.has(prototype))
    overridesByPrototype.set(prototype, prototypesDefining(prototype, 'getAttr').length > 1);
  return overridesByPrototype.get(prototype) === true || Object.hasOwn(holder, 'getAttr');
}
