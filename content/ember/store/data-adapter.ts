// A store that is not Ember Data describes itself through a subclass of Ember's `DataAdapter`. That is app code, so it
// runs only after the user has asked for it.
import { dataAdapterName, type RecordState } from '../../../extension/protocol/data.ts';
import type { App } from '../app.ts';
import { catchFault, tryRead } from '../faults.ts';
import { amdEntries } from '../modules.ts';
import type { Stop } from '../patch.ts';
import {
  dataProperty,
  firstArrayProperty,
  hasMethod,
  isObject,
  messageOf,
  objectProperty,
  sourceOf,
} from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import { dataVersionOf } from './compatibility.ts';
import {
  type AttributeValues,
  type ChangeKind,
  type ChangeListener,
  noLinkage,
  normalizeId,
  type StoreReader,
  untypedField,
} from './reader.ts';
import { completeStore, readStores, type Store } from './store.ts';

/** An adapter may return Ember arrays, which need not be native ones. */
interface List<Item> {
  forEach(visit: (item: Item) => void): void;
}

interface WrappedType {
  name: string;
  count: number;
  columns: List<{ name: string }>;
  object: object;
}

interface WrappedRecord {
  object: object;
  columnValues?: AttributeValues;
  searchKeywords?: List<unknown>;
  filterValues?: AttributeValues;
}

type Callback<Item> = (items: List<Item>) => void;

interface DataAdapter {
  acceptsModelName?: boolean;
  getFilters(): List<{ name: string }>;
  getRecords(modelClass: object, name: string): List<object>;
  watchModelTypes(onAdded: Callback<WrappedType>, onUpdated: Callback<WrappedType>): Stop;
  watchRecords(
    type: string | object,
    onAdded: Callback<WrappedRecord>,
    onUpdated: Callback<WrappedRecord>,
    onRemoved: (removed: List<WrappedRecord> | number) => void,
  ): Stop;
}

interface AdapterEntry {
  type: string;
  wrapped: WrappedRecord;
}

interface Table {
  type: WrappedType;
  /** The entries by their records. It is absent until the records are first asked for. */
  entries?: Map<object, AdapterEntry>;
  hasUnnamedRemovals?: boolean;
}

const statesByFilter: [filter: string, RecordState][] = [
  ['isNew', 'new'],
  ['isModified', 'modified'],
];

function arrayOf<Item>(list: List<Item> | undefined): Item[] {
  const items: Item[] = [];
  list?.forEach((item) => items.push(item));
  return items;
}

/** Whether the app has a data adapter other than Ember Data's, whose store is read directly. */
export function hasOwnDataAdapter(app: App): boolean {
  const resolver = readResolver(app);
  if (!resolver.defines(dataAdapterName)) return false;
  const { value, module } = resolver.find(dataAdapterName);
  const factory = value();
  // A production build of Ember Data exports `null` in place of its adapter.
  if (factory === null) return false;
  if (!isObject(factory)) {
    const entry = objectProperty(amdEntries(), module ?? '');
    const imports = [...firstArrayProperty(entry, 'deps'), dataProperty(entry, 'callback', 'id')];
    return (
      entry !== undefined && !imports.some((name) => typeof name === 'string' && /^@?ember-data\//.test(name))
    );
  }
  const methodOf = (name: string): unknown => app.objects.peekClass(factory, name)?.value;
  if (methodOf('watchTypeIfUnseen')) return false;
  const getRecords = methodOf('getRecords');
  const text = sourceOf(dataProperty(getRecords, 'wrappedFunction') ?? getRecords);
  const hasEmberData = readStores(app).length > 0 || dataVersionOf(app) !== undefined;
  return !(hasEmberData && /\.(peekAll|all)\(/.test(text) && /["'`.]store\b/.test(text));
}

/** A failure here is the app's, so it becomes a message and is not recorded as a fault of ours. */
function callAdapter<Result>(app: App, work: () => Result): Result {
  try {
    return app.run(work);
  } catch (error) {
    throw new Error(`The app’s data adapter failed: ${messageOf(error)}`, { cause: error });
  }
}

function watchAdapter(app: App, adapter: DataAdapter): { store: Store; stop: Stop } {
  const tables = new Map<string, Table>();
  const listeners = new Set<ChangeListener>();
  const releases: Stop[] = [];
  let isStopped = false;

  function notify(entry: AdapterEntry, change: ChangeKind): void {
    for (const listener of listeners) catchFault(() => listener(entry, change));
  }

  function onTypes(types: List<WrappedType>): void {
    for (const type of arrayOf(types))
      tables.set(type.name, Object.assign(tables.get(type.name) ?? {}, { type }));
  }

  function remove(entries: Map<object, AdapterEntry>, record: object): void {
    const entry = entries.get(record);
    if (entry && entries.delete(record)) notify(entry, 'presence');
  }

  function watchRecords(table: Table): Map<object, AdapterEntry> {
    const { name, object: modelClass } = table.type;
    const entries = new Map<object, AdapterEntry>();
    function put(wrapped: WrappedRecord, change: ChangeKind): void {
      // Up to Ember 3.25 a record is still observed after its removal.
      if (change === 'content' && !entries.has(wrapped.object)) return;
      const entry = Object.assign(entries.get(wrapped.object) ?? { type: name }, { wrapped });
      entries.set(wrapped.object, entry);
      notify(entry, change);
    }
    function onRemoved(removed: List<WrappedRecord> | number): void {
      // Up to Ember 3.25 only a position is given, which means nothing after an insertion that gave none.
      if (typeof removed === 'number') table.hasUnnamedRemovals = true;
      else for (const { object } of arrayOf(removed)) remove(entries, object);
    }
    const onRecords =
      (change: ChangeKind): Callback<WrappedRecord> =>
      (records) =>
        records.forEach((wrapped) => put(wrapped, change));
    const type = adapter.acceptsModelName ? name : modelClass;
    releases.push(
      callAdapter(app, () =>
        adapter.watchRecords(type, onRecords('presence'), onRecords('content'), onRemoved),
      ),
    );
    return entries;
  }

  function entriesOf(type: string): Map<object, AdapterEntry> {
    const table = tables.get(type);
    if (!table || isStopped) return table?.entries ?? new Map<object, AdapterEntry>();
    const entries = (table.entries ??= watchRecords(table));
    if (table.hasUnnamedRemovals) {
      table.hasUnnamedRemovals = false;
      const present = new Set(callAdapter(app, () => arrayOf(adapter.getRecords(table.type.object, type))));
      for (const record of entries.keys()) if (!present.has(record)) remove(entries, record);
    }
    return entries;
  }

  const filters = callAdapter(app, () => arrayOf(adapter.getFilters())).map(({ name }) => name);
  const wrappedOf = (entry: object): WrappedRecord => (entry as AdapterEntry).wrapped;
  const reader: StoreReader = {
    types: () => [...tables.keys()],
    entries: (type) => entriesOf(type).values(),
    size: (type) => (tables.get(type)?.entries ? entriesOf(type).size : (tables.get(type)?.type.count ?? 0)),
    find: (type, id) => [...entriesOf(type).values()].find((entry) => reader.idOf(entry) === id),
    entryOf: (object) => [...tables.values()].map(({ entries }) => entries?.get(object)).find(Boolean),
    typeOf: (entry) => (entry as AdapterEntry).type,
    idOf(entry) {
      const { columnValues, object } = wrappedOf(entry);
      return normalizeId(dataProperty(columnValues, 'id') ?? app.objects.peek(object, 'id')?.value);
    },
    isLoaded: (entry) => tables.get(reader.typeOf(entry))?.entries?.get(wrappedOf(entry).object) === entry,
    layers: (entry) => ({ saved: wrappedOf(entry).columnValues, inFlight: undefined, local: undefined }),
    keywords: (entry) => arrayOf(wrappedOf(entry).searchKeywords),
    hasStates: statesByFilter.some(([filter]) => filters.includes(filter)),
    states: (entry) =>
      statesByFilter.flatMap(([filter, state]) =>
        dataProperty(wrappedOf(entry).filterValues, filter) ? [state] : [],
      ),
    errors: () => [],
    linkage: () => noLinkage,
    // The columns are the adapter's own view of a record, so they are not compared with the record's properties.
    instance: () => undefined,
    materialise: (entry) => wrappedOf(entry).object,
    modelClass: (type) => tables.get(type)?.type.object,
    watch(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  const fields: Store['fields'] = (type) =>
    arrayOf(tables.get(type)?.type.columns).flatMap(({ name }) =>
      name === 'id' ? [] : [untypedField(name)],
    );

  releases.push(callAdapter(app, () => adapter.watchModelTypes(onTypes, onTypes)));
  return {
    store: { ...completeStore(app, adapter, dataAdapterName, reader), fields },
    stop() {
      isStopped = true;
      // An adapter that was destroyed with its app has released everything, and may throw on a second release.
      for (const release of releases.splice(0)) tryRead(() => app.run(release));
    },
  };
}

const sessions = new WeakMap<App, { store: Store; stop: Stop; users: number }>();

/**
 * Creates the app's data adapter and presents it as a store. Ember keeps one watcher for each list of records, so all
 * callers share them, and the last `release` stops them.
 */
export function acquireDataAdapter(app: App): { store: Store; release: Stop } | undefined {
  if (!sessions.has(app)) {
    if (!hasOwnDataAdapter(app)) return undefined;
    const adapter = callAdapter(app, () => app.container.lookup(dataAdapterName));
    if (!hasMethod(adapter, 'watchModelTypes'))
      throw new Error(`${dataAdapterName} does not extend Ember’s DataAdapter.`);
    sessions.set(app, { ...watchAdapter(app, adapter as DataAdapter), users: 0 });
  }
  const session = sessions.get(app);
  if (!session) return undefined;
  session.users++;
  function release(): void {
    if (!session || --session.users > 0) return;
    sessions.delete(app);
    session.stop();
  }
  return { store: session.store, release };
}
