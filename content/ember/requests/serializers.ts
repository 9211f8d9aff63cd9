import { catchFault } from '../faults.ts';
import { after, around } from '../patch.ts';
import { isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { idText } from '../store/reader.ts';
import { type Arrivals, fromDocument, fromHashes, modelOf } from './arrivals.ts';
import { isHash } from '../bounded-copy.ts';
import type { Log } from './log.ts';
import { recordKey } from './request.ts';

function renamedBy(log: Log, serializer: object): Map<string, string> {
  const setting = (key: string): unknown => log.app.objects.peek(serializer, key)?.value;
  const attrs = setting('attrs');
  const renamed = new Map<string, string>();
  for (const field of Object.keys(attrs ?? {})) {
    const key = stringProperty(attrs, field) ?? stringProperty(attrs, field, 'key');
    if (key) renamed.set(key, field);
  }
  const primaryKey = setting('primaryKey');
  return typeof primaryKey === 'string' ? renamed.set(primaryKey, 'id') : renamed;
}

/** Sees what a serializer makes of each answer, and which part of it each record is read from. */
export function watchSerializer(log: Log, arrivals: Arrivals, serializer: unknown): void {
  if (!log.isFirstSight(serializer)) return;
  let renamed: Map<string, string> | undefined;

  const read = (method: 'normalizeResponse' | 'extract'): void =>
    void log.stops.push(
      around(serializer, method, (proceed, _self, [, model, payload]) => {
        const request = isObject(payload) && !arrivals.reading ? log.answers.get(payload) : undefined;
        const store = request?.store;
        if (!request || !store) return proceed();
        request.serializer = catchFault(() => log.app.objects.nameOf(serializer));
        arrivals.reading = request;
        try {
          const result = proceed();
          catchFault(() => {
            if (method === 'extract')
              arrivals.expect(request, fromHashes(store, modelOf(log, model), result));
            else arrivals.expect(request, fromDocument(store, result), result);
          });
          return result;
        } catch (error) {
          catchFault(() => log.fail(request, error));
          throw error;
        } finally {
          arrivals.reading = undefined;
        }
      }),
    );

  read('normalizeResponse');
  read('extract');
  log.stops.push(
    after(serializer, 'normalize', (_self, [model, given], result) => {
      const hash = isObject(given) ? log.copies.get(given) : undefined;
      if (!arrivals.reading || !isHash(hash)) return;
      const resource = dataProperty(result, 'id') === undefined ? objectProperty(result, 'data') : undefined;
      const type = stringProperty(resource, 'type') ?? modelOf(log, model) ?? '';
      renamed ??= renamedBy(log, serializer);
      arrivals.reading.raw.set(recordKey(type, idText(dataProperty(resource ?? result, 'id'))), {
        hash,
        renamed,
      });
    }),
  );
}
