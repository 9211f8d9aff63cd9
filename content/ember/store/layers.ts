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
  return Boolean(values) && Object.keys(values as AttributeValues).length > 0;
}

/** A subclass of a cache or a record data that overrides `getAttr` may return something that no layer holds. */
export function overridesGetAttr(holder: object): boolean {
  return prototypesDefining(holder, 'getAttr').length > 1;
}
