// Reads the state whose changes Ember does not see, and keeps a record of each read that is cheap to compare later.
import type { App } from '../app.ts';
import { isProxy } from '../objects/proxies.ts';
import { dataProperty, descriptorOf, isMandatorySetter, isObject } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';

export type CollectionKind = 'array' | 'Map' | 'Set';

/** What one read of untracked state gave. */
export type Snapshot =
  | { kind: 'field'; holder: object; key: string; value: unknown }
  | { kind: 'size'; holder: object; value: number }
  | { kind: 'items'; holder: object; value: unknown[] };

export const maxComparedItems = 1_000;

let recorded: Snapshot[] | undefined;

/** Adds a snapshot to the list for each read of untracked state that `work` makes. */
export function recordSnapshots<Result>(snapshots: Snapshot[], work: () => Result): Result {
  recorded = snapshots;
  try {
    return work();
  } finally {
    recorded = undefined;
  }
}

/** A Proxy around a collection may well track its changes, and reading it would run its traps. */
function collectionKindOf(value: unknown): CollectionKind | undefined {
  if (typeof value !== 'object' || !value || isProxy(value)) return undefined;
  const prototype = Reflect.getPrototypeOf(value);
  if (prototype === Array.prototype) return Array.isArray(value) ? 'array' : undefined;
  return prototype === Map.prototype ? 'Map' : prototype === Set.prototype ? 'Set' : undefined;
}

function sizeOf(collection: object): number {
  return Array.isArray(collection) ? collection.length : (collection as Set<unknown>).size;
}

/** Returns the first values of a built-in collection, or all keys and values of a plain object. */
export function itemsIn(holder: object): unknown[] {
  if (Array.isArray(holder)) return Array.prototype.slice.call(holder, 0, maxComparedItems) as unknown[];
  if (!(holder instanceof Map || holder instanceof Set))
    return Object.keys(holder).flatMap((key) => [key, dataProperty(holder, key)]);
  const items: unknown[] = [];
  for (const item of holder.values()) if (items.push(item) === maxComparedItems) break;
  return items;
}

export function noteItems(holder: object): void {
  recorded?.push({ kind: 'items', holder, value: itemsIn(holder) });
}

/** Returns the size of a built-in collection, whose changes are never tracked. */
export function untrackedSizeOf(value: unknown): { kind: CollectionKind; size: number } | undefined {
  const kind = collectionKindOf(value);
  if (!kind) return undefined;
  const size = sizeOf(value as object);
  recorded?.push({ kind: 'size', holder: value as object, value: size });
  return { kind, size };
}

/** Returns the value of a plain field. A tracked property, a getter and a Proxy's property give `undefined`. */
export function untrackedValueOf(app: App, holder: unknown, key: string): PeekResult {
  if (!isObject(holder)) return undefined;
  const collection = key === 'size' && !Array.isArray(holder) ? untrackedSizeOf(holder) : undefined;
  if (collection) return { value: collection.size };
  const descriptor = descriptorOf(holder, key);
  if (descriptor && !('value' in descriptor || isMandatorySetter(descriptor))) return undefined;
  if (isProxy(holder)) return undefined;
  // A key that is missing now may be assigned later.
  recorded?.push({ kind: 'field', holder, key, value: dataProperty(holder, key) });
  return descriptor && app.objects.peek(holder, key);
}

export function hasChanged(snapshot: Snapshot): boolean {
  if (snapshot.kind === 'field')
    return !Object.is(dataProperty(snapshot.holder, snapshot.key), snapshot.value);
  if (snapshot.kind === 'size') return sizeOf(snapshot.holder) !== snapshot.value;
  const items = itemsIn(snapshot.holder);
  const { value } = snapshot;
  return items.length !== value.length || items.some((item, index) => !Object.is(item, value[index]));
}
