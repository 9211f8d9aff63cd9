// Ember Data 0.13 and 0.14 take in the server's JSON as it is, through `load`, and read it only later.
import { isHash } from '../bounded-copy.ts';
import { before, type Stop } from '../patch.ts';
import { dataProperty, isObject } from '../reflect.ts';
import { jsonReaderOf, primaryKeyOf } from '../store/early-serializer.ts';
import { classFields } from '../store/fields.ts';
import { normalizeId } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { modelNameFromArgument } from './model-name.ts';
import type { RecordSources } from './record-sources.ts';
import { type IncomingRecord, recordKey, type StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

/** Reports each loaded record. `findRequest` gives its request when no adapter is passing on a payload. */
export function watchLoads(
  tracker: RequestTracker,
  sources: RecordSources,
  store: Store,
  findRequest: (type: string, id: string | null) => StoreRequest | undefined,
): Stop {
  const { app } = tracker;

  function beforeLoad([modelClass, second, third]: unknown[]): void {
    // The arguments after the class are an id and the JSON, or the JSON and values that replace its own.
    const json = isObject(second) ? second : third;
    const type = modelNameFromArgument(app, modelClass);
    if (!isObject(modelClass) || !isObject(json) || type === undefined) return;
    const primaryKey = primaryKeyOf(app, store.raw, modelClass);
    const id = normalizeId(
      isObject(second) ? (dataProperty(third, 'id') ?? dataProperty(json, primaryKey)) : second,
    );
    const reader = jsonReaderOf(app, store.raw, modelClass);
    const attributes: Record<string, unknown> = {};
    const renamed = new Map([[primaryKey, 'id']]);
    let isReadable = true;
    for (const field of classFields(app, modelClass)) {
      const key = reader?.keyOf(field);
      // A value that only the app's transform can read is compared as it was sent.
      const sent = key === undefined ? undefined : dataProperty(json, key);
      attributes[field.name] = (reader?.read(json, field) ?? { value: sent }).value;
      if (key === undefined) isReadable = false;
      else if (key !== field.name) renamed.set(key, field.name);
    }
    const entry = id === null ? undefined : store.find(type, id);
    const existing = entry && store.isLoaded(entry) ? entry : undefined;
    // With no source, the payload is not compared, so that no key is wrongly called dropped.
    const record: IncomingRecord = { type, id, source: isReadable ? json : {}, attributes, existing };
    const request = sources.normalizingRequest ?? findRequest(type, id);
    if (!request)
      return tracker.notify((listener) => listener.onIncomingRecords?.(store, [record], undefined));
    const hash = isReadable ? tracker.copies.get(json) : undefined;
    if (isHash(hash)) request.rawRecords.set(recordKey(type, id), { hash, renamed });
    sources.addToRequest(request, [record]);
  }

  return before(store.raw, 'load', (_store, args) => beforeLoad(args));
}
