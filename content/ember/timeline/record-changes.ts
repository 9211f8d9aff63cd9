import { catchFault } from '../faults.ts';
import { type Stop, stopAll } from '../patch.ts';
import { recordKey } from '../requests/request.ts';
import type { Change, Entry, Values } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { RecordsEvent, TimelineEvent } from './events.ts';
import type { Trace } from './trace.ts';

/** How many of a group's records can be opened from its row. */
export const keptRecords = 5;
/** A large push tells of every record, and each would cost a look at its state. */
const mostExamined = 2_000;

interface Touch {
  cause: TimelineEvent | undefined;
  at: number;
  heard: Set<Change | 'created'>;
  /** The unsaved values, noted as they go by: a local adapter saves them before they are examined. */
  values: Values;
}

type Finding = Pick<RecordsEvent, 'change' | 'keys'>;

export interface RecordWatch {
  created(entry: Entry): void;
  stop: Stop;
}

/**
 * Reports what the app does to records. A store tells of one change several times, and from the middle
 * of it, so the records are examined once the running code has finished.
 */
export function watchRecordChanges(store: Store, trace: Trace, sought: ReadonlySet<string>): RecordWatch {
  const last = new WeakMap<Entry, { states: string[]; values: Values }>();
  const gone = new WeakSet<Entry>();
  let touched = new Map<Entry, Touch>();

  function departure(entry: Entry, { heard }: Touch): Finding[] {
    // A record that is being fetched is not loaded either.
    const fetching = sought.has(recordKey(store.typeOf(entry), store.idOf(entry)));
    if (gone.has(entry) || !(last.has(entry) || (heard.has('presence') && !fetching))) return [];
    gone.add(entry);
    return [{ change: 'removed' }];
  }

  function examine(entry: Entry, touch: Touch): Finding[] {
    if (!store.isLoaded(entry)) return departure(entry, touch);
    const { heard, values } = touch;
    const before = last.get(entry);
    const states: string[] = store.states(entry);
    const keys = Object.keys(values).filter((key) => !before || !Object.is(before.values[key], values[key]));
    const findings: Finding[] = [];
    if (heard.has('created')) findings.push({ change: 'created' });
    else if (keys.length > 0) findings.push({ change: 'changed', keys });
    for (const state of ['deleted', 'saving', 'invalid'] as const) {
      if (states.includes(state) && !before?.states.includes(state)) findings.push({ change: state });
    }
    gone.delete(entry);
    if (states.length > 0) last.set(entry, { states, values: { ...before?.values, ...values } });
    else if (last.delete(entry) || findings.length > 0) findings.push({ change: 'clean' });
    return findings;
  }

  function report(): void {
    const batch = touched;
    const groups = new Map<string, RecordsEvent>();
    touched = new Map();
    for (const [entry, touch] of batch) {
      for (const finding of examine(entry, touch)) {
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
  }

  function see(entry: Entry, change: Change | 'created'): void {
    if (touched.size === 0) queueMicrotask(() => catchFault(report));
    if (touched.size >= mostExamined && !touched.has(entry)) return;
    const touch: Touch = touched.get(entry) ?? {
      cause: trace.cause(),
      at: performance.now(),
      heard: new Set(),
      values: {},
    };
    touched.set(entry, touch);
    touch.heard.add(change);
    const { inFlight, local } = catchFault(() => store.layers(entry)) ?? {};
    if (inFlight || local) touch.values = { ...touch.values, ...inFlight, ...local };
  }

  return {
    created: (entry) => see(entry, 'created'),
    stop: stopAll([store.watch(see), () => touched.clear()]),
  };
}
