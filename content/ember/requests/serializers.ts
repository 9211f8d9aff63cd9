import { isHash } from '../bounded-copy.ts';
import { catchFault } from '../faults.ts';
import { after, around, type Stop } from '../patch.ts';
import { dataProperty, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { normalizeId } from '../store/reader.ts';
import { recordsInDocument, recordsInHashes } from './incoming-records.ts';
import { modelNameFromArgument } from './model-name.ts';
import type { RecordSources } from './record-sources.ts';
import { recordKey } from './request.ts';
import type { RequestTracker } from './tracker.ts';

/** Maps a payload's keys to fields, as the serializer's `attrs` and `primaryKey` declare. */
function renamedKeysOf({ app }: RequestTracker, serializer: object): Map<string, string> {
  const setting = (key: string): unknown => app.objects.peek(serializer, key)?.value;
  const attrs = setting('attrs');
  const renamed = new Map<string, string>();
  for (const field of Object.keys(attrs ?? {})) {
    const key = stringProperty(attrs, field) ?? stringProperty(attrs, field, 'key');
    if (key) renamed.set(key, field);
  }
  const primaryKey = setting('primaryKey');
  return typeof primaryKey === 'string' ? renamed.set(primaryKey, 'id') : renamed;
}

/** Records what a serializer makes of each response, and which part of the payload each record comes from. */
export function watchSerializer(tracker: RequestTracker, sources: RecordSources, serializer: unknown): void {
  if (!tracker.markWatched(serializer)) return;
  const { app } = tracker;
  let renamed: Map<string, string> | undefined;

  const watchResponses = (method: 'normalizeResponse' | 'extract'): Stop =>
    around(serializer, method, (proceed, _self, [, model, payload]) => {
      const isOutermost = !sources.normalizingRequest;
      const request = isOutermost && isObject(payload) ? tracker.requestsByResponse.get(payload) : undefined;
      const store = request?.store;
      if (!request || !store) return proceed();
      request.serializer = catchFault(() => app.objects.nameOf(serializer));
      sources.normalizingRequest = request;
      try {
        const result = proceed();
        catchFault(() => {
          if (method === 'extract')
            sources.expectRecords(request, recordsInHashes(store, modelNameFromArgument(app, model), result));
          else sources.expectRecords(request, recordsInDocument(store, result), result);
        });
        return result;
      } catch (error) {
        catchFault(() => tracker.fail(request, error));
        throw error;
      } finally {
        sources.normalizingRequest = undefined;
      }
    });

  tracker.stops.push(
    watchResponses('normalizeResponse'),
    watchResponses('extract'),
    after(serializer, 'normalize', (_self, [model, original], result) => {
      const hash = isObject(original) ? tracker.copies.get(original) : undefined;
      if (!sources.normalizingRequest || !isHash(hash)) return;
      const resource = dataProperty(result, 'id') === undefined ? objectProperty(result, 'data') : undefined;
      const type = stringProperty(resource, 'type') ?? modelNameFromArgument(app, model) ?? '';
      const id = normalizeId(dataProperty(resource ?? result, 'id'));
      renamed ??= renamedKeysOf(tracker, serializer);
      sources.normalizingRequest.rawRecords.set(recordKey(type, id), { hash, renamed });
    }),
  );
}
