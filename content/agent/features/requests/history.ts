// Records where each record came from and how its attributes change, for as long as requests are recorded.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { App } from '../../../ember/app.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import { dataProperty } from '../../../ember/reflect.ts';
import type { RequestListener } from '../../../ember/requests/tracker.ts';
import { callLabel, type IncomingRecord, type StoreRequest } from '../../../ember/requests/request.ts';
import { type CurrentRoute, currentRoute } from '../../../ember/requests/current-route.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import { shortPreview, textOf } from '../data/plain-values.ts';
import type { Scope } from '../../runtime/scope.ts';

const historyLimits = { changes: 20, origins: 200_000, comparedAtOnce: 1_000 };

/** All records that arrived together share one source. It holds its request weakly, so that the log can drop it. */
export interface RecordSource extends Partial<CurrentRoute> {
  /** This is `push`, `createRecord`, or a request's call. */
  call: string;
  request?: WeakRef<StoreRequest>;
  /** The time comes from `Date.now()`. */
  time: number;
}

export interface AttributeChange {
  field: string;
  from: string;
  to: string;
  /** This is `edit`, `revert`, `push`, or a request's call. */
  source: string;
  time: number;
}

/** The history keeps this in place of a value: a text to show, and a text to compare with the next value. */
interface ValueSummary {
  preview: string;
  fingerprint: string;
}

function summarize(key: string, value: unknown): ValueSummary {
  const text = `${typeof value === 'string' ? '"' : ''}${textOf(value ?? null, false)}`;
  // Two long texts of the same length count as equal if they differ only in the middle.
  const fingerprint = text.length > 400 ? `${text.length}${text.slice(0, 200)}${text.slice(-200)}` : text;
  return {
    preview: isSecretName(key) && value != null ? mask : clip(shortPreview(value, true), 90),
    fingerprint,
  };
}

export class RecordHistory {
  /** By model, then by id. */
  readonly #origins = new Map<string, Map<string | null, RecordSource>>();
  readonly #created = new WeakMap<Entry, RecordSource>();
  readonly #changes = new WeakMap<Entry, AttributeChange[]>();
  /** The last value of each attribute that has an unsaved edit. */
  readonly #edited = new WeakMap<Entry, Map<string, ValueSummary>>();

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
    return this.#changes.get(entry) ?? [];
  }

  #addChange(entry: Entry, field: string, from: ValueSummary, to: ValueSummary, source: string): void {
    if (from.fingerprint === to.fingerprint) return;
    const change = { field, from: from.preview, to: to.preview, source, time: Date.now() };
    this.#changes.set(entry, [...this.changesOf(entry), change].slice(-historyLimits.changes));
  }

  recordCreation(entry: Entry): void {
    this.#created.set(entry, { call: 'createRecord', time: Date.now(), ...currentRoute(this.app) });
    const initial = Object.entries(this.store.layers(entry).local ?? {});
    this.#edited.set(entry, new Map(initial.map(([key, value]) => [key, summarize(key, value)])));
  }

  recordEdits(entry: Entry): void {
    const { saved, inFlight, local } = this.store.layers(entry);
    const before = this.#edited.get(entry);
    if (!before && !local && !inFlight) return;
    const unsaved = { ...inFlight, ...local };
    const after = new Map<string, ValueSummary>();
    for (const key of new Set([...Object.keys(unsaved), ...(before?.keys() ?? [])])) {
      const isEdited = Object.hasOwn(unsaved, key);
      const current = summarize(key, isEdited ? unsaved[key] : dataProperty(saved, key));
      this.#addChange(
        entry,
        key,
        before?.get(key) ?? summarize(key, dataProperty(saved, key)),
        current,
        isEdited ? 'edit' : 'revert',
      );
      if (isEdited) after.set(key, current);
    }
    if (after.size > 0) this.#edited.set(entry, after);
    else this.#edited.delete(entry);
  }

  #recordUpdate(
    entry: Entry,
    { type, attributes }: IncomingRecord,
    source: RecordSource,
    isSave: boolean,
  ): void {
    this.recordEdits(entry);
    const { saved, inFlight, local } = this.store.layers(entry);
    const edited = this.#edited.get(entry);
    for (const { key, kind, fragment } of this.store.fields(type)) {
      // The layers do not have the old value of these.
      if (fragment || this.store.hasCustomData?.(entry)) continue;
      const value = dataProperty(attributes, key);
      // An unsaved edit hides the incoming value, unless this is the response to saving that edit.
      const isHidden = key in { ...local, ...(isSave ? undefined : inFlight) };
      if (kind !== 'attribute' || value === undefined || isHidden) continue;
      const current = summarize(key, value);
      this.#addChange(
        entry,
        key,
        edited?.get(key) ?? summarize(key, dataProperty(saved, key)),
        current,
        source.call,
      );
      if (edited?.has(key)) edited.set(key, current);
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
    const stop = store.watch((entry) => {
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
