// Holds a payload against what the serializer made of it. It asks the serializer nothing: that is app code.
import { dataProperty } from '../reflect.ts';
import { type Field, idText } from '../store/reader.ts';
import { type Copy, Cut, isHash } from '../bounded-copy.ts';
import { type RawRecord, type Received, recordKey, type StoreRequest } from './request.ts';

export interface DroppedKey {
  /** Absent for a key at the top of the payload. */
  model?: string;
  key: string;
  /** The object in the payload's copy that has the key. */
  holder: object;
  /** The field that is spelt almost the same, and did not get the value. */
  meant?: string;
}

export interface KeptField {
  field: Field;
  value: Copy | undefined;
  /** `unchanged` and `default` were not sent either, but the record has a value. */
  fate: 'kept' | 'empty' | 'unchanged' | 'default';
  /** The dropped key that was probably meant for it. */
  sentAs?: string;
}

export interface Comparison {
  records: { type: string; id: string | null; fields: KeptField[] | undefined }[];
  dropped: DroppedKey[];
}

const envelope = /^(id|lid|type|links|meta|jsonapi|errors|…)$/;

const fold = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
const isBlank = (value: Copy | undefined): boolean => value === undefined || value === null || value === '';

/** A relationship may be sent as `author_id`, `comment_ids` or `category_ids`. */
function isSpelling(key: string, { name, key: source, kind }: Field): boolean {
  if ([name, source].some((each) => fold(each) === fold(key))) return true;
  const stem = kind === 'attribute' ? undefined : /^(.+?)y?ids?$/.exec(fold(key))?.[1];
  return stem !== undefined && fold(name).startsWith(stem) && fold(name).length - stem.length <= 3;
}

/** Equal but for what a transform does to a number, an id or a date. */
function isSame(sent: Copy, kept: Copy | undefined): boolean {
  const text = (value: Copy | undefined): string | undefined => JSON.stringify(value)?.replaceAll('"', '');
  if (text(sent) === text(kept)) return true;
  const isDate = typeof kept === 'string' && /^\d{4}-.*Z$/.test(kept);
  return isDate && (typeof sent === 'string' ? Date.parse(sent) : sent) === Date.parse(kept);
}

/** A handler may have rebuilt a JSON:API resource, and made its type singular. */
function resourceFor({ payload }: StoreRequest, { type, id }: Received): RawRecord | undefined {
  const root = isHash(payload?.copy) ? payload.copy : {};
  const [hash, another] = [root['data'], root['included']]
    .flat()
    .filter(isHash)
    .filter(
      (each) =>
        idText(each['id']) === id && fold(idText(each['type']) ?? '').startsWith(fold(type).slice(0, -1)),
    );
  return hash && !another ? { hash, renamed: new Map() } : undefined;
}

function droppedFrom(
  { type, id, values }: Received,
  { hash, renamed }: RawRecord,
  fields: Field[],
): DroppedKey[] {
  const nested = [hash['attributes'], hash['relationships']].filter(isHash);
  const isResource = 'type' in hash && nested.length > 0;
  const sent = (isResource ? nested : [hash]).flatMap((holder) =>
    Object.entries(holder).map(([key, value]) => {
      const field = fields.find((each) =>
        renamed.has(key) ? each.name === renamed.get(key) : isSpelling(key, each),
      );
      return { holder, key, value, field };
    }),
  );
  const unclaimed = new Set(fields.filter((field) => !sent.some((each) => each.field === field)));

  function wasKept({ key, value, field }: (typeof sent)[number]): boolean {
    if (value instanceof Cut || renamed.get(key) === 'id') return true;
    if (field) {
      const kept = values[field.key];
      if (field.kind !== 'attribute') {
        const isLinkOnly = isResource && isHash(value) && value['data'] === undefined;
        return kept !== undefined || isLinkOnly || value === null;
      }
      // The betas give `null` to an attribute that they did not find.
      return kept !== undefined && (kept !== null || isBlank(value));
    }
    if (!isResource) {
      const isTypeKey = fields.some(
        ({ name, kind }) => kind !== 'attribute' && fold(key) === `${fold(name)}type`,
      );
      if (envelope.test(key) || isTypeKey || (!('id' in hash) && idText(value) === id)) return true;
    }
    // The serializer's own code may have moved it to another name.
    const moved = [...unclaimed].find((each) => isSame(value, values[each.key]));
    return moved !== undefined && unclaimed.delete(moved);
  }

  return sent
    .filter((each) => !wasKept(each))
    .map(({ holder, key, field }) => ({ model: type, key, holder, meant: field?.name }));
}

function keptFields(
  record: Received,
  raw: RawRecord | undefined,
  fields: Field[],
  dropped: DroppedKey[],
): KeptField[] {
  const keys = raw && [raw.hash, raw.hash['attributes']].filter(isHash).flatMap(Object.keys);
  return fields.flatMap((field): KeptField[] => {
    const value = record.values[field.key];
    const sentAs = dropped.find(({ meant }) => meant === field.name)?.key;
    const wasSent =
      keys?.some((key) => isSpelling(key, field) || raw?.renamed.get(key) === field.name) ?? true;
    if (value !== undefined && (value !== null || (wasSent && !sentAs)))
      return [{ field, value, fate: 'kept' }];
    if (field.kind !== 'attribute') return sentAs ? [{ field, value, fate: 'empty', sentAs }] : [];
    if (value === undefined && record.had.includes(field.key))
      return [{ field, value, fate: 'unchanged', sentAs }];
    const hasDefault = value === undefined && dataProperty(field.options, 'defaultValue') !== undefined;
    return [{ field, value, fate: hasDefault ? 'default' : 'empty', sentAs }];
  });
}

function holdsAny(copy: Copy, hashes: Set<object>): boolean {
  if (typeof copy !== 'object' || copy === null || copy instanceof Cut) return false;
  return hashes.has(copy) || Object.values(copy).some((each) => holdsAny(each, hashes));
}

/** A list at the top of the payload that no record came from, as when its name is no model's. */
function droppedRoots({ payload }: StoreRequest, hashes: Set<object>): DroppedKey[] {
  const root = payload?.copy;
  if (!isHash(root) || hashes.has(root) || payload?.cut) return [];
  return Object.entries(root)
    .filter(([key, value]) => !envelope.test(key) && [value].flat().some(isHash) && !holdsAny(value, hashes))
    .map(([key]) => ({ key, holder: root }));
}

const compared = new WeakMap<StoreRequest, Comparison>();

/** The keys of a payload that no field took, and each record's fields with what became of them. */
export function compare(request: StoreRequest): Comparison {
  const { store, received } = request;
  const known = compared.get(request);
  if (known?.records.length === received.length) return known;
  const comparison: Comparison = { records: [], dropped: [] };
  const hashes = new Set<object>();
  const declared = new Map<string, Field[] | undefined>();
  let allPaired = received.length > 0 && received.length === request.touched;
  for (const record of received) {
    const { type, id } = record;
    if (!declared.has(type)) {
      declared.set(
        type,
        store && (store.schema(type) ?? store.modelClass(type)) ? store.fields(type) : undefined,
      );
    }
    const fields = declared.get(type);
    const raw = request.raw.get(recordKey(type, id)) ?? resourceFor(request, record);
    const dropped = raw && fields && !hashes.has(raw.hash) ? droppedFrom(record, raw, fields) : [];
    if (raw) hashes.add(raw.hash);
    else allPaired = false;
    comparison.dropped.push(...dropped);
    comparison.records.push({ type, id, fields: fields && keptFields(record, raw, fields, dropped) });
  }
  if (allPaired) comparison.dropped.push(...droppedRoots(request, hashes));
  // A model that is not loaded yet may be by the next time.
  if ([...declared.values()].every(Boolean)) compared.set(request, comparison);
  return comparison;
}
