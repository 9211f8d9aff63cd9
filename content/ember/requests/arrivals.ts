import { after, before } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import { idText, type Values } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { modelNameOf } from '../store/type-maps.ts';
import { copyLimits, copyOf, isHash } from '../bounded-copy.ts';
import type { Log } from './log.ts';
import { type Incoming, type Received, recordKey, type StoreRequest } from './request.ts';

/** How many of a response's records are kept for comparing, and how many values of each. */
const mostReceived = copyLimits.items;
const valuesPerRecord = 300;
/** The store splits only the answers to coalesced finds, which are far shorter than this. */
const mostExpected = 5_000;

/** A model as the store names it to an adapter or a serializer: a class, a stand-in for one, or a name. */
export function modelOf(log: Log, model: unknown): string | undefined {
  if (typeof model === 'function') return modelNameOf(log.app, model);
  return typeof model === 'string' ? dasherize(model) : stringProperty(model, 'modelName');
}

function objectsIn(value: unknown): object[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter(isObject);
}

function incoming(store: Store, type: string, source: object, attributes: object | undefined): Incoming {
  const id = idText(dataProperty(source, 'id'));
  const entry = id === null ? undefined : store.find(type, id);
  const existing = entry && store.isLoaded(entry) ? entry : undefined;
  return { type, id, source, attributes: attributes as Values | undefined, existing };
}

export function fromDocument(store: Store, document: unknown): Incoming[] {
  return [
    ...objectsIn(dataProperty(document, 'data')),
    ...objectsIn(dataProperty(document, 'included')),
  ].flatMap((resource) => {
    const type = stringProperty(resource, 'type');
    return type ? incoming(store, type, resource, objectProperty(resource, 'attributes')) : [];
  });
}

/** Up to 1.13 a serializer gives flat hashes. */
export function fromHashes(store: Store, type: string | undefined, hashes: unknown): Incoming[] {
  return type ? objectsIn(hashes).map((hash) => incoming(store, type, hash, hash)) : [];
}

function linkageIn(relationship: unknown): unknown {
  const data = dataProperty(relationship, 'data');
  if (data === undefined) return dataProperty(relationship, 'links', 'related');
  const idOf = (member: unknown): unknown => dataProperty(member, 'id') ?? null;
  return Array.isArray(data) ? data.map(idOf) : idOf(data);
}

function receivedFrom(store: Store, { type, id, source, attributes, existing }: Incoming): Received {
  const values = Object.create(null) as Record<string, unknown>;
  const take = (from: object | undefined, read = (value: unknown): unknown => value): void => {
    for (const key of Object.keys(from ?? {})) values[key] ??= read(dataProperty(from, key));
  };
  take(attributes);
  if (attributes === source) take(objectProperty(source, 'links'));
  else take(objectProperty(source, 'relationships'), linkageIn);
  const { saved, inFlight, local } = existing
    ? store.layers(existing)
    : { saved: {}, inFlight: {}, local: {} };
  const had = Object.entries({ ...saved, ...inFlight, ...local }).filter(([, value]) => value !== undefined);
  const copies = Object.create(null) as Received['values'];
  const share = Math.max(20, valuesPerRecord / Object.keys(values).length);
  for (const [key, value] of Object.entries(values).slice(0, valuesPerRecord)) {
    if (value !== undefined) copies[key] = copyOf(value, share).copy;
  }
  return { type, id, values: copies, had: had.map(([key]) => key) };
}

/** Tells which request each record comes from, or that the app pushes it. */
export class Arrivals {
  /** The request whose payload a serializer is reading. The betas push sideloaded records meanwhile. */
  reading: StoreRequest | undefined;
  readonly #announced = new WeakSet<object>();
  /** Records of a response that the store is about to push, perhaps in new objects. */
  readonly #expected = new Set<string>();

  constructor(private readonly log: Log) {}

  /** The store will take these records from this request. */
  expect(request: StoreRequest, records: Incoming[], document?: unknown): void {
    if (isObject(document)) this.#announced.add(document);
    if (this.#expected.size === 0) setTimeout(() => this.#expected.clear());
    for (const { type, id } of records.slice(0, mostExpected)) this.#expected.add(recordKey(type, id));
    // A new record is not yet known by the id that the server has given it.
    if (records[0] && request.saving) records[0].existing ??= request.saving.deref();
    for (const { source } of records.slice(mostExpected)) {
      if (!isObject(document)) this.#announced.add(source);
    }
    this.#arrive(request, records);
  }

  #arrive(request: StoreRequest, all: Incoming[]): void {
    const { store } = request;
    if (!store || this.log.listeners.size === 0) return;
    // A record comes once for each place where it is embedded. Only the first thousands are checked for that.
    const seen = new Set(request.received.map(({ type, id }) => recordKey(type, id)));
    const records = all.filter(
      ({ type, id }, index) => index >= mostExpected || seen.size < seen.add(recordKey(type, id)).size,
    );
    for (const record of records.slice(0, Math.max(0, mostReceived - request.received.length))) {
      request.received.push(receivedFrom(store, record));
      const key = recordKey(record.type, record.id);
      const hash = this.log.copies.get(record.source);
      if (isHash(hash) && !request.raw.has(key)) request.raw.set(key, { hash, renamed: new Map() });
    }
    this.log.tell((listener) => listener.arriving?.(store, records, request));
    this.log.update(request, { touched: request.touched + records.length });
  }

  #pushed(store: Store, [first, second]: unknown[]): void {
    const isFlat = typeof first === 'string' || typeof first === 'function';
    const given = isFlat ? second : first;
    if (!isObject(given) || this.#announced.delete(given)) return;
    const records = isFlat ? fromHashes(store, modelOf(this.log, first), given) : fromDocument(store, given);
    if (this.reading) return this.#arrive(this.reading, records);
    const unexpected = records.filter(
      ({ type, id }) => this.#expected.size === 0 || !this.#expected.delete(recordKey(type, id)),
    );
    // With no serializer, the store pushes the adapter's answer as it is.
    const request = this.log.answers.get(given);
    if (request?.touched === 0) this.#arrive(request, unexpected);
    else this.log.tell((listener) => listener.arriving?.(store, unexpected, undefined));
  }

  watch(store: Store): void {
    const { raw } = store;
    this.log.stops.push(
      before(raw, hasMethod(raw, '_push') ? '_push' : 'push', (_store, args) => this.#pushed(store, args)),
      after(raw, 'createRecord', (_store, _args, record) => {
        const entry = isObject(record) ? store.entryOf(record) : undefined;
        if (entry) this.log.tell((listener) => listener.created?.(store, entry));
      }),
    );
  }
}
