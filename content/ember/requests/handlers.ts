import { catchFault } from '../faults.ts';
import { around } from '../patch.ts';
import {
  dataProperty,
  hasMethod,
  isObject,
  objectProperty,
  ownDescriptor,
  stringProperty,
} from '../reflect.ts';
import type { Store } from '../store/store.ts';
import { modelAndIdsOf } from './adapters.ts';
import { isAbort } from './cancellation.ts';
import { handlerName, handlersOf } from './handler-chain.ts';
import { recordRequestBody, runAsRequest } from './http.ts';
import { recordsInDocument } from './incoming-records.ts';
import type { RecordSources } from './record-sources.ts';
import type { StoreCall, StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

/** The first argument of a handler's `request`. Every handler in the chain gets the same `id`. */
interface RequestContext {
  id: number;
  request: object;
}

const adapterOperation = /^(find(Record|All|BelongsTo|HasMany)|query(Record)?|(create|update|delete)Record)$/;

function readCall(store: Store, options: object): StoreCall | undefined {
  const op = stringProperty(options, 'op');
  // Without a URL these operations go on to an adapter, whose wrapper records them.
  if (op && adapterOperation.test(op) && !dataProperty(options, 'url') && hasMethod(store.raw, 'adapterFor'))
    return undefined;
  const record = objectProperty(options, 'records', 0) ?? objectProperty(options, 'data', 'record');
  const entry = record && store.entryOf(record);
  const saving = entry && /^(create|update|delete)Record$/.test(op ?? '') ? new WeakRef(entry) : undefined;
  return { store, operation: op ?? 'request', ...modelAndIdsOf(store, entry), saving };
}

/** A handler returns either the content, or the result of `next`, which is a document that wraps the content. */
function contentOf(result: unknown): unknown {
  const isDocument = isObject(result) && ['request', 'response'].every((key) => ownDescriptor(result, key));
  return isDocument ? dataProperty(result, 'content') : result;
}

/**
 * Returns a function that watches the handlers of a `RequestManager`. A request that the cache answers reaches
 * none of them, so it is not recorded.
 */
export function createHandlerWatcher(
  tracker: RequestTracker,
  sources: RecordSources,
): (requestManager: object) => void {
  const pendingById = new Map<number, StoreRequest>();

  function recordResponse(request: StoreRequest, fulfilled: boolean, result: unknown): void {
    const status =
      dataProperty(result, 'response', 'status') ?? (fulfilled ? undefined : dataProperty(result, 'status'));
    if (typeof status === 'number') request.status ??= status;
    const content = fulfilled ? contentOf(result) : dataProperty(result, 'content');
    tracker.recordPayload(request, content ?? undefined, 'server');
  }

  function end(id: number, request: StoreRequest, fulfilled: boolean, result: unknown): void {
    pendingById.delete(id);
    const content = fulfilled ? contentOf(result) : result;
    tracker.end(request, fulfilled, content);
    if (fulfilled && request.store)
      sources.expectRecords(request, recordsInDocument(request.store, content), content);
  }

  function beginOrUpdate({ id, request: options }: RequestContext): StoreRequest | undefined {
    const store = tracker.stores.get(dataProperty(options, 'store'));
    const call = store && !pendingById.has(id) ? readCall(store, options) : undefined;
    const request = call ? tracker.begin({ ...call, cause: tracker.currentCause() }) : pendingById.get(id);
    if (!request) return undefined;
    pendingById.set(id, request);
    const url = stringProperty(options, 'url');
    if (url) {
      recordRequestBody(request, dataProperty(options, 'body'));
      tracker.update(request, { url, method: stringProperty(options, 'method')?.toUpperCase() ?? 'GET' });
    }
    return request;
  }

  function aroundHandler(proceed: () => unknown, context: RequestContext): unknown {
    const { id } = context;
    const isFirstHandler = !pendingById.has(id);
    const request = catchFault(() => beginOrUpdate(context));
    if (!request) return proceed();
    const call = { context, options: context.request, isFirstHandler };
    return runAsRequest(tracker, request, call, proceed, (fulfilled, result) => {
      if (!fulfilled) request.wasAborted ||= isAbort(result, dataProperty(context.request, 'signal'));
      recordResponse(request, fulfilled, result);
      if (isFirstHandler) end(id, request, fulfilled, result);
    });
  }

  return (requestManager) => {
    for (const handler of handlersOf(requestManager)) {
      if (handlerName(handler) === 'CacheHandler' || !tracker.markWatched(handler)) continue;
      tracker.stops.push(
        around(handler, 'request', (proceed, _self, [context]) =>
          isObject(context) ? aroundHandler(proceed, context as RequestContext) : proceed(),
        ),
      );
    }
  };
}
