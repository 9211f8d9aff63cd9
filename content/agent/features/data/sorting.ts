import { recordStates, type Selection } from '../../../../extension/protocol/data.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Job } from '../../runtime/slices.ts';
import { textOf, timeOf } from './plain-values.ts';

/** Numbers sort before strings, and empty values come last in either direction. */
type SortKey = number | string | undefined;

export interface SortOrder {
  keyOf(entry: Entry): SortKey;
  /** The id breaks ties, so that a record keeps its position when something else about it changes. */
  idOf(entry: Entry): string;
  direction: 1 | -1;
}

/**
 * Returns a string that `<` orders naturally: ignoring case, with é beside e, and 9 before 10. A collator is far
 * slower.
 */
function textKey(text: string): string {
  const short = text.slice(0, 100).toLowerCase();
  const plain = /[^ -~]/.test(short) ? short.normalize('NFD').replace(/\p{M}/gu, '') : short;
  return plain.replace(/\d+/g, (digits) => `0${String.fromCharCode(48 + digits.length)}${digits}`);
}

function sortKeyOf(value: unknown): SortKey {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'string') return textKey(value);
  const number =
    typeof value === 'object' ? timeOf(value) : typeof value === 'symbol' ? undefined : Number(value);
  if (number === undefined) return textKey(textOf(value, true));
  return Number.isNaN(number) ? undefined : number;
}

export function sortOrderOf(store: Store, { type, sort }: Selection): SortOrder | undefined {
  if (!sort) return undefined;
  const field =
    type === undefined ? undefined : store.fields(type).find(({ name }) => `.${name}` === sort.column);
  const keys: Record<string, SortOrder['keyOf'] | undefined> = {
    id(entry) {
      const id = store.idOf(entry);
      return id !== null && /^\d{1,15}$/.test(id) ? Number(id) : sortKeyOf(id);
    },
    model: (entry) => store.typeOf(entry),
    state: (entry) => store.states(entry).map((state) => recordStates.indexOf(state))[0],
  };
  const keyOf = field
    ? (entry: Entry): SortKey => sortKeyOf(store.attribute(entry, field)?.value)
    : keys[sort.column];
  return keyOf && { keyOf, idOf: (entry) => store.idOf(entry) ?? '', direction: sort.descending ? -1 : 1 };
}

function compareKeys(a: SortKey, b: SortKey, direction: number): number {
  if (a === b) return 0;
  if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
  if (typeof a !== typeof b) return typeof a === 'number' ? -direction : direction;
  return a < b ? -direction : direction;
}

function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
}

/** This is a merge sort, because the built-in sort cannot yield to the page. */
export function* sortEntries(entries: Entry[], order: SortOrder): Job<Entry[]> {
  const { length } = entries;
  const keys: SortKey[] = [];
  const ids: string[] = [];
  let from = new Uint32Array(length);
  let to = new Uint32Array(length);
  for (const entry of entries) {
    from[keys.length] = keys.length;
    ids.push(order.idOf(entry));
    if (keys.push(order.keyOf(entry)) % 256 === 0) yield;
  }
  const inOrder = (a: number, b: number): boolean =>
    (compareKeys(keys[a], keys[b], order.direction) || compareIds(ids[a] as string, ids[b] as string)) <= 0;
  for (let width = 1; width < length; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeLeft =
          right === end || (left < middle && inOrder(from[left] as number, from[right] as number));
        to[at] = from[takeLeft ? left++ : right++] as number;
        if (at % 4096 === 4095) yield;
      }
    }
  }
  const sorted: Entry[] = [];
  for (const index of from) if (sorted.push(entries[index] as Entry) % 8192 === 0) yield;
  return sorted;
}

/**
 * Merges a few sorted records into a long sorted list. It uses binary search, so that few of the list's records are
 * read.
 */
export function* mergeEntries(many: Entry[], few: Entry[], order: SortOrder): Job<Entry[]> {
  const merged: Entry[] = [];
  let taken = 0;
  function* takeUntil(end: number): Job<void> {
    while (taken < end) if (merged.push(many[taken++] as Entry) % 8192 === 0) yield;
  }
  for (const entry of few) {
    const key = order.keyOf(entry);
    let low = taken;
    for (let high = many.length; low < high;) {
      const middle = (low + high) >>> 1;
      const other = many[middle] as Entry;
      const comparison =
        compareKeys(order.keyOf(other), key, order.direction) ||
        compareIds(order.idOf(other), order.idOf(entry));
      if (comparison <= 0) low = middle + 1;
      else high = middle;
    }
    yield* takeUntil(low);
    merged.push(entry);
    yield;
  }
  yield* takeUntil(many.length);
  return merged;
}
