import type { Change, Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Job } from '../../runtime/slices.ts';
import type { Test } from './matching.ts';
import { mergeEntries, type Order, sortEntries } from './sorting.ts';

/** With more changes than this, starting again is cheaper than following each. */
const mostFollowed = 10_000;

/** The records that a search finds, in order. It holds one pointer for each, and reads again only what changed. */
export class Listing {
  /** Until the first update ends, the matches so far; or nothing, if they are still to be sorted. */
  rows: Entry[] = [];
  complete = false;
  /** The rows in the store's order. */
  private matches: Entry[] = [];
  /** Absent when everything must be read again. */
  private changed: Set<Entry> | undefined;
  private size = 0;

  constructor(
    private readonly store: Store,
    private readonly types: string[],
    private readonly tests: Map<string, Test> | undefined,
    private readonly order: Order | undefined,
  ) {}

  note(entry: Entry, change: Change): void {
    if (change === 'content' && !this.tests && !this.order) return;
    if (this.changed && this.changed.add(entry).size > mostFollowed) this.changed = undefined;
  }

  isStale(): boolean {
    if (this.changed?.size === 0 && this.size !== this.storeSize()) this.changed = undefined;
    return this.changed?.size !== 0;
  }

  *update(): Job<void> {
    const { changed, order } = this;
    this.changed = new Set();
    this.size = this.storeSize();
    const fresh: Entry[] = [];
    const matches: Entry[] = [];
    if (!this.complete && !order) this.rows = matches;
    if (!(yield* this.filter(matches, changed, fresh))) {
      this.changed = undefined;
      return yield* this.update();
    }
    let rows = matches;
    if (order && changed) {
      rows = yield* mergeEntries(yield* without(this.rows, changed), yield* sortEntries(fresh, order), order);
    } else if (order) rows = yield* sortEntries(matches, order);
    Object.assign(this, { rows, matches, complete: true });
  }

  private storeSize(): number {
    return this.types.reduce((sum, type) => sum + this.store.size(type), 0);
  }

  /**
   * Walks the store beside the last matches, so a record that has not changed is neither read nor looked up.
   * False when they do not line up, because something left the store unannounced.
   */
  private *filter(matches: Entry[], changed: Set<Entry> | undefined, fresh: Entry[]): Job<boolean> {
    const { store } = this;
    const kept = changed ? yield* without(this.matches, changed) : [];
    let next = 0;
    let steps = 0;
    for (const type of this.types) {
      const test = this.tests?.get(type);
      for (const entry of store.entries(type)) {
        if (entry === kept[next]) {
          matches.push(entry);
          next++;
        } else if ((!changed || changed.has(entry)) && store.isLoaded(entry) && (!test || test(entry))) {
          matches.push(entry);
          if (changed) fresh.push(entry);
        }
        if (++steps % 128 === 0) yield;
      }
    }
    // An older store's index is an array, which a removal during a pause shifts under us.
    if (this.storeSize() < this.size) this.changed = undefined;
    return next === kept.length;
  }
}

function* without(entries: Entry[], left: Set<Entry>): Job<Entry[]> {
  const kept: Entry[] = [];
  let steps = 0;
  for (const entry of entries) {
    if (!left.has(entry)) kept.push(entry);
    if (++steps % 2048 === 0) yield;
  }
  return kept;
}
