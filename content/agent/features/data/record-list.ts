import type { ChangeKind, Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Job } from '../../runtime/slices.ts';
import { addedEntries, indexEnd, type IndexEnd, maxTrackedChanges } from './index-growth.ts';
import type { Predicate } from './search.ts';
import { mergeEntries, type SortOrder, sortEntries } from './sorting.ts';

/**
 * The records that match a search, in order. It holds one pointer for each, and reads again only those that changed.
 */
export class RecordList {
  /** Until the first update ends, this has the matches so far, or nothing if they still have to be sorted. */
  rows: Entry[] = [];
  isComplete = false;
  /** The rows in the store's order. */
  private matches: Entry[] = [];
  /** The entries that changed since the last update, or `undefined` if everything must be read again. */
  private changed: Set<Entry> | undefined;
  private size = 0;
  /** This is set only for a list of one model. */
  private end: IndexEnd | undefined;

  constructor(
    private readonly store: Store,
    private readonly types: string[],
    private readonly predicates: Map<string, Predicate> | undefined,
    private readonly order: SortOrder | undefined,
  ) {}

  /** Returns whether the change may affect which records are listed, or their order. */
  markChanged(entry: Entry, change: ChangeKind): boolean {
    if (change === 'content' && !this.predicates && !this.order) return false;
    if (this.changed && this.changed.add(entry).size > maxTrackedChanges) this.changed = undefined;
    return true;
  }

  isStale(): boolean {
    if (this.changed?.size === 0 && this.size !== this.storeSize()) this.changed = undefined;
    return this.changed?.size !== 0;
  }

  /** Sorts the matches of a list that differs from this one only in its order, in place of a first update. */
  *reorder({ matches, size, end }: RecordList): Job<void> {
    Object.assign(this, { matches, size, end, changed: new Set() });
    this.rows = this.order ? yield* sortEntries(matches, this.order) : matches;
    this.isComplete = true;
  }

  *update(): Job<void> {
    const { changed, order } = this;
    this.changed = new Set();
    this.size = this.storeSize();
    const added = changed && (yield* this.addedMatches(changed));
    const changedMatches = added ?? [];
    const matches = added ? this.matches.concat(added) : [];
    if (!this.isComplete && !order) this.rows = matches;
    if (!added && !(yield* this.filter(matches, changed, changedMatches))) {
      this.changed = undefined;
      return yield* this.update();
    }
    let rows = matches;
    if (order && changed) {
      const unchanged = added ? this.rows : yield* without(this.rows, changed);
      rows = yield* mergeEntries(unchanged, yield* sortEntries(changedMatches, order), order);
    } else if (order) rows = yield* sortEntries(matches, order);
    Object.assign(this, { rows, matches, isComplete: true });
  }

  /** Returns the new records that match, if nothing else has changed. */
  private *addedMatches(changed: Set<Entry>): Job<Entry[] | undefined> {
    const {
      store,
      end,
      types: [type = ''],
    } = this;
    const added = end && this.size > end.size ? yield* addedEntries(store, type, end, changed) : undefined;
    if (!end || !added) return undefined;
    const predicate = this.predicates?.get(type);
    const matches: Entry[] = [];
    for (const [index, entry] of added.entries()) {
      if (store.isLoaded(entry) && (!predicate || predicate(entry))) matches.push(entry);
      if (index % 128 === 127) yield;
    }
    this.end = indexEnd(end.size + added.length, added.at(-1) ?? end.last?.deref());
    return matches;
  }

  private storeSize(): number {
    return this.types.reduce((sum, type) => sum + this.store.size(type), 0);
  }

  /**
   * Walks the store in step with the previous matches, so that an unchanged record is neither read nor looked up. It
   * returns false if they do not line up, which means that a record left the store with no notification.
   */
  private *filter(matches: Entry[], changed: Set<Entry> | undefined, changedMatches: Entry[]): Job<boolean> {
    const { store } = this;
    const unchanged = changed ? yield* without(this.matches, changed) : [];
    let next = 0;
    let steps = 0;
    let entry: Entry | undefined;
    for (const type of this.types) {
      const predicate = this.predicates?.get(type);
      for (entry of store.entries(type)) {
        if (entry === unchanged[next]) {
          matches.push(entry);
          next++;
        } else if (
          (!changed || changed.has(entry)) &&
          store.isLoaded(entry) &&
          (!predicate || predicate(entry))
        ) {
          matches.push(entry);
          if (changed) changedMatches.push(entry);
        }
        if (++steps % 128 === 0) yield;
      }
    }
    this.end = this.types.length === 1 ? indexEnd(steps, entry) : undefined;
    // An older store's index is an array, so a removal while this job is paused shifts the entries and some are
    // skipped.
    if (this.storeSize() < this.size) this.changed = undefined;
    return next === unchanged.length;
  }
}

function* without(entries: Entry[], excluded: Set<Entry>): Job<Entry[]> {
  const remaining: Entry[] = [];
  let steps = 0;
  for (const entry of entries) {
    if (!excluded.has(entry)) remaining.push(entry);
    if (++steps % 2048 === 0) yield;
  }
  return remaining;
}
