import { catchFault } from '../faults.ts';
import { after, around, before } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { type Entry, idText } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { type Arrivals, fromHashes, modelOf } from './arrivals.ts';
import type { Causes } from './causes.ts';
import { copyOf } from '../bounded-copy.ts';
import { followRequest, runningRequest, seeFetch } from './http.ts';
import type { Log } from './log.ts';
import { onOutcome } from './outcome.ts';
import type { Call, StoreRequest } from './request.ts';

const queryValues = 100;

/** In 1.13 an adapter warns when `find` is not its own, so an old name is watched only for want of the new. */
function operationsOf(adapter: object): string[] {
  const either = (name: string, old: string): string => (hasMethod(adapter, name) ? name : old);
  return [
    either('findRecord', 'find'),
    either('query', 'findQuery'),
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

/** An adapter gets a snapshot or, before beta 15, the record. */
function entryBehind(store: Store, snapshot: unknown): Entry | undefined {
  const candidates = ['_internalModel', 'identifier', 'record'].map((key) => objectProperty(snapshot, key));
  const isRecord = isObject(snapshot) && !hasMethod(snapshot, 'attr');
  return [isRecord ? snapshot : undefined, ...candidates]
    .map((each) => each && store.entryOf(each))
    .find(Boolean);
}

export function aboutRecord(store: Store, entry: Entry | undefined): Pick<Call, 'model' | 'ids'> {
  const id = entry && store.idOf(entry);
  return entry ? { model: store.typeOf(entry), ids: typeof id === 'string' ? [id] : [] } : {};
}

function callFrom(log: Log, operation: string, [raw, second, third, fourth]: unknown[]): Call {
  const store = log.stores.get(raw);
  if (!store) return { operation };
  if (operation === 'findHasMany' || operation === 'findBelongsTo') {
    const relationship =
      stringProperty(fourth, 'key') ??
      stringProperty(fourth, 'name') ??
      stringProperty(fourth, 'meta', 'key');
    return { store, operation, ...aboutRecord(store, entryBehind(store, second)), relationship };
  }
  const call = { store, operation, model: modelOf(log, second) };
  if (/query/i.test(operation)) return { ...call, query: copyOf(third, queryValues).copy };
  if (operation === 'findAll') return call;
  if (operation.startsWith('find')) return { ...call, ids: [third].flat().flatMap((id) => idText(id) ?? []) };
  const entry = entryBehind(store, third);
  return { ...call, ...aboutRecord(store, entry), saving: entry && new WeakRef(entry) };
}

/** Watches the calls that the store makes to one adapter, and what a REST adapter does for them. */
export function watchAdapter(log: Log, arrivals: Arrivals, causes: Causes, adapter: unknown): void {
  if (!log.isFirstSight(adapter)) return;
  /** The unanswered requests that went through `ajax`, with the URL that it was given. */
  const open = new Map<StoreRequest, unknown>();

  function run(request: StoreRequest, proceed: () => unknown): unknown {
    const end = (fulfilled: boolean, result: unknown): void => {
      open.delete(request);
      log.end(request, fulfilled, result);
      // The fixture adapter has no serializer: its answer is pushed as it is.
      if (fulfilled && request.store && dataProperty(adapter, 'serializer') === null) {
        arrivals.expect(request, fromHashes(request.store, request.model, result));
      }
    };
    return followRequest(log, request, proceed, end);
  }

  for (const operation of operationsOf(adapter)) {
    log.stops.push(
      around(adapter, operation, (proceed, _self, args) => {
        const request = catchFault(() => {
          const call = callFrom(log, operation, args);
          // One method may be written in terms of another.
          const outer = runningRequest();
          return outer && outer.model === call.model
            ? undefined
            : log.begin({ ...call, cause: causes.take(call) });
        });
        return request ? run(request, proceed) : proceed();
      }),
    );
  }

  // An adapter that is not REST may inject a service as `ajax`, and reading that would create it.
  const rest = hasMethod(adapter, 'ajax') ? adapter : {};
  log.stops.push(
    around(rest, 'ajax', (proceed, _self, [url, method]) => {
      const outer = runningRequest();
      if (outer && open.has(outer)) return proceed();
      const request = outer ?? log.begin({ operation: 'adapter.ajax', cause: log.causeNow() });
      open.set(request, url);
      // An `ajax` that first waits, as for a token, makes its HTTP request out of our sight.
      if (typeof url === 'string') {
        log.update(request, { url, method: typeof method === 'string' ? method.toUpperCase() : 'GET' });
      }
      const send = (): unknown => {
        const promise = proceed();
        catchFault(() => onOutcome(promise, (ok, payload) => ok && log.receive(request, payload, 'server')));
        return promise;
      };
      return outer ? send() : run(request, send);
    }),
    // ember-fetch keeps a `fetch` of its own.
    after(adapter, '_fetchRequest', (_self, [options], promise) =>
      seeFetch(dataProperty(options, 'url'), options, promise),
    ),
    before(adapter, 'handleResponse', (_self, [status, , payload, about]) => {
      const method = stringProperty(about, 'method')?.toUpperCase();
      const [only, another] = [...open].filter(
        ([request, url]) => url === dataProperty(about, 'url') && request.method === method,
      );
      if (!only || another || typeof status !== 'number') return;
      log.receive(only[0], payload ?? undefined, 'server');
      log.update(only[0], { status });
    }),
  );
}
