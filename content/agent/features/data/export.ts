import {
  dataAdapterName,
  type ExportedRecord,
  type ExportPart,
  type Selection,
} from '../../../../extension/protocol/data.ts';
import { limits } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { anyValueIn } from '../../../ember/store/nested-value.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { openStores } from './follow-store.ts';
import { type CopyState, plainCopy, unknownText } from './plain-values.ts';
import { RecordSubject } from './record-subject.ts';
import { createRecordList } from './records.ts';

type Query = Selection & { record?: number; part: number };

/**
 * The limit on the values within one attribute. Only a transform that returns a graph of live objects comes near it.
 */
const maxValuesPerAttribute = 100_000;

type Serializer = (entry: Entry) => ExportedRecord;

function createSerializer(store: Store, masked: boolean, copy: object | undefined): Serializer {
  const fieldsByType = new Map<string, { field: Field; isSecret: boolean }[]>();

  function exportValue(value: unknown, isSecret: boolean): { json: unknown; hasRaw?: boolean } {
    if (value === null || value === undefined) return { json: null };
    const state: CopyState = { masked, budget: maxValuesPerAttribute };
    return { json: isSecret ? mask : plainCopy(value, state), hasRaw: state.hasRaw };
  }

  return (entry) => {
    const type = store.typeOf(entry);
    const fields =
      fieldsByType.get(type) ??
      store.fields(type).map((field) => ({ field, isSecret: masked && isSecretName(field.name) }));
    fieldsByType.set(type, fields);
    const isImmutable = !copy && store.isImmutable(type);
    const attributes: [string, unknown][] = [];
    const relationships: [string, unknown][] = [];
    const checkedOut: [string, unknown][] = [];
    const raw: string[] = [];
    for (const { field, isSecret } of fields) {
      if (field.kind === 'attribute') {
        const reading = store.readAttribute(entry, field, copy);
        const { json, hasRaw } = reading ? exportValue(anyValueIn(reading), isSecret) : { json: unknownText };
        attributes.push([field.name, json]);
        if (hasRaw || (reading && 'raw' in reading)) raw.push(field.name);
        if (isImmutable && store.previousValue(entry, field))
          checkedOut.push([field.name, exportValue(store.attribute(entry, field)?.value, isSecret).json]);
        continue;
      }
      const linkage = store.readLinkage(entry, field, copy);
      const members = Array.from({ length: linkage.size }, (_, index) => linkage.at(index)).map(
        ({ type, id }) => ({
          type,
          id: isSecret ? mask : id,
        }),
      );
      if (linkage.known)
        relationships.push([field.name, field.kind === 'hasMany' ? members : (members[0] ?? null)]);
    }
    return {
      type,
      id: store.idOf(entry),
      attributes: Object.fromEntries(attributes),
      relationships: Object.fromEntries(relationships),
      raw: raw.length > 0 ? raw : undefined,
      checkedOut: checkedOut.length > 0 ? Object.fromEntries(checkedOut) : undefined,
    };
  };
}

export function exportFeed(subscription: Subscription): Reader<Query, ExportPart> {
  const { values } = subscription;
  const storeNamed = openStores(subscription);
  let source: { store: Store; entries: Entry[]; serialize: Serializer } | undefined;
  let nextIndex = 0;
  let text = '';
  let previous: ExportPart | undefined;

  function* selectEntries(query: Query): Job<[store: Store, entries: Entry[], copy?: object]> {
    if (query.record !== undefined) {
      const object = values.objectOf(query.record);
      const adapted = query.store === dataAdapterName ? storeNamed(query.store) : undefined;
      const entry = adapted?.entryOf(object);
      if (adapted && entry) return [adapted, [entry]];
      const subject = values.subjectOf(object);
      if (subject instanceof RecordSubject) return [subject.store, [subject.entry], subject.copy];
    }
    const store = query.record === undefined ? storeNamed(query.store) : undefined;
    if (!store) throw new Error('There are no records to export.');
    const list = createRecordList(store, query);
    yield* list.update();
    return [store, list.rows];
  }

  function* nextPart(query: Query): Job<ExportPart> {
    if (!source) {
      const [store, entries, copy] = yield* selectEntries(query);
      source = { store, entries, serialize: createSerializer(store, !query.unmasked, copy) };
    }
    const { store, entries, serialize } = source;
    while (nextIndex < entries.length && text.length < limits.documentLength) {
      const entry = entries[nextIndex++] as Entry;
      if (store.isLoaded(entry)) text += `${JSON.stringify(serialize(entry))}\n`;
      yield;
    }
    const part = text.slice(0, limits.documentLength);
    text = text.slice(part.length);
    return {
      part: query.part,
      text: part,
      total: entries.length,
      last: nextIndex === entries.length && text === '',
    };
  }

  return async (query, signal) => {
    if (query.part === previous?.part) return previous;
    if (query.part !== (previous ? previous.part + 1 : 0))
      throw new Error('The export was interrupted. Start it again.');
    return (previous = await inSlices(nextPart(query), signal));
  };
}
