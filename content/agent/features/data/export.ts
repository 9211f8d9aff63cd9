import type { ExportedRecord, ExportPart, Selection } from '../../../../extension/protocol/data.ts';
import { limits } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { storeNamed } from './live-store.ts';
import { plainCopy } from './plain-values.ts';
import { RecordSubject } from './record-subject.ts';
import { listingOf } from './records.ts';

type Query = Selection & { record?: number; part: number };

/** Values within one attribute. Only a transform that returns a graph of live objects comes near it. */
const mostValues = 100_000;

function exporter(store: Store, masked: boolean): (entry: Entry) => ExportedRecord {
  const models = new Map<string, { field: Field; secret: boolean }[]>();
  return (entry) => {
    const type = store.typeOf(entry);
    const fields =
      models.get(type) ??
      store.fields(type).map((field) => ({ field, secret: masked && isSecretName(field.name) }));
    models.set(type, fields);
    const layers = store.layers(entry);
    const attributes: [string, unknown][] = [];
    const relationships: [string, unknown][] = [];
    for (const { field, secret } of fields) {
      if (field.kind === 'attribute') {
        const value = store.attribute(entry, field, layers)?.value ?? null;
        attributes.push([
          field.name,
          secret && value !== null ? mask : plainCopy(value, { masked, budget: mostValues }),
        ]);
        continue;
      }
      const linkage = store.linkage(entry, field);
      const members = Array.from({ length: linkage.size }, (_, index) => linkage.at(index)).map(
        ({ type, id }) => ({
          type,
          id: secret ? mask : id,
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
  let source: { store: Store; entries: Entry[]; describe: (entry: Entry) => ExportedRecord } | undefined;
  let next = 0;
  let text = '';
  let last: ExportPart | undefined;

  function* chosen(query: Query): Job<[Store, Entry[]]> {
    if (query.record !== undefined) {
      const subject = values.subjectOf(values.objectOf(query.record));
      if (subject instanceof RecordSubject) return [subject.store, [subject.entry]];
    }
    const store = query.record === undefined ? storeNamed(readStores(app), query.store) : undefined;
    if (!store) throw new Error('There are no records to export.');
    const listing = listingOf(store, query);
    yield* listing.update();
    return [store, listing.rows];
  }

  function* nextPart(query: Query): Job<ExportPart> {
    if (!source) {
      const [store, entries] = yield* chosen(query);
      source = { store, entries, describe: exporter(store, !query.unmasked) };
    }
    const { store, entries, describe } = source;
    while (next < entries.length && text.length < limits.documentLength) {
      const entry = entries[next++] as Entry;
      if (store.isLoaded(entry)) text += `${JSON.stringify(describe(entry))}\n`;
      yield;
    }
    const part = text.slice(0, limits.documentLength);
    text = text.slice(part.length);
    return {
      part: query.part,
      text: part,
      total: entries.length,
      last: next === entries.length && text === '',
    };
  }

  return async (query, signal) => {
    if (query.part === last?.part) return last;
    if (query.part !== (last ? last.part + 1 : 0))
      throw new Error('The export was interrupted. Start it again.');
    return (last = await inSlices(nextPart(query), signal));
  };
}
