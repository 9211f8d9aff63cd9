// Reads records in the formats in which the store accepts them.
import { boundedCopy } from '../bounded-copy.ts';
import { dataProperty, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { normalizeId, type AttributeValues } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { IncomingRecord, ReceivedRecord } from './request.ts';

const maxValuesPerRecord = 300;

function objectsIn(value: unknown): object[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter(isObject);
}

function incomingRecord(
  store: Store,
  type: string,
  source: object,
  attributes: object | undefined,
): IncomingRecord {
  const id = normalizeId(dataProperty(source, 'id'));
  const entry = id === null ? undefined : store.find(type, id);
  const existing = entry && store.isLoaded(entry) ? entry : undefined;
  return { type, id, source, attributes: attributes as AttributeValues | undefined, existing };
}

/** Reads a JSON:API document. */
export function recordsInDocument(store: Store, document: unknown): IncomingRecord[] {
  const records: IncomingRecord[] = [];
  for (const key of ['data', 'included']) {
    for (const resource of objectsIn(dataProperty(document, key))) {
      const type = stringProperty(resource, 'type');
      if (type) records.push(incomingRecord(store, type, resource, objectProperty(resource, 'attributes')));
    }
  }
  return records;
}

/** Reads the flat hashes that serializers return up to Ember Data 1.13. */
export function recordsInHashes(store: Store, type: string | undefined, hashes: unknown): IncomingRecord[] {
  return type ? objectsIn(hashes).map((hash) => incomingRecord(store, type, hash, hash)) : [];
}

/** Returns a relationship's id or ids, or its link if it has no data. */
function linkageOf(relationship: unknown): unknown {
  const data = dataProperty(relationship, 'data');
  if (data === undefined) return dataProperty(relationship, 'links', 'related');
  const idOf = (member: unknown): unknown => dataProperty(member, 'id') ?? null;
  return Array.isArray(data) ? data.map(idOf) : idOf(data);
}

function keysWithValues(store: Store, { existing }: IncomingRecord): string[] {
  if (!existing) return [];
  const { saved, inFlight, local } = store.layers(existing);
  const fragments = store.fragments
    ? store.fields(store.typeOf(existing)).filter(({ fragment }) => fragment)
    : [];
  const outsideLayers = fragments.map(
    (field) => [field.key, store.attribute(existing, field)?.value ?? undefined] as const,
  );
  return [...Object.entries({ ...saved, ...inFlight, ...local }), ...outsideLayers]
    .filter(([, value]) => value !== undefined)
    .map(([key]) => key);
}

/** Copies a record's values, so that they can be compared with the payload later. */
export function copyRecord(store: Store, record: IncomingRecord): ReceivedRecord {
  const { type, id, source, attributes } = record;
  const values = Object.create(null) as Record<string, unknown>;
  const addValues = (from: object | undefined, read = (value: unknown): unknown => value): void => {
    for (const key of Object.keys(from ?? {})) values[key] ??= read(dataProperty(from, key));
  };
  addValues(attributes);
  if (attributes === source) addValues(objectProperty(source, 'links'));
  else addValues(objectProperty(source, 'relationships'), linkageOf);
  const copies = Object.create(null) as ReceivedRecord['values'];
  const maxValuesPerField = Math.max(20, maxValuesPerRecord / Object.keys(values).length);
  for (const [key, value] of Object.entries(values).slice(0, maxValuesPerRecord)) {
    if (value !== undefined) copies[key] = boundedCopy(value, maxValuesPerField).copy;
  }
  return { type, id, values: copies, existingKeys: keysWithValues(store, record) };
}
