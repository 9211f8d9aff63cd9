import { catchFault } from '../faults.ts';
import { type Stop, stopAll } from '../patch.ts';
import { recordKey } from '../requests/request.ts';
import type { ChangeKind, Entry, AttributeValues } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { RecordsEvent, TimelineEvent } from './events.ts';
import type { Trace } from './trace.ts';

/** How many of a group's records can be opened from its row. */
export const maxLinkedRecords = 5;
/** A large push notifies about every record, and reading the state of all of them would be slow. */
const maxExaminedRecords = 2_000;

/** What the store has reported about one record since the last batch was examined. */
interface PendingChange {
  cause: TimelineEvent | undefined;
  time: number;
  /** The id at the first notification, because a local adapter assigns one before the record is examined. */
  id: string | null;
  notifications: Set<ChangeKind | 'created'>;
  /** The unsaved values are collected at once, because a local adapter saves them before the record is examined. */
  values: AttributeValues;
}

type RecordChange = Pick<RecordsEvent, 'change' | 'keys'>;

export interface RecordWatch {
  onCreated(entry: Entry): void;
  stop: Stop;
}

/**
 * Reports what the app does to records. A store notifies about one change several times, and before the change
 * is complete, so the records are examined in a microtask.
 */
export function watchRecordChanges(
  store: Store,
  trace: Trace,
  fetchingKeys: ReadonlySet<string>,
): RecordWatch {
  const previous = new WeakMap<Entry, { states: string[]; values: AttributeValues }>();
  const removed = new WeakSet<Entry>();
  let pendingChanges = new Map<Entry, PendingChange>();

  function detectRemoval(entry: Entry, { notifications }: PendingChange): RecordChange[] {
    // A record that is still being fetched also counts as not loaded, but it has not been removed.
    const isFetching = fetchingKeys.has(recordKey(store.typeOf(entry), store.idOf(entry)));
    if (removed.has(entry) || !(previous.has(entry) || (notifications.has('presence') && !isFetching)))
      return [];
    removed.add(entry);
    return [{ change: 'removed' }];
  }

  function examine(entry: Entry, pending: PendingChange): RecordChange[] {
    if (!store.isLoaded(entry)) return detectRemoval(entry, pending);
    const { notifications, values } = pending;
    const before = previous.get(entry);
    const states: string[] = store.states(entry);
    const keys = Object.keys(values).filter((key) => !before || !Object.is(before.values[key], values[key]));
    const changes: RecordChange[] = [];
    if (notifications.has('created')) changes.push({ change: 'created' });
    else if (keys.length > 0) changes.push({ change: 'changed', keys });
    for (const state of ['deleted', 'saving', 'invalid'] as const) {
      if (states.includes(state) && !before?.states.includes(state)) changes.push({ change: state });
    }
    removed.delete(entry);
    if (states.length > 0) previous.set(entry, { states, values: { ...before?.values, ...values } });
    else if (previous.delete(entry) || changes.length > 0) changes.push({ change: 'clean' });
    return changes;
  }

  function reportBatch(): void {
    const batch = pendingChanges;
    const groups = new Map<string, RecordsEvent>();
    pendingChanges = new Map();
    for (const [entry, pending] of batch) {
      for (const recordChange of examine(entry, pending)) {
        const type = store.typeOf(entry);
        const groupKey = [pending.cause?.id, type, recordChange.change, recordChange.keys].join();
        const details = {
          ...recordChange,
          store,
          type,
          count: 0,
          records: [],
          start: pending.time,
          end: pending.time,
        };
        const group = groups.get(groupKey) ?? trace.begin('records', details, pending.cause ?? null);
        groups.set(groupKey, group);
        group.hasMore = batch.size === maxExaminedRecords;
        const id = recordChange.change === 'clean' ? store.idOf(entry) : pending.id;
        if (++group.count <= maxLinkedRecords) group.records.push({ id, entry: new WeakRef(entry) });
      }
    }
  }

  function onChange(entry: Entry, change: ChangeKind | 'created'): void {
    // WarpDrive notifies about a request's cached document in the same way as about a record.
    if (store.typeOf(entry) === '@document') return;
    if (pendingChanges.size === 0) queueMicrotask(() => catchFault(reportBatch));
    if (pendingChanges.size >= maxExaminedRecords && !pendingChanges.has(entry)) return;
    const pending: PendingChange = pendingChanges.get(entry) ?? {
      cause: trace.cause(),
      time: performance.now(),
      id: store.idOf(entry),
      notifications: new Set(),
      values: {},
    };
    pendingChanges.set(entry, pending);
    pending.notifications.add(change);
    const { inFlight, local } = catchFault(() => store.layers(entry)) ?? {};
    if (inFlight || local) pending.values = { ...pending.values, ...inFlight, ...local };
  }

  return {
    onCreated: (entry) => onChange(entry, 'created'),
    stop: stopAll([store.watch(onChange), () => pendingChanges.clear()]),
  };
}
