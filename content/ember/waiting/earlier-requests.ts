// A store keeps no list of its requests, but some of those that began before the panel opened leave a mark.
import type { App } from '../app.ts';
import { requestManagerOf } from '../requests/handler-chain.ts';
import {
  dataProperty,
  entriesOf,
  firstArrayProperty,
  isObject,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import type { Entry } from '../store/reader.ts';
import { readStores, type Store } from '../store/store.ts';

export interface EarlierRequest {
  store: Store;
  operation: string;
  model?: string;
  id?: string | null;
  entry?: Entry;
  url?: string;
  isPending(): boolean;
}

/** From Ember Data 3.28 the request state service lists the finds and saves of single records. */
function recordRequests(store: Store): EarlierRequest[] | undefined {
  const service =
    objectProperty(store.raw, '_requestCache') ?? objectProperty(store.raw, '_fetchManager', 'requestCache');
  const table = objectProperty(service, '_pending');
  if (!table) return undefined;
  const listOf = (key: unknown): unknown[] => {
    const list: unknown = table instanceof Map ? table.get(key) : dataProperty(table, String(key));
    return Array.isArray(list) ? list : [];
  };
  return entriesOf(table).flatMap(([key]) =>
    listOf(key).map((request) => {
      const query = firstArrayProperty(dataProperty(request, 'request'), 'data')[0];
      const identifier = objectProperty(query, 'recordIdentifier');
      const entry = identifier && store.entryOf(identifier);
      return {
        store,
        operation: stringProperty(query, 'op') ?? 'request',
        model: entry ? store.typeOf(entry) : stringProperty(identifier, 'type'),
        id: entry ? store.idOf(entry) : stringProperty(identifier, 'id'),
        entry,
        isPending: () => listOf(key).includes(request),
      };
    }),
  );
}

/** In older versions only the state of each record shows that it is being loaded or saved. */
function* busyRecords(store: Store, found: EarlierRequest[]): Generator<void, void, void> {
  const operationOf = (entry: Entry): string | undefined => {
    // In Ember Data 0.13 the record has a state manager, whose states know only their own names.
    const state =
      stringProperty(entry, 'currentState', 'stateName') ??
      stringProperty(entry, 'record', 'currentState', 'stateName') ??
      stringProperty(entry, 'record', 'stateManager', 'currentState', 'name') ??
      '';
    if (state.endsWith('inFlight')) return 'saveRecord';
    return /(^|\.)(re)?loading$/.test(state) || dataProperty(entry, 'isReloading') === true
      ? 'findRecord'
      : undefined;
  };
  let count = 0;
  for (const model of store.types()) {
    for (const entry of store.entries(model)) {
      const operation = operationOf(entry);
      const isPending = (): boolean => operationOf(entry) === operation;
      if (operation) found.push({ store, operation, model, id: store.idOf(entry), entry, isPending });
      if (++count % 200 === 0) yield;
    }
  }
}

/** From Ember Data 4.7 a live array is a Proxy, whose `isUpdating` is Ember Data's own flag. */
function isUpdating(app: App, array: object): boolean {
  return (
    (Array.isArray(array)
      ? Reflect.get(array, 'isUpdating')
      : app.objects.peek(array, 'isUpdating')?.value) === true
  );
}

/** `findAll` marks the model's live array, if the app has one. */
function findAllRequests(store: Store): EarlierRequest[] {
  const manager = objectProperty(store.raw, 'recordArrayManager');
  const table = objectProperty(manager, '_live') ?? objectProperty(manager, '_liveRecordArrays');
  return entriesOf(table).flatMap(([model, array]) => {
    const isPending = (): boolean => isObject(array) && isUpdating(store.ownerApp, array);
    return isPending() ? [{ store, operation: 'findAll', model, isPending }] : [];
  });
}

/** The request manager lists the cacheable requests that are under way, so that it can merge equal ones. */
function cacheableRequests(store: Store): EarlierRequest[] {
  const table = dataProperty(requestManagerOf(store.ownerApp, store.raw), '_deduped');
  if (!(table instanceof Map)) return [];
  return [...(table as Map<unknown, unknown>)].map(([key, value]) => ({
    store,
    operation: 'request',
    url: stringProperty(key, 'lid'),
    isPending: () => table.get(key) === value,
  }));
}

/** A development build of Ember Data 3 keeps a label for each request, which is the only trace of a query. */
function labelledQueries(store: Store): EarlierRequest[] {
  const tokens = firstArrayProperty(store.raw, '_trackedAsyncRequests');
  return tokens.flatMap((token) => {
    const [, operation, model] =
      /Adapter#(query|queryRecord) of (\S+)$/.exec(stringProperty(token, 'label') ?? '') ?? [];
    return operation ? [{ store, operation, model, isPending: () => tokens.includes(token) }] : [];
  });
}

/** Adds the marked requests to `found`. Only an old store needs more than the first step. */
export function* findEarlierRequests(app: App, found: EarlierRequest[]): Generator<void, void, void> {
  const unlisted = readStores(app).filter((store) => {
    const listed = recordRequests(store);
    found.push(
      ...(listed ?? []),
      ...findAllRequests(store),
      ...cacheableRequests(store),
      ...labelledQueries(store),
    );
    return !listed;
  });
  for (const store of unlisted) yield* busyRecords(store, found);
}
