import type { App } from '../app.ts';
import { type Stop, stopAll } from '../patch.ts';
import { type IncomingRecord, recordKey, type StoreRequest } from '../requests/request.ts';
import { watchRequests } from '../requests/watch.ts';
import type { Store } from '../store/store.ts';
import type { RecordsEvent, RequestEvent, TimelineEvent } from './events.ts';
import { maxLinkedRecords, type RecordWatch, watchRecordChanges } from './record-changes.ts';
import type { Trace } from './trace.ts';

/** Reports each store's requests, the records that arrive, and what the app does to records. */
export function watchStores(app: App, trace: Trace): Stop {
  const events = new WeakMap<StoreRequest, RequestEvent>();
  /** The keys of the records that are being fetched. */
  const fetchingKeys = new Set<string>();
  const watches = new Map<Store, RecordWatch>();
  /** Ember Data's betas push records one at a time, so those that arrive in one microtask are grouped. */
  const groups = new Map<string, RecordsEvent>();

  function onRequest(request: StoreRequest, isNew: boolean): void {
    // The adapter is called later than the store, so the running code may not be the cause.
    const cause = (request.cause as TimelineEvent | undefined) ?? null;
    if (isNew) events.set(request, trace.begin('request', { request, start: request.startedAt }, cause));
    const event = events.get(request);
    if (event) trace.finish(event, { end: request.endedAt });
    if (request.saving || !request.model) return;
    for (const key of (request.ids ?? []).map((id) => recordKey(request.model ?? '', id))) {
      if (request.state === 'pending') fetchingKeys.add(key);
      else setTimeout(() => fetchingKeys.delete(key));
    }
  }

  function onIncomingRecords(
    store: Store,
    records: IncomingRecord[],
    request: StoreRequest | undefined,
  ): void {
    if (records.length === 0) return;
    if (groups.size === 0) queueMicrotask(() => groups.clear());
    const parent = request ? events.get(request) : trace.cause();
    const change = request ? 'received' : 'pushed';
    const byType = new Map<string, RecordsEvent>();
    for (const { type, id } of records) {
      let group = byType.get(type);
      if (!group) {
        const groupKey = [parent?.id, type, change].join();
        const details = { store, type, change, count: 0 } as const;
        group = groups.get(groupKey) ?? trace.begin('records', { ...details, records: [] }, parent ?? null);
        group.end = group.start;
        groups.set(groupKey, group);
        byType.set(type, group);
      }
      if (++group.count <= maxLinkedRecords) group.records.push({ id });
    }
  }

  function stopWatching(store: Store): void {
    watches.get(store)?.stop();
    watches.delete(store);
  }

  return stopAll([
    watchRequests(app, {
      onRequest,
      currentCause: trace.cause,
      onStoreAdded: (store) => void watches.set(store, watchRecordChanges(store, trace, fetchingKeys)),
      onStoreRemoved: stopWatching,
      onIncomingRecords,
      onRecordCreated: (store, entry) => watches.get(store)?.onCreated(entry),
    }),
    () => [...watches.keys()].forEach(stopWatching),
  ]);
}
