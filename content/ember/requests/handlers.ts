import { catchFault } from '../faults.ts';
import { around } from '../patch.ts';
import {
  hasMethod,
  isObject,
  ownDescriptor,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import type { Store } from '../store/store.ts';
import { aboutRecord } from './adapters.ts';
import { type Arrivals, fromDocument } from './arrivals.ts';
import { handlerName, handlersOf } from './handler-chain.ts';
import { followRequest, noteBody } from './http.ts';
import type { Log } from './log.ts';
import type { Call, StoreRequest } from './request.ts';

interface Context {
  id: number;
  request: object;
}

const forAdapters = /^(find(Record|All|BelongsTo|HasMany)|query(Record)?|(create|update|delete)Record)$/;

function callFrom(store: Store, options: object): Call | undefined {
  const op = stringProperty(options, 'op');
  // With no URL these go on to an adapter, and are seen there.
  if (op && forAdapters.test(op) && !dataProperty(options, 'url') && hasMethod(store.raw, 'adapterFor'))
    return undefined;
  const record = objectProperty(options, 'records', 0) ?? objectProperty(options, 'data', 'record');
  const entry = record && store.entryOf(record);
  const saving = entry && /^(create|update|delete)Record$/.test(op ?? '') ? new WeakRef(entry) : undefined;
  return { store, operation: op ?? 'request', ...aboutRecord(store, entry), saving };
}

/** A handler that passes on what `next` gave it answers with a document around the content. */
function contentOf(result: unknown): unknown {
  const isDocument = isObject(result) && ['request', 'response'].every((key) => ownDescriptor(result, key));
  return isDocument ? dataProperty(result, 'content') : result;
}

/** Returns a way to watch a request manager. What its cache answers reaches no handler, and is no request. */
export function handlerWatcher(log: Log, arrivals: Arrivals): (manager: object) => void {
  const open = new Map<number, StoreRequest>();

  function answered(request: StoreRequest, fulfilled: boolean, result: unknown): void {
    const status =
      dataProperty(result, 'response', 'status') ?? (fulfilled ? undefined : dataProperty(result, 'status'));
    if (typeof status === 'number') request.status ??= status;
    log.receive(
      request,
      (fulfilled ? contentOf(result) : dataProperty(result, 'content')) ?? undefined,
      'server',
    );
  }

  function end(id: number, request: StoreRequest, fulfilled: boolean, result: unknown): void {
    open.delete(id);
    const content = fulfilled ? contentOf(result) : result;
    log.end(request, fulfilled, content);
    if (fulfilled && request.store) arrivals.expect(request, fromDocument(request.store, content), content);
  }

  function pass(proceed: () => unknown, { id, request: options }: Context): unknown {
    const isFirst = !open.has(id);
    const request = catchFault(() => {
      const store = log.stores.get(dataProperty(options, 'store'));
      const call = isFirst && store ? callFrom(store, options) : undefined;
      const found = call ? log.begin({ ...call, cause: log.causeNow() }) : open.get(id);
      const url = stringProperty(options, 'url');
      if (found) open.set(id, found);
      if (found && url) {
        noteBody(found, dataProperty(options, 'body'));
        log.update(found, { url, method: stringProperty(options, 'method')?.toUpperCase() ?? 'GET' });
      }
      return found;
    });
    if (!request) return proceed();
    const settle = (fulfilled: boolean, result: unknown): void => {
      answered(request, fulfilled, result);
      if (isFirst) end(id, request, fulfilled, result);
    };
    return followRequest(log, request, proceed, settle);
  }

  return (manager) => {
    for (const handler of handlersOf(manager)) {
      if (handlerName(handler) === 'CacheHandler' || !log.isFirstSight(handler)) continue;
      log.stops.push(
        around(handler, 'request', (proceed, _self, [context]) =>
          isObject(context) ? pass(proceed, context as Context) : proceed(),
        ),
      );
    }
  };
}
