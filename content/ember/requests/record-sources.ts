import { copyLimits, isHash } from '../bounded-copy.ts';
import { after, before } from '../patch.ts';
import { hasMethod, isObject } from '../reflect.ts';
import type { Store } from '../store/store.ts';
import { copyRecord, recordsInDocument, recordsInHashes } from './incoming-records.ts';
import { modelNameFromArgument } from './model-name.ts';
import { type IncomingRecord, recordKey, type StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

/** This many of a response's records are copied, to be compared with its payload. */
const maxCopiedRecords = copyLimits.items;
/**
 * This many of a response's records are tracked by key. Keys are needed when the store splits a response into several
 * pushes. It does that only for coalesced finds, which are far smaller than this.
 */
const maxKeyedRecords = 5_000;

/** Works out whether each record that enters the store comes from a request, or is pushed by the app. */
export class RecordSources {
  /** The request whose payload a serializer is reading. Ember Data's betas push sideloaded records during that. */
  normalizingRequest: StoreRequest | undefined;
  /** The documents and hashes that were reported already, so that their push is not reported again. */
  readonly #reportedObjects = new WeakSet<object>();
  /** The keys of the reported records that the store is about to push, possibly in new objects. */
  readonly #expectedKeys = new Set<string>();

  constructor(private readonly tracker: RequestTracker) {}

  /** Reports that the store is about to take these records from this request. */
  expectRecords(request: StoreRequest, records: IncomingRecord[], document?: unknown): void {
    if (isObject(document)) this.#reportedObjects.add(document);
    else for (const { source } of records.slice(maxKeyedRecords)) this.#reportedObjects.add(source);
    if (this.#expectedKeys.size === 0) setTimeout(() => this.#expectedKeys.clear());
    for (const { type, id } of records.slice(0, maxKeyedRecords)) this.#expectedKeys.add(recordKey(type, id));
    // The store cannot yet find a new record by the id that the server has given it.
    if (records[0] && request.saving) records[0].existing ??= request.saving.deref();
    this.addToRequest(request, records);
  }

  addToRequest(request: StoreRequest, incoming: IncomingRecord[]): void {
    const { store } = request;
    if (!store || this.tracker.listeners.size === 0) return;
    // An embedded record arrives once for each parent, so duplicates are removed.
    const keys = new Set(request.received.map(({ type, id }) => recordKey(type, id)));
    const records = incoming.filter(
      ({ type, id }, index) => index >= maxKeyedRecords || keys.size < keys.add(recordKey(type, id)).size,
    );
    for (const record of records.slice(0, Math.max(0, maxCopiedRecords - request.received.length))) {
      request.received.push(copyRecord(store, record));
      const key = recordKey(record.type, record.id);
      const hash = this.tracker.copies.get(record.source);
      if (isHash(hash) && !request.rawRecords.has(key))
        request.rawRecords.set(key, { hash, renamed: new Map() });
    }
    this.tracker.notify((listener) => listener.onIncomingRecords?.(store, records, request));
    this.tracker.update(request, { recordCount: request.recordCount + records.length });
  }

  #beforePush(store: Store, [first, second]: unknown[]): void {
    const isFlat = typeof first === 'string' || typeof first === 'function';
    const data = isFlat ? second : first;
    if (!isObject(data) || this.#reportedObjects.delete(data)) return;
    // Problems watches all the time, but not what the app pushes itself, which can be a great many records.
    const isFromRequest = this.normalizingRequest ?? this.tracker.requestsByResponse.has(data);
    if (!isFromRequest && ![...this.tracker.listeners].some((each) => 'onIncomingRecords' in each)) return;
    const records = isFlat
      ? recordsInHashes(store, modelNameFromArgument(this.tracker.app, first), data)
      : recordsInDocument(store, data);
    if (this.normalizingRequest) return this.addToRequest(this.normalizingRequest, records);
    const unexpected = records.filter(
      ({ type, id }) => this.#expectedKeys.size === 0 || !this.#expectedKeys.delete(recordKey(type, id)),
    );
    // When there is no serializer, the store pushes the adapter's response as it is.
    const request = this.tracker.requestsByResponse.get(data);
    if (request?.recordCount === 0) this.addToRequest(request, unexpected);
    else this.tracker.notify((listener) => listener.onIncomingRecords?.(store, unexpected, undefined));
  }

  watch(store: Store): void {
    const { raw } = store;
    this.tracker.stops.push(
      before(raw, hasMethod(raw, '_push') ? '_push' : 'push', (_store, args) =>
        this.#beforePush(store, args),
      ),
      after(raw, 'createRecord', (_store, _args, record) => {
        const entry = isObject(record) ? store.entryOf(record) : undefined;
        if (entry) this.tracker.notify((listener) => listener.onRecordCreated?.(store, entry));
      }),
    );
  }
}
