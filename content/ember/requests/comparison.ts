// Compares a payload with what the serializer made of it. The serializer is app code, so it is never called.
import { cachedByText } from '../../../extension/protocol/text-cache.ts';
import { dataProperty } from '../reflect.ts';
import { type Field, normalizeId } from '../store/reader.ts';
import { type Copy, Omitted, isHash } from '../bounded-copy.ts';
import { type RawRecord, type ReceivedRecord, recordKey, type StoreRequest } from './request.ts';

export interface DroppedKey {
  /** A key at the top level of the payload has no model. */
  model?: string;
  key: string;
  /** The object in the payload's copy that has the key. */
  holder: object;
  /** The field that is spelt almost the same, and did not get the value. */
  similarField?: string;
  /** Whether a field probably stayed empty because of it. Any other key is just data that the app does not use. */
  isWarning?: boolean;
}

export interface ComparedField {
  field: Field;
  value: Copy | undefined;
  /**
   * With `unchanged` and `default` the field got nothing, as with `empty`, but it has an earlier or a default value.
   * With `blank` it has no value, and the server has none for it either.
   */
  status: 'kept' | 'empty' | 'unchanged' | 'default' | 'blank';
  /** Whether the field got nothing because the serializer left out a null. */
  sentNull?: boolean;
  /** The dropped key that was probably meant for it. */
  sentAs?: string;
}

export interface Comparison {
  records: { type: string; id: string | null; fields: ComparedField[] | undefined }[];
  dropped: DroppedKey[];
}

/** These keys belong to the document's structure. `…` marks keys that the copy left out. */
const envelopeKey = /^(id|lid|type|links|meta|jsonapi|errors|…)$/;

const normalizeName = cachedByText((name) => name.replace(/[-_]/g, '').toLowerCase());
const isBlank = (value: Copy | undefined): boolean => value === undefined || value === null || value === '';

/** A null loses nothing when it is left out, and neither does a relationship with no members. */
function holdsNothing(value: Copy, field: Field | undefined): boolean {
  if (value === null) return true;
  const linkage = isHash(value) && !value['links'] ? value['data'] : value;
  const isRelationship = field !== undefined && field.kind !== 'attribute';
  return isRelationship && (linkage === null || (Array.isArray(linkage) && linkage.length === 0));
}

/** A relationship may be sent as `author_id`, `comment_ids` or `category_ids`. */
function isSpellingOf(key: string, { name, key: fieldKey, kind }: Field): boolean {
  if ([name, fieldKey].some((each) => normalizeName(each) === normalizeName(key))) return true;
  const stem = kind === 'attribute' ? undefined : /^(.+?)y?ids?$/.exec(normalizeName(key))?.[1];
  return (
    stem !== undefined &&
    normalizeName(name).startsWith(stem) &&
    normalizeName(name).length - stem.length <= 3
  );
}

/** Compares two values, and ignores what a transform does to a number, an id or a date. */
function isSameValue(sent: Copy, kept: Copy | undefined): boolean {
  const text = (value: Copy | undefined): string | undefined => JSON.stringify(value)?.replaceAll('"', '');
  if (text(sent) === text(kept)) return true;
  const isDate = typeof kept === 'string' && /^\d{4}-.*Z$/.test(kept);
  return isDate && (typeof sent === 'string' ? Date.parse(sent) : sent) === Date.parse(kept);
}

/** Finds a record in the payload by type and id, because a handler may have rebuilt it and made its type singular. */
function findResource({ payload }: StoreRequest, { type, id }: ReceivedRecord): RawRecord | undefined {
  const root = isHash(payload?.copy) ? payload.copy : {};
  const [hash, another] = [root['data'], root['included']]
    .flat()
    .filter(isHash)
    .filter(
      (each) =>
        normalizeId(each['id']) === id &&
        normalizeName(normalizeId(each['type']) ?? '').startsWith(normalizeName(type).slice(0, -1)),
    );
  return hash && !another ? { hash, renamed: new Map() } : undefined;
}

function droppedKeysOf(
  { type, id, values }: ReceivedRecord,
  { hash, renamed }: RawRecord,
  fields: Field[],
): DroppedKey[] {
  const nested = [hash['attributes'], hash['relationships']].filter(isHash);
  const isResource = 'type' in hash && nested.length > 0;
  const sent = (isResource ? nested : [hash]).flatMap((holder) =>
    Object.entries(holder).map(([key, value]) => {
      const field = fields.find((each) =>
        renamed.has(key) ? each.name === renamed.get(key) : isSpellingOf(key, each),
      );
      return { holder, key, value, field };
    }),
  );
  const unmatchedFields = new Set(fields.filter((field) => !sent.some((each) => each.field === field)));

  function wasKept({ key, value, field }: (typeof sent)[number]): boolean {
    if (value instanceof Omitted || renamed.get(key) === 'id' || holdsNothing(value, field)) return true;
    if (field) {
      const kept = values[field.key];
      if (field.kind !== 'attribute') {
        const isLinkOnly = isResource && isHash(value) && value['data'] === undefined;
        return kept !== undefined || isLinkOnly;
      }
      // Ember Data's betas give `null` to an attribute that they did not find.
      return kept !== undefined && (kept !== null || isBlank(value));
    }
    if (!isResource) {
      const isTypeKey = fields.some(
        ({ name, kind }) => kind !== 'attribute' && normalizeName(key) === `${normalizeName(name)}type`,
      );
      if (envelopeKey.test(key) || isTypeKey || (!('id' in hash) && normalizeId(value) === id)) return true;
    }
    // The serializer's own code may have moved the value to a field with another name.
    const moved = [...unmatchedFields].find((each) => isSameValue(value, values[each.key]));
    return moved !== undefined && unmatchedFields.delete(moved);
  }

  return sent
    .filter((each) => !wasKept(each))
    .map(({ holder, key, field }) => ({ model: type, key, holder, similarField: field?.name }));
}

function compareFields(
  record: ReceivedRecord,
  raw: RawRecord | undefined,
  fields: Field[],
  dropped: DroppedKey[],
): ComparedField[] {
  const entries =
    raw && [raw.hash, raw.hash['attributes']].filter(isHash).flatMap((hash) => Object.entries(hash));
  return fields.flatMap((field): ComparedField[] => {
    const value = record.values[field.key];
    const sentAs = dropped.find(({ similarField }) => similarField === field.name)?.key;
    const sent = entries?.filter(([key]) => isSpellingOf(key, field) || raw?.renamed.get(key) === field.name);
    const wasSent = !sent || sent.length > 0;
    const sentNull = !sentAs && sent?.some(([, each]) => each === null);
    if (value !== undefined && (value !== null || (wasSent && !sentAs)))
      return [{ field, value, status: 'kept' }];
    if (field.kind !== 'attribute') return sentAs ? [{ field, value, status: 'empty', sentAs }] : [];
    if (value === undefined && record.existingKeys.includes(field.key))
      return [{ field, value, status: 'unchanged', sentAs, sentNull }];
    const hasDefault = value === undefined && dataProperty(field.options, 'defaultValue') !== undefined;
    return [
      { field, value, status: hasDefault ? 'default' : sentNull ? 'blank' : 'empty', sentAs, sentNull },
    ];
  });
}

/**
 * Marks the keys that would explain a record's empty fields. A key that resembles no field may have been renamed, but
 * when such keys outnumber the empty fields, the server simply sends more than the model declares.
 */
function markWarnings(dropped: DroppedKey[], fields: ComparedField[]): DroppedKey[] {
  const undeclaredCount = dropped.filter(({ similarField }) => !similarField).length;
  const emptyCount = fields.filter(({ status, sentAs }) => status === 'empty' && !sentAs).length;
  return dropped.map((each) => ({
    ...each,
    isWarning: each.similarField
      ? fields.some(
          ({ field, status }) => field.name === each.similarField && /^(empty|default)$/.test(status),
        )
      : undeclaredCount <= emptyCount,
  }));
}

function containsAny(copy: Copy, hashes: Set<object>): boolean {
  if (typeof copy !== 'object' || copy === null || copy instanceof Omitted) return false;
  return hashes.has(copy) || Object.values(copy).some((each) => containsAny(each, hashes));
}

/** Finds the top-level keys that no record came from, as happens when a key names no model. */
function droppedRootKeys({ payload }: StoreRequest, hashes: Set<object>): DroppedKey[] {
  const root = payload?.copy;
  if (!isHash(root) || hashes.has(root) || payload?.truncated) return [];
  return Object.entries(root)
    .filter(
      ([key, value]) => !envelopeKey.test(key) && [value].flat().some(isHash) && !containsAny(value, hashes),
    )
    .map(([key]) => ({ key, holder: root }));
}

const comparisons = new WeakMap<StoreRequest, Comparison>();

/** Returns the payload's keys that reached no field, and says for each record's fields whether they got a value. */
export function comparePayload(request: StoreRequest): Comparison {
  const { store, received } = request;
  const cached = comparisons.get(request);
  if (cached?.records.length === received.length) return cached;
  const comparison: Comparison = { records: [], dropped: [] };
  const hashes = new Set<object>();
  const fieldsByType = new Map<string, Field[] | undefined>();
  let isEveryRecordMatched = received.length > 0 && received.length === request.recordCount;
  for (const record of received) {
    const { type, id } = record;
    if (!fieldsByType.has(type)) {
      fieldsByType.set(
        type,
        store && (store.schema(type) ?? store.modelClass(type)) ? store.fields(type) : undefined,
      );
    }
    const fields = fieldsByType.get(type);
    const raw = request.rawRecords.get(recordKey(type, id)) ?? findResource(request, record);
    const dropped = raw && fields && !hashes.has(raw.hash) ? droppedKeysOf(record, raw, fields) : [];
    if (raw) hashes.add(raw.hash);
    else isEveryRecordMatched = false;
    const compared = fields && compareFields(record, raw, fields, dropped);
    comparison.dropped.push(...markWarnings(dropped, compared ?? []));
    comparison.records.push({ type, id, fields: compared });
  }
  if (isEveryRecordMatched) comparison.dropped.push(...droppedRootKeys(request, hashes));
  // The result is not cached while a model is missing, because that model may have loaded by the next call.
  if ([...fieldsByType.values()].every(Boolean)) comparisons.set(request, comparison);
  return comparison;
}
