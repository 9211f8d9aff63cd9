import type { ChangeKind, Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Job } from '../../runtime/slices.ts';
import type { Predicate } from './search.ts';
import { mergeEntries, type SortOrder, sortEntries } from './sorting.ts';

/** With more changes than this, reading everything again is cheaper than applying each change. */
const maxTrackedChanges = 10_000;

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

  constructor(
    private readonly store: Store,
    private readonly types: string[],
    private readonly predicates: Map<string, Predicate> | undefined,
    private readonly order: SortOrder | undefined,
  ) {}

  markChanged(entry: Entry, change: ChangeKind): void {
    if (change === 'content' && !this.predicates && !this.order) return;
    if (this.changed && this.changed.add(entry).size > maxTrackedChanges) this.changed = undefined;
  }

  isStale(): boolean {
    if (this.changed?.size === 0 && this.size !== this.storeSize()) this.changed = undefined;
    return this.changed?.size !== 0;
  }

  *update(): Job<void> {
    const { changed, order } = this;
    this.changed = new Set();
    this.size = this.storeSize();
    const changedMatches: Entry[] = [];
    const matches: Entry[] = [];
    if (!this.isComplete && !order) this.rows = matches;
    if (!(yield* this.filter(matches, changed, changedMatches))) {
      this.changed = undefined;
      return yield* this.update();
    }
    let rows = matches;
    if (order && changed) {
      rows = yield* mergeEntries(
        yield* without(this.rows, changed),
        yield* sortEntries(changedMatches, order),
        order,
      );
    } else if (order) rows = yield* sortEntries(matches, order);
    Object.assign(this, { rows, matches, isComplete: true });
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
    for (const type of this.types) {
      const predicate = this.predicates?.get(type);
      for (const entry of store.entries(type)) {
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
