import { recordStates, type Selection } from '../../../../extension/protocol/data.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import { ByteKeys } from '../../runtime/byte-keys.ts';
import type { Job } from '../../runtime/slices.ts';
import { writeSortKey } from './sort-keys.ts';

/** Adds a record's key to the list of keys. */
export type SortOrder = (keys: ByteKeys, entry: Entry) => void;

export function sortOrderOf(store: Store, { type, sort }: Selection): SortOrder | undefined {
  if (!sort) return undefined;
  const field =
    type === undefined ? undefined : store.fields(type).find(({ name }) => `.${name}` === sort.column);
  const columns: Record<string, ((entry: Entry) => unknown) | undefined> = {
    id(entry) {
      const id = store.idOf(entry);
      return id !== null && /^\d{1,15}$/.test(id) ? Number(id) : id;
    },
    model: (entry) => store.typeOf(entry),
    state: (entry) => store.states(entry).map((state) => recordStates.indexOf(state))[0],
  };
  const layersOf = store.layersInOrder?.();
  const valueOf = field
    ? (entry: Entry): unknown => store.attribute(entry, field, layersOf?.(entry))?.value
    : columns[sort.column];
  return (
    valueOf && ((keys, entry) => writeSortKey(keys, valueOf(entry), store.idOf(entry) ?? '', sort.descending))
  );
}

export function* sortEntries(entries: Entry[], addKey: SortOrder): Job<Entry[]> {
  const keys = new ByteKeys(entries.length);
  for (let index = 0; index < entries.length; index++) {
    addKey(keys, entries[index] as Entry);
    if (index % 256 === 255) yield;
  }
  const order = yield* keys.sortedOrder();
  const sorted = entries.slice();
  for (let index = 0; index < order.length; index++) {
    sorted[index] = entries[order[index] as number] as Entry;
    if (index % 8192 === 8191) yield;
  }
  return sorted;
}

/**
 * Merges a few sorted records into a long sorted list. It uses binary search, so that few of the list's records are
 * read.
 */
export function* mergeEntries(many: Entry[], few: Entry[], addKey: SortOrder): Job<Entry[]> {
  const merged: Entry[] = [];
  const pair = new ByteKeys(2);
  let taken = 0;
  function* takeUntil(end: number): Job<void> {
    while (taken < end) if (merged.push(many[taken++] as Entry) % 8192 === 0) yield;
  }
  for (const entry of few) {
    let low = taken;
    for (let high = many.length; low < high;) {
      const middle = (low + high) >>> 1;
      pair.clear();
      addKey(pair, many[middle] as Entry);
      addKey(pair, entry);
      if (pair.compare(0, 1) <= 0) low = middle + 1;
      else high = middle;
    }
    yield* takeUntil(low);
    merged.push(entry);
    yield;
  }
  yield* takeUntil(many.length);
  return merged;
}
