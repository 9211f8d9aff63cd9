import { guarded, type Stop, stopAll } from '../patch.ts';
import { recordKey } from '../requests/request.ts';
import type { Change, Entry, Values } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { RecordsEvent, TimelineEvent } from './events.ts';
import type { Trace } from './trace.ts';

/** How many of a group's records can be opened from its row. */
export const keptRecords = 50;
/** A large push tells of every record, and each would cost a look at its state. */
const mostExamined = 2_000;

interface Touch {
  cause: TimelineEvent | undefined;
  at: number;
  presence: boolean;
}

type Finding = Pick<RecordsEvent, 'change' | 'keys'>;

/**
 * Reports what the app does to records. A store tells of one change several times, and from the middle
 * of it, so the records are examined once the running code has finished.
 */
export function watchRecordChanges(store: Store, trace: Trace, sought: ReadonlySet<string>): Stop {
  const last = new WeakMap<Entry, { states: string[]; local: Values }>();
  const gone = new WeakSet<Entry>();
  let touched = new Map<Entry, Touch>();

  function examine(entry: Entry, { presence }: Touch): Finding | undefined {
    const before = last.get(entry);
    if (!store.isLoaded(entry)) {
      // A record that is being fetched is not loaded either.
      const left = before ?? (presence && !sought.has(recordKey(store.typeOf(entry), store.idOf(entry))));
      if (!left || gone.has(entry)) return undefined;
      gone.add(entry);
      return { change: 'removed' };
    }
    gone.delete(entry);
    const states: string[] = store.states(entry);
    if (states.length === 0) return last.delete(entry) ? { change: 'clean' } : undefined;
    const local = { ...store.layers(entry).local };
    last.set(entry, { states, local });
    const entered = (state: string): boolean => states.includes(state) && !before?.states.includes(state);
    const keys = Object.keys(local).filter((key) => !before || !Object.is(before.local[key], local[key]));
    const state = (['deleted', 'invalid', 'saving'] as const).find(entered);
    if (entered('new') && presence) return { change: 'created' };
    if (state) return { change: state };
    return keys.length > 0 ? { change: 'changed', keys } : undefined;
  }

  function report(): void {
    const batch = touched;
    const groups = new Map<string, RecordsEvent>();
    touched = new Map();
    for (const [entry, touch] of batch) {
      const finding = examine(entry, touch);
      if (!finding) continue;
      const type = store.typeOf(entry);
      const name = [touch.cause?.id, type, finding.change, finding.keys].join();
      const details = { ...finding, store, type, count: 0, records: [], start: touch.at, end: touch.at };
      const group = groups.get(name) ?? trace.begin('records', details, touch.cause ?? null);
      groups.set(name, group);
      group.more = batch.size === mostExamined;
      if (++group.count <= keptRecords)
        group.records.push({ id: store.idOf(entry), entry: new WeakRef(entry) });
    }
  }

  function see(entry: Entry, change: Change): void {
    if (touched.size === 0) queueMicrotask(() => guarded(report));
    if (touched.size >= mostExamined) return;
    const touch = touched.get(entry) ?? { cause: trace.cause(), at: performance.now(), presence: false };
    touch.presence ||= change === 'presence';
    touched.set(entry, touch);
  }

  return stopAll([store.watch(see), () => touched.clear()]);
}
