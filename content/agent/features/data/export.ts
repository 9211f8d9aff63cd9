import type { ExportedRecord, ExportPart, Selection } from '../../../../extension/protocol/data.ts';
import { limits } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { findStore } from './follow-store.ts';
import { plainCopy } from './plain-values.ts';
import { RecordSubject } from './record-subject.ts';
import { createRecordList } from './records.ts';

type Query = Selection & { record?: number; part: number };

/**
 * The limit on the values within one attribute. Only a transform that returns a graph of live objects comes near it.
 */
const maxValuesPerAttribute = 100_000;

function createSerializer(store: Store, masked: boolean): (entry: Entry) => ExportedRecord {
  const fieldsByType = new Map<string, { field: Field; isSecret: boolean }[]>();
  return (entry) => {
    const type = store.typeOf(entry);
    const fields =
      fieldsByType.get(type) ??
      store.fields(type).map((field) => ({ field, isSecret: masked && isSecretName(field.name) }));
    fieldsByType.set(type, fields);
    const layers = store.layers(entry);
    const attributes: [string, unknown][] = [];
    const relationships: [string, unknown][] = [];
    for (const { field, isSecret } of fields) {
      if (field.kind === 'attribute') {
        const value = store.attribute(entry, field, layers)?.value ?? null;
        attributes.push([
          field.name,
          isSecret && value !== null ? mask : plainCopy(value, { masked, budget: maxValuesPerAttribute }),
        ]);
        continue;
      }
      const linkage = store.linkage(entry, field);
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
    };
  };
}

export function exportFeed({ app, values }: Subscription): Reader<Query, ExportPart> {
  let source: { store: Store; entries: Entry[]; serialize: (entry: Entry) => ExportedRecord } | undefined;
  let nextIndex = 0;
  let text = '';
  let previous: ExportPart | undefined;

  function* selectEntries(query: Query): Job<[Store, Entry[]]> {
    if (query.record !== undefined) {
      const subject = values.subjectOf(values.objectOf(query.record));
      if (subject instanceof RecordSubject) return [subject.store, [subject.entry]];
    }
    const store = query.record === undefined ? findStore(readStores(app), query.store) : undefined;
    if (!store) throw new Error('There are no records to export.');
    const list = createRecordList(store, query);
    yield* list.update();
    return [store, list.rows];
  }

  function* nextPart(query: Query): Job<ExportPart> {
    if (!source) {
      const [store, entries] = yield* selectEntries(query);
      source = { store, entries, serialize: createSerializer(store, !query.unmasked) };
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
