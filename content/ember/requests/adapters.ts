import { boundedCopy } from '../bounded-copy.ts';
import { catchFault } from '../faults.ts';
import { after, around, before } from '../patch.ts';
import { dataProperty, hasMethod, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { type Entry, normalizeId } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { isAbort } from './cancellation.ts';
import type { PendingCauses } from './causes.ts';
import { recordFetch, runAsRequest, runningRequest } from './http.ts';
import { recordsInHashes } from './incoming-records.ts';
import { modelNameFromArgument } from './model-name.ts';
import { onSettled } from './on-settled.ts';
import type { AdapterCall } from './outgoing.ts';
import type { RecordSources } from './record-sources.ts';
import type { StoreCall, StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

const maxQueryValues = 100;

/** Ember Data 1.13 warns when `find` is overridden, so an old method is wrapped only if the new one is missing. */
function operationsOf(adapter: object): string[] {
  const newOrOld = (name: string, oldName: string): string => (hasMethod(adapter, name) ? name : oldName);
  return [
    newOrOld('findRecord', 'find'),
    newOrOld('query', 'findQuery'),
    'findAll',
    'findMany',
    'queryRecord',
    'findHasMany',
    'findBelongsTo',
    'createRecord',
    'updateRecord',
    'deleteRecord',
  ];
}

/** An adapter is passed a snapshot or, before Ember Data's beta 15, the record itself. */
function entryOfSnapshot(store: Store, snapshot: unknown): Entry | undefined {
  const candidates = ['_internalModel', 'identifier', 'record'].map((key) => objectProperty(snapshot, key));
  const isRecord = isObject(snapshot) && !hasMethod(snapshot, 'attr');
  return [isRecord ? snapshot : undefined, ...candidates]
    .map((each) => each && store.entryOf(each))
    .find(Boolean);
}

export function modelAndIdsOf(store: Store, entry: Entry | undefined): Pick<StoreCall, 'model' | 'ids'> {
  const id = entry && store.idOf(entry);
  return entry ? { model: store.typeOf(entry), ids: typeof id === 'string' ? [id] : [] } : {};
}

export function readCall(
  tracker: RequestTracker,
  operation: string,
  [rawStore, second, third, fourth]: unknown[],
): StoreCall {
  const store = tracker.stores.get(rawStore);
  if (!store) return { operation };
  if (operation === 'findHasMany' || operation === 'findBelongsTo') {
    const relationship =
      stringProperty(fourth, 'key') ??
      stringProperty(fourth, 'name') ??
      stringProperty(fourth, 'meta', 'key');
    return { store, operation, ...modelAndIdsOf(store, entryOfSnapshot(store, second)), relationship };
  }
  const call = { store, operation, model: modelNameFromArgument(tracker.app, second) };
  if (/query/i.test(operation)) return { ...call, query: boundedCopy(third, maxQueryValues).copy };
  if (operation === 'findAll') return call;
  if (operation.startsWith('find'))
    return { ...call, ids: [third].flat().flatMap((id) => normalizeId(id) ?? []) };
  const entry = entryOfSnapshot(store, third);
  return { ...call, ...modelAndIdsOf(store, entry), saving: entry && new WeakRef(entry) };
}

/**
 * Watches the HTTP requests that a REST adapter makes. Returns a function to call when a request of the store ends.
 */
export function watchAjax(tracker: RequestTracker, adapter: object): (request: StoreRequest) => void {
  /** Maps each pending request that has called `ajax` to the URL that it passed. */
  const pendingUrls = new Map<StoreRequest, unknown>();

  // Other adapters may inject a service as `ajax`, and reading that property would create the service.
  const restAdapter = hasMethod(adapter, 'ajax') ? adapter : {};
  tracker.stops.push(
    around(restAdapter, 'ajax', (proceed, _self, [url, method]) => {
      const outer = runningRequest();
      if (outer && pendingUrls.has(outer)) return proceed();
      const request = outer ?? tracker.begin({ operation: 'adapter.ajax', cause: tracker.currentCause() });
      pendingUrls.set(request, url);
      // The URL is taken here, because an `ajax` that first awaits a token sends its request when no wrapper is on.
      if (typeof url === 'string') {
        tracker.update(request, { url, method: typeof method === 'string' ? method.toUpperCase() : 'GET' });
      }
      const send = (): unknown => {
        const promise = proceed();
        catchFault(() =>
          onSettled(promise, (fulfilled, payload) => {
            if (fulfilled) tracker.recordPayload(request, payload, 'server');
            else request.wasAborted ||= isAbort(payload);
            if (fulfilled && isObject(payload)) tracker.requestsByResponse.set(payload, request);
          }),
        );
        return promise;
      };
      if (outer) return send();
      return runAsRequest(tracker, request, { adapter, operation: 'ajax' }, send, (fulfilled, result) => {
        pendingUrls.delete(request);
        tracker.end(request, fulfilled, result);
      });
    }),
    // ember-fetch has its own `fetch`, which the wrapper on `window` does not see.
    after(adapter, '_fetchRequest', (_self, [options], promise) =>
      recordFetch(dataProperty(options, 'url'), options, promise),
    ),
    before(adapter, 'handleResponse', (_self, [status, , payload, requestData]) => {
      const method = stringProperty(requestData, 'method')?.toUpperCase();
      const [match, secondMatch] = [...pendingUrls].flatMap(([request, url]) =>
        url === dataProperty(requestData, 'url') && request.method === method ? [request] : [],
      );
      if (!match || secondMatch || typeof status !== 'number') return;
      tracker.recordPayload(match, payload ?? undefined, 'server');
      tracker.update(match, { status });
    }),
  );
  return (request) => void pendingUrls.delete(request);
}

/** Watches the store's calls to one adapter, and the HTTP requests that a REST adapter makes for them. */
export function watchAdapter(
  tracker: RequestTracker,
  sources: RecordSources,
  causes: PendingCauses,
  adapter: unknown,
): void {
  if (!tracker.markWatched(adapter)) return;
  const forgetUrl = watchAjax(tracker, adapter);

  function run(request: StoreRequest, call: AdapterCall, proceed: () => unknown): unknown {
    return runAsRequest(tracker, request, call, proceed, (fulfilled, result) => {
      forgetUrl(request);
      tracker.end(request, fulfilled, result);
      // The fixture adapter has no serializer, so the store pushes its response as it is.
      if (fulfilled && request.store && dataProperty(adapter, 'serializer') === null) {
        sources.expectRecords(request, recordsInHashes(request.store, request.model, result));
      }
    });
  }

  for (const operation of operationsOf(adapter)) {
    tracker.stops.push(
      around(adapter, operation, (proceed, _self, args) => {
        const request = catchFault(() => {
          const call = readCall(tracker, operation, args);
          // When one of the adapter's methods calls another, both belong to one request.
          const outer = runningRequest();
          return outer && outer.model === call.model
            ? undefined
            : tracker.begin({ ...call, cause: causes.take(call) });
        });
        return request ? run(request, { adapter, operation }, proceed) : proceed();
      }),
    );
  }
}
