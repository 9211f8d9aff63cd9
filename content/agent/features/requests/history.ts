// Records where each record came from and how its attributes change, for as long as requests are recorded.
import type { App } from '../../../ember/app.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import { dataProperty } from '../../../ember/reflect.ts';
import type { RequestListener } from '../../../ember/requests/tracker.ts';
import { callLabel, type IncomingRecord, type StoreRequest } from '../../../ember/requests/request.ts';
import { type CurrentRoute, currentRoute } from '../../../ember/requests/current-route.ts';
import { hasKeys } from '../../../ember/store/layers.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { addChange, type AttributeChange, type ChangeLog, changesIn, keep } from './change-log.ts';

const historyLimits = { origins: 200_000, comparedAtOnce: 1_000 };

/** All records that arrived together share one source. It holds its request weakly, so that the log can drop it. */
export interface RecordSource extends Partial<CurrentRoute> {
  /** This is `push`, `createRecord`, or a request's call. */
  call: string;
  request?: WeakRef<StoreRequest>;
  /** The time comes from `Date.now()`. */
  time: number;
}

export class RecordHistory {
  /** By model, then by id. */
  readonly #origins = new Map<string, Map<string | null, RecordSource>>();
  readonly #created = new WeakMap<Entry, RecordSource>();
  readonly #logs = new WeakMap<Entry, ChangeLog>();

  constructor(
    private readonly app: App,
    private readonly store: Store,
  ) {}

  originOf(entry: Entry): RecordSource | undefined {
    const { store } = this;
    return this.#created.get(entry) ?? this.#origins.get(store.typeOf(entry))?.get(store.idOf(entry));
  }

  /** Returns the changes, oldest first. */
  changesOf(entry: Entry): AttributeChange[] {
    const log = this.#logs.get(entry);
    return log ? changesIn(log) : [];
  }

  #logOf(entry: Entry): ChangeLog {
    let log = this.#logs.get(entry);
    if (!log) this.#logs.set(entry, (log = { changes: [], edited: new Map() }));
    return log;
  }

  recordCreation(entry: Entry): void {
    this.#created.set(entry, { call: 'createRecord', time: Date.now(), ...currentRoute(this.app) });
    const initial = Object.entries(this.store.layers(entry).local ?? {});
    this.#logOf(entry).edited = new Map(initial.map(([key, value]) => [key, keep(value)]));
  }

  hasEdits(entry: Entry): boolean {
    const { local, inFlight } = this.store.layers(entry);
    return hasKeys(local) || hasKeys(inFlight) || !!this.#logs.get(entry)?.edited.size;
  }

  recordEdits(entry: Entry): void {
    const { saved, inFlight, local } = this.store.layers(entry);
    const unsaved = (hasKeys(inFlight) ? { ...inFlight, ...local } : local) ?? {};
    const log = hasKeys(unsaved) ? this.#logOf(entry) : this.#logs.get(entry);
    if (!log) return;
    for (const key of log.edited.keys()) {
      if (Object.hasOwn(unsaved, key)) continue;
      addChange(log, key, saved, keep(dataProperty(saved, key)), 'revert');
      log.edited.delete(key);
    }
    for (const key of Object.keys(unsaved)) {
      const current = keep(unsaved[key]);
      addChange(log, key, saved, current, 'edit');
      log.edited.set(key, current);
    }
  }

  #recordUpdate(
    entry: Entry,
    { type, attributes }: IncomingRecord,
    source: RecordSource,
    isSave: boolean,
  ): void {
    this.recordEdits(entry);
    const { saved, inFlight, local } = this.store.layers(entry);
    const log = this.#logOf(entry);
    for (const { key, kind, fragment } of this.store.fields(type)) {
      // The layers do not have the old value of these.
      if (fragment || this.store.hasCustomData?.(entry)) continue;
      const value = dataProperty(attributes, key);
      // An unsaved edit hides the incoming value, unless this is the response to saving that edit.
      const isHidden = key in { ...local, ...(isSave ? undefined : inFlight) };
      if (kind !== 'attribute' || value === undefined || isHidden) continue;
      const current = keep(value);
      addChange(log, key, saved, current, source.call);
      if (log.edited.has(key)) log.edited.set(key, current);
    }
  }

  recordIncoming(records: IncomingRecord[], request: StoreRequest | undefined): void {
    const source = {
      call: request ? callLabel(request) : 'push',
      request: request && new WeakRef(request),
      time: Date.now(),
    };
    let compared = 0;
    for (const record of records) {
      const { type, id, existing } = record;
      if (!existing) this.#originsOf(type).set(id, source);
      else if (compared++ < historyLimits.comparedAtOnce) {
        this.#recordUpdate(existing, record, source, request?.saving?.deref() === existing);
      }
    }
    for (const origins of this.#origins.values()) {
      for (const id of origins.size > historyLimits.origins ? origins.keys() : [])
        if (origins.delete(id) && origins.size <= historyLimits.origins * 0.9) break;
    }
  }

  #originsOf(type: string): Map<string | null, RecordSource> {
    let origins = this.#origins.get(type);
    if (!origins) this.#origins.set(type, (origins = new Map()));
    return origins;
  }
}

const histories = new WeakMap<Store, RecordHistory>();

/** A store has a history from when requests are first recorded until the panel closes. */
export function historyOf(store: Store): RecordHistory | undefined {
  return histories.get(store);
}

/** This is a separate function, so that its closure does not retain the store of a destroyed engine. */
function forgetAtEnd({ onEnd }: Scope, store: WeakRef<Store>): void {
  onEnd(() => void histories.delete(store.deref() as Store));
}

export function recordHistory(scope: Scope): Omit<RequestListener, 'onRequest'> & { stop: Stop } {
  const watches = new Map<Store, Stop>();

  function startWatching(store: Store): void {
    const history = histories.get(store) ?? new RecordHistory(scope.app, store);
    const changedEntries = new Set<Entry>();
    if (!histories.has(store)) forgetAtEnd(scope, new WeakRef(store));
    histories.set(store, history);
    // Edits are read in a microtask, because some versions of Ember Data notify before they apply an edit.
    function readEdits(): void {
      for (const entry of changedEntries) catchFault(() => history.recordEdits(entry));
      changedEntries.clear();
    }
    const stop = store.watch((entry, change) => {
      // A push reports each of its records, and few of those have an edit.
      if (change === 'presence' && !history.hasEdits(entry)) return;
      if (changedEntries.size === 0) queueMicrotask(readEdits);
      changedEntries.add(entry);
    });
    watches.set(store, stop);
  }

  function stopWatching(store: Store): void {
    watches.get(store)?.();
    watches.delete(store);
  }

  return {
    onStoreAdded: startWatching,
    onStoreRemoved: stopWatching,
    onIncomingRecords: (store, records, request) => historyOf(store)?.recordIncoming(records, request),
    onRecordCreated: (store, entry) => historyOf(store)?.recordCreation(entry),
    stop: () => [...watches.keys()].forEach(stopWatching),
  };
}
