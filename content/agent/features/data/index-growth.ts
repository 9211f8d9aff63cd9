// A push of new records only adds to the end of a store's index. Noticing that saves reading all the others again.
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Job } from '../../runtime/slices.ts';

/** With more changes than this, reading everything again is cheaper than applying each change. */
export const maxTrackedChanges = 20_000;

/** Where one model's index ended when it was last read. */
export interface IndexEnd {
  size: number;
  last: WeakRef<Entry> | undefined;
}

export function indexEnd(size: number, last: Entry | undefined): IndexEnd {
  return { size, last: last && new WeakRef(last) };
}

/** Returns the entries after `end`, unless an earlier one has been removed or is among those that `changed`. */
export function* addedEntries(
  store: Store,
  type: string,
  end: IndexEnd,
  changed: Set<Entry>,
): Job<Entry[] | undefined> {
  const added: Entry[] = [];
  const last = end.last?.deref();
  let position = 0;
  let changedAmongAdded = 0;
  for (const entry of store.entries(type)) {
    if (++position === end.size && entry !== last) return undefined;
    if (position > end.size) {
      added.push(entry);
      if (changed.has(entry)) changedAmongAdded++;
    }
    if (position % 4_096 === 0) yield;
  }
  return position >= end.size && changedAmongAdded === changed.size ? added : undefined;
}
