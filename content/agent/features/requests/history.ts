// Where each record came from, and how its attributes changed, while requests were recorded.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { App } from '../../../ember/app.ts';
import { catchFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { dataProperty } from '../../../ember/reflect.ts';
import type { Listener } from '../../../ember/requests/log.ts';
import { callOf, type Incoming, recordKey, type StoreRequest } from '../../../ember/requests/request.ts';
import { type Whereabouts, whereabouts } from '../../../ember/requests/whereabouts.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import { briefly, textOf } from '../data/plain-values.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';

const historyLimits = { changes: 20, origins: 200_000, comparedAtOnce: 1_000, created: 1_000 };

/** One is shared by all the records that came together. It lets its request leave the log. */
export interface Source extends Partial<Whereabouts> {
  /** `push`, `createRecord`, or a request's call. */
  call: string;
  request?: WeakRef<StoreRequest>;
  /** By `Date.now()`. */
  time: number;
}

export interface AttributeChange {
  field: string;
  from: string;
  to: string;
  /** `edit`, `revert`, or a source's call. */
  by: string;
  time: number;
}

/** What is known of a value: enough to show it and to tell it from the next. */
interface Seen {
  shown: string;
  text: string;
}

function seen(key: string, value: unknown): Seen {
  const text = `${typeof value === 'string' ? '"' : ''}${textOf(value ?? null, false)}`;
  // Long texts that differ only in the middle, and not in length, pass for the same.
  const short = text.length > 400 ? `${text.length}${text.slice(0, 200)}${text.slice(-200)}` : text;
  return { shown: isSecretName(key) && value != null ? mask : clip(briefly(value, true), 90), text: short };
}

export class History {
  readonly #origins = new Map<string, Source>();
  readonly #created = new WeakMap<Entry, Source>();
  readonly #changes = new WeakMap<Entry, AttributeChange[]>();
  /** The last value of each attribute that has an unsaved edit. */
  readonly #edited = new WeakMap<Entry, Map<string, Seen>>();
  /** The newest records that the app created, whatever has become of them. */
  readonly created: WeakRef<Entry>[] = [];

  constructor(
    private readonly app: App,
    private readonly store: Store,
  ) {}

  originOf(entry: Entry): Source | undefined {
    const { store } = this;
    return this.#created.get(entry) ?? this.#origins.get(recordKey(store.typeOf(entry), store.idOf(entry)));
  }

  /** Oldest first. */
  changesOf(entry: Entry): AttributeChange[] {
    return this.#changes.get(entry) ?? [];
  }

  #log(entry: Entry, field: string, from: Seen, to: Seen, by: string): void {
    if (from.text === to.text) return;
    const change = { field, from: from.shown, to: to.shown, by, time: Date.now() };
    this.#changes.set(entry, [...this.changesOf(entry), change].slice(-historyLimits.changes));
  }

  noteCreation(entry: Entry): void {
    this.#created.set(entry, { call: 'createRecord', time: Date.now(), ...whereabouts(this.app) });
    const given = Object.entries(this.store.layers(entry).local ?? {});
    this.#edited.set(entry, new Map(given.map(([key, value]) => [key, seen(key, value)])));
    if (this.created.push(new WeakRef(entry)) > historyLimits.created) this.created.shift();
  }

  noteEdits(entry: Entry): void {
    const { saved, inFlight, local } = this.store.layers(entry);
    const before = this.#edited.get(entry);
    if (!before && !local && !inFlight) return;
    const unsaved = { ...inFlight, ...local };
    const after = new Map<string, Seen>();
    for (const key of new Set([...Object.keys(unsaved), ...(before?.keys() ?? [])])) {
      const isEdited = Object.hasOwn(unsaved, key);
      const now = seen(key, isEdited ? unsaved[key] : dataProperty(saved, key));
      this.#log(
        entry,
        key,
        before?.get(key) ?? seen(key, dataProperty(saved, key)),
        now,
        isEdited ? 'edit' : 'revert',
      );
      if (isEdited) after.set(key, now);
    }
    if (after.size > 0) this.#edited.set(entry, after);
    else this.#edited.delete(entry);
  }

  #noteUpdate(entry: Entry, { type, attributes }: Incoming, source: Source, isSave: boolean): void {
    this.noteEdits(entry);
    const { saved, inFlight, local } = this.store.layers(entry);
    const edited = this.#edited.get(entry);
    for (const { key, kind } of this.store.fields(type)) {
      const value = dataProperty(attributes, key);
      // An unsaved edit hides what arrives, unless this is the answer to saving it.
      const isHidden = key in { ...local, ...(isSave ? undefined : inFlight) };
      if (kind !== 'attribute' || value === undefined || isHidden) continue;
      const now = seen(key, value);
      this.#log(entry, key, edited?.get(key) ?? seen(key, dataProperty(saved, key)), now, source.call);
      if (edited?.has(key)) edited.set(key, now);
    }
  }

  noteArrivals(records: Incoming[], request: StoreRequest | undefined): void {
    const source = {
      call: request ? callOf(request) : 'push',
      request: request && new WeakRef(request),
      time: Date.now(),
    };
    let compared = 0;
    for (const record of records) {
      const { type, id, existing } = record;
      if (!existing) this.#origins.set(recordKey(type, id), source);
      else if (compared++ < historyLimits.comparedAtOnce) {
        this.#noteUpdate(existing, record, source, request?.saving?.deref() === existing);
      }
    }
    for (const key of this.#origins.size > historyLimits.origins ? this.#origins.keys() : []) {
      if (this.#origins.delete(key) && this.#origins.size <= historyLimits.origins * 0.9) break;
    }
  }
}

const histories = new WeakMap<Store, History>();

/** Absent until requests have been recorded. It goes when the panel closes. */
export function historyOf(store: Store): History | undefined {
  return histories.get(store);
}

/** Apart, so that its closure does not hold a destroyed engine's store. */
function forgetAtEnd({ onEnd }: Scope, store: WeakRef<Store>): void {
  onEnd(() => void histories.delete(store.deref() as Store));
}

export function keepHistory(scope: Scope): Omit<Listener, 'see'> & { stop: Stop } {
  const watches = new Map<Store, Stop>();

  function opened(store: Store): void {
    const history = histories.get(store) ?? new History(scope.app, store);
    const touched = new Set<Entry>();
    let timer: number | undefined;
    if (!histories.has(store)) forgetAtEnd(scope, new WeakRef(store));
    histories.set(store, history);
    // Some versions tell of an edit before they make it.
    function read(): void {
      for (const entry of touched) catchFault(() => history.noteEdits(entry));
      touched.clear();
    }
    const stop = store.watch((entry) => {
      if (touched.size === 0) timer = timers.setTimeout(read, 0);
      touched.add(entry);
    });
    watches.set(store, stopAll([stop, () => timers.clearTimeout(timer)]));
  }

  function closed(store: Store): void {
    watches.get(store)?.();
    watches.delete(store);
  }

  return {
    opened,
    closed,
    arriving: (store, records, request) => historyOf(store)?.noteArrivals(records, request),
    created: (store, entry) => historyOf(store)?.noteCreation(entry),
    stop: () => [...watches.keys()].forEach(closed),
  };
}
