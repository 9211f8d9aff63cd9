// An adapter of Ember Data 0.13 or 0.14 need not return a promise. It answers by calling one of its own methods, such
// as `didFindAll`, or by calling the store.
import { catchFault } from '../faults.ts';
import { after, around, before } from '../patch.ts';
import { isEvented } from '../promises/evented.ts';
import {
  dataProperty,
  firstArrayProperty,
  isObject,
  objectProperty,
  prototypesDefining,
} from '../reflect.ts';
import { storeAdapter } from '../store/early-serializer.ts';
import { type Entry, normalizeId } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { modelAndIdsOf, readCall, watchAjax } from './adapters.ts';
import type { PendingCauses } from './causes.ts';
import { watchLoads } from './early-loads.ts';
import { runAsRequest, runningRequest } from './http.ts';
import { modelNameFromArgument } from './model-name.ts';
import type { AdapterCall } from './outgoing.ts';
import type { RecordSources } from './record-sources.ts';
import type { StoreCall, StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

const singleOperations = [
  'find',
  'findAll',
  'findQuery',
  'findHasMany',
  'createRecord',
  'updateRecord',
  'deleteRecord',
];
const bulkOperations = ['createRecords', 'updateRecords', 'deleteRecords'];

/** Each method by which an adapter answers, with the operations that it ends and the place of its payload. */
const answers: [method: string, operations: RegExp, payloadIndex: number][] = [
  ['didFindRecord', /^find$/, 2],
  ['didFindAll', /^findAll$/, 2],
  ['didFindQuery', /^findQuery$/, 2],
  ['didFindMany', /^find(Has)?Many$/, 2],
  ...['Create', 'Update', 'Delete', 'Save'].flatMap((verb): typeof answers => [
    [`did${verb}Record`, /Records?$/, 3],
    [`did${verb}Records`, /Records$/, 3],
  ]),
];

/** The default `findMany` and bulk methods only call the method for each record, and those calls are the requests. */
function operationsOf(adapter: object): string[] {
  const isOverridden = (method: string): boolean => prototypesDefining(adapter, method).length > 1;
  return [...singleOperations, ...['findMany', ...bulkOperations].filter(isOverridden)];
}

/** A bulk method gets its records as an `Ember.OrderedSet`. */
function entriesIn(store: Store, records: unknown): Entry[] {
  const list = Array.isArray(records)
    ? (records as unknown[])
    : [records, ...firstArrayProperty(records, 'list')];
  return list.flatMap((record) => (isObject(record) ? (store.entryOf(record) ?? []) : []));
}

/** Watches the adapters of a store that has `adapterForType`, and the records that they load. */
export function watchEarlyStore(
  tracker: RequestTracker,
  sources: RecordSources,
  causes: PendingCauses,
  store: Store,
): void {
  /** Each pending request has the objects by which its answer names it: the saved records, or a query's array. */
  const pending = new Map<StoreRequest, { subjects: unknown[]; onEnd(request: StoreRequest): void }>();

  function end(request: StoreRequest | undefined, fulfilled: boolean, result?: unknown): void {
    const onEnd = request && pending.get(request)?.onEnd;
    if (!onEnd) return;
    pending.delete(request);
    onEnd(request);
    tracker.end(request, fulfilled, result);
  }

  const pendingFor = (subject: unknown): StoreRequest | undefined =>
    [...pending].find(([, { subjects }]) => subject !== undefined && subjects.includes(subject))?.[0];
  const saveOf = (records: unknown): StoreRequest | undefined => pendingFor(entriesIn(store, records)[0]);

  function callOf(operation: string, args: unknown[]): StoreCall {
    const [rawStore, second, third] = args;
    if (operation === 'findHasMany')
      return readCall(tracker, operation, [rawStore, second, undefined, third]);
    if (!bulkOperations.includes(operation)) return readCall(tracker, operation, args);
    const ids = entriesIn(store, third).flatMap((entry) => modelAndIdsOf(store, entry).ids ?? []);
    return { store, operation, model: modelNameFromArgument(tracker.app, second), ids };
  }

  /** An adapter may never answer, as when it ignores an error. The end of its HTTP request then ends the request. */
  function run(request: StoreRequest, call: AdapterCall, proceed: () => unknown): unknown {
    let result: unknown;
    const stop = after(objectProperty(window, 'XMLHttpRequest', 'prototype') ?? {}, 'open', (self) => {
      const xhr = self as XMLHttpRequest;
      xhr.addEventListener('loadend', () =>
        catchFault(() => {
          if (isObject(result) && isEvented(result)) return;
          const isOk = xhr.status >= 200 && xhr.status < 400;
          end(request, isOk, isOk ? undefined : xhr.statusText || 'The server could not be reached.');
        }),
      );
    });
    try {
      return runAsRequest(
        tracker,
        request,
        call,
        () => (result = proceed()),
        (fulfilled, outcome) => {
          // What is not a promise is reported at once, as its own result.
          if (!fulfilled || outcome !== result) end(request, fulfilled, fulfilled ? undefined : outcome);
        },
      );
    } finally {
      stop();
    }
  }

  function findAnswered(
    operations: RegExp,
    [, type, third, fourth]: unknown[],
    payload: unknown,
  ): StoreRequest | undefined {
    const byPayload = isObject(payload) ? tracker.requestsByResponse.get(payload) : undefined;
    if (byPayload && pending.has(byPayload)) return byPayload;
    if (operations.test('createRecords')) return saveOf(third);
    if (operations.test('findQuery')) return pendingFor(fourth);
    const [model, id] = [modelNameFromArgument(tracker.app, type), normalizeId(fourth)];
    const candidates = [...pending.keys()].filter(
      (each) =>
        operations.test(each.operation) &&
        (each.model === model || each.relationship) &&
        (id === null || each.ids?.includes(id)),
    );
    return candidates.find(({ status }) => status !== undefined) ?? candidates[0];
  }

  function watchAnswer(adapter: object, [method, operations, payloadIndex]: (typeof answers)[number]): void {
    const stop = around(adapter, method, (proceed, _self, args) => {
      const payload = args[payloadIndex];
      const request = sources.normalizingRequest
        ? undefined
        : catchFault(() => findAnswered(operations, args, payload));
      if (!request) return proceed();
      catchFault(() => end(request, true, payload));
      sources.normalizingRequest = request;
      try {
        return proceed();
      } catch (error) {
        catchFault(() => tracker.fail(request, error));
        throw error;
      } finally {
        sources.normalizingRequest = undefined;
      }
    });
    tracker.stops.push(stop);
  }

  function watchAdapter(adapter: unknown): void {
    if (!tracker.markWatched(adapter)) return;
    const onEnd = watchAjax(tracker, adapter);
    for (const operation of operationsOf(adapter)) {
      const stop = around(adapter, operation, (proceed, _self, args) => {
        const request = catchFault(() => {
          // The app may turn `bulkCommit` on or off at any time.
          if (bulkOperations.includes(operation) && dataProperty(adapter, 'bulkCommit') === false)
            return undefined;
          const call = callOf(operation, args);
          // When one of the adapter's methods calls another, both belong to one request.
          if (runningRequest()?.model === call.model && !sources.normalizingRequest) return undefined;
          const begun = tracker.begin({ ...call, cause: causes.take(call) ?? tracker.currentCause() });
          const subjects = operation === 'findQuery' ? [args[3]] : entriesIn(store, args[2]);
          pending.set(begun, { subjects, onEnd });
          return begun;
        });
        return request ? run(request, { adapter, operation }, proceed) : proceed();
      });
      tracker.stops.push(stop);
    }
    for (const answer of answers) watchAnswer(adapter, answer);
    tracker.stops.push(
      before(adapter, 'didError', (_self, [, , record, xhr]) => end(saveOf(record), false, xhr)),
    );
  }

  /** An adapter that loads records itself does so while it runs, or when its HTTP request has been answered. */
  function loadingRequest(type: string, id: string | null): StoreRequest | undefined {
    const finds = [...pending.keys()].filter(({ operation }) => operation.startsWith('find'));
    const byId = finds.find(
      ({ model, ids, relationship }) => !relationship && model === type && ids?.includes(id ?? ''),
    );
    const request = byId ?? finds.find((each) => each === runningRequest() || each.status !== undefined);
    // More records may follow in the same task.
    if (request) queueMicrotask(() => catchFault(() => end(request, true)));
    return request;
  }

  function onFailure(record: unknown, reason: unknown): void {
    const [entry] = entriesIn(store, record);
    const { model, ids: [id = ''] = [] } = modelAndIdsOf(store, entry);
    const find = [...pending.keys()].find(
      (each) => each.operation === 'find' && each.model === model && each.ids?.includes(id),
    );
    end(saveOf(record) ?? find, false, reason);
  }

  const { raw } = store;
  tracker.stops.push(
    after(raw, 'adapterForType', (_store, _args, adapter) => watchAdapter(adapter)),
    before(raw, 'didSaveRecord', (_store, [record, data]) => end(saveOf(record), true, data)),
    before(raw, 'didUpdateAll', (_store, [type]) => {
      const request = sources.normalizingRequest
        ? undefined
        : findAnswered(/^findAll$/, [raw, type], undefined);
      if (request) queueMicrotask(() => catchFault(() => end(request, true)));
    }),
    before(raw, 'recordWasError', (_store, [record]) => onFailure(record, 'The adapter reported an error.')),
    before(raw, 'recordWasInvalid', (_store, [record, errors]) =>
      onFailure(record, { message: 'The adapter rejected the record as invalid.', errors }),
    ),
    watchLoads(tracker, sources, store, loadingRequest),
  );
  watchAdapter(storeAdapter(tracker.app, raw));
}
