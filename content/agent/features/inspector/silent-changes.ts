// A timer may write to an object with no run loop. Comparing the shown values finds that for far less than a read costs.
import { itemsIn, maxComparedItems, untrackedSizeOf } from '../../../ember/bindings/untracked-state.ts';
import { tryRead } from '../../../ember/faults.ts';
import { isProxy } from '../../../ember/objects/proxies.ts';
import { dataProperty, isObject } from '../../../ember/reflect.ts';
import type { Property } from '../../../ember/subject.ts';
import { timeOf } from '../data/plain-values.ts';
import type { NestedRow } from './open-values.ts';
import type { RowPosition } from './rows.ts';

/** An object's preview shows only its first few keys. */
const maxPreviewedKeys = 10;

function contentsOf(value: unknown, maxKeys: number): unknown[] {
  if (!isObject(value) || isProxy(value) || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) {
    const length = Math.min(value.length, maxKeys);
    return [value.length, ...Array.from({ length }, (_, index) => dataProperty(value, index))];
  }
  const collection = untrackedSizeOf(value);
  if (collection) return [collection.size, ...itemsIn(value).slice(0, maxKeys)];
  const keys = Object.keys(value);
  return [timeOf(value), keys.length, ...keys.slice(0, maxKeys).map((key) => dataProperty(value, key))];
}

/** Returns a function that says whether these rows of an object may have changed since this call. */
export function snapshotOf(
  object: object | undefined,
  positions: RowPosition<NestedRow>[],
  total: number,
): () => boolean {
  const properties: Property[] = [];
  for (const position of positions) {
    // The rows of an open value are not compared, and neither are those of a very long list.
    if ('nested' in position || total > maxComparedItems) return () => true;
    if (position.index !== undefined) properties.push(position.visible.section.at(position.index));
  }
  const read = (): unknown[] =>
    properties
      .map((property) => property.peek()?.value)
      .flatMap((value) => [value, ...contentsOf(value, maxPreviewedKeys)])
      .concat(contentsOf(object, maxComparedItems));
  // Some objects cannot be read at all, such as a window of another origin.
  const before = tryRead(read);
  return () => {
    const now = before && tryRead(read);
    return !now || now.length !== before.length || now.some((each, index) => !Object.is(each, before[index]));
  };
}
