import type { App } from '../app.ts';
import { type Copy, copyLimits, boundedCopy } from '../bounded-copy.ts';
import { catchFault } from '../faults.ts';
import { rewrap, type Stop } from '../patch.ts';
import { dataProperty, isObject, messageOf, stringProperty } from '../reflect.ts';
import type { Entry } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { weakRefOf } from '../weak-refs.ts';
import { isAbort, isTimeout } from './cancellation.ts';
import type { OutgoingRequest } from './outgoing.ts';
import type { IncomingRecord, StoreCall, StoreRequest } from './request.ts';

/** Each of these methods runs inside a call that the app makes. */
export interface RequestListener {
  /** Called when a request starts, and whenever more is known about it. */
  onRequest(request: StoreRequest, isNew: boolean): void;
  /** Called while the app calls the store, which is often before the request starts. */
  currentCause?(): unknown;
  /** Called once for each store, as soon as it exists. */
  onStoreAdded?(store: Store): void;
  /** Called when the store's engine is destroyed. */
  onStoreRemoved?(store: Store): void;
  /** Called just before the store takes records in. There is no request when the app pushes them. */
  onIncomingRecords?(store: Store, records: IncomingRecord[], request: StoreRequest | undefined): void;
  onRecordCreated?(store: Store, entry: Entry): void;
  /** Takes over the sending of each request, and returns the promise that the store gets. Only one listener is asked. */
  intercept?(outgoing: OutgoingRequest): unknown;
}

/** Ids outlive a tracker, because a recording keeps its requests from one Record to the next. */
let lastId = 0;

/** The state that the wrappers on one app's adapters, handlers and serializers share. */
export class RequestTracker {
  readonly listeners: Set<RequestListener>;
  readonly stops: Stop[] = [];
  /** Maps Ember Data's store object to our reader of it. */
  readonly stores: Map<unknown, Store>;
  readonly requestsByResponse = new WeakMap<object, StoreRequest>();
  /** Maps each object in a response to its copy. */
  readonly copies = new WeakMap<object, Copy>();
  readonly #watched: WeakSet<object>;
  readonly #wrapped: WeakRef<object>[];

  /** An engine's tracker has its own wrappers, which end with the engine. It shares its parent's listeners. */
  constructor(
    readonly app: App,
    parent?: RequestTracker,
  ) {
    this.listeners = parent?.listeners ?? new Set();
    this.stores = parent?.stores ?? new Map<unknown, Store>();
    this.#watched = parent ? parent.#watched : new WeakSet();
    this.#wrapped = parent ? parent.#wrapped : [];
  }

  /** Returns true only on the first call for each object, so that nothing is wrapped twice. */
  markWatched(object: unknown): object is object {
    if (!isObject(object) || this.#watched.has(object)) return false;
    this.#watched.add(object);
    this.#wrapped.push(new WeakRef(object));
    return true;
  }

  /** A tracker lasts as long as the panel, and the app may have replaced an adapter's method in that time. */
  rewrap(): void {
    for (const object of this.#wrapped.flatMap((each) => each.deref() ?? [])) rewrap(object);
  }

  notify(callback: (listener: RequestListener) => void): void {
    for (const listener of this.listeners) catchFault(() => callback(listener));
  }

  currentCause(): unknown {
    let cause: unknown;
    this.notify((listener) => (cause ??= listener.currentCause?.()));
    return cause;
  }

  begin(call: StoreCall): StoreRequest {
    const request: StoreRequest = {
      ...call,
      id: ++lastId,
      startedAt: performance.now(),
      state: 'pending',
      recordCount: 0,
      received: [],
      rawRecords: new Map(),
    };
    this.notify((listener) => listener.onRequest(request, true));
    return request;
  }

  send(request: StoreRequest, call: OutgoingRequest['call'], send: () => unknown): unknown {
    for (const listener of this.listeners)
      if (listener.intercept)
        return listener.intercept({
          request,
          call,
          send,
          update: (changes) => this.update(request, changes),
        });
    return send();
  }

  update(request: StoreRequest, changes: Partial<StoreRequest> = {}): void {
    Object.assign(request, changes);
    this.notify((listener) => listener.onRequest(request, false));
  }

  /** Only the first payload is kept, because it is the closest to what the server sent. */
  recordPayload(request: StoreRequest, payload: unknown, from: 'server' | 'adapter'): void {
    if (request.payload || payload === undefined || payload === '' || this.listeners.size === 0) return;
    request.payload = { ...boundedCopy(payload, copyLimits.values, this.copies), from };
  }

  fail(request: StoreRequest, reason: unknown): void {
    const statusText = stringProperty(reason, 'statusText');
    const message = statusText && !stringProperty(reason, 'message') ? statusText : messageOf(reason);
    this.update(request, {
      // Ember Data appends the payload after the first line.
      failure: message.split('\n', 1)[0],
      error: isObject(reason) ? weakRefOf(reason) : undefined,
    });
  }

  end(request: StoreRequest, fulfilled: boolean, result: unknown): void {
    request.endedAt = performance.now();
    const isCancelled = fulfilled
      ? request.wasAborted
      : isAbort(result) || (request.wasAborted && !isTimeout(result));
    request.state = isCancelled ? 'cancelled' : fulfilled ? 'fulfilled' : 'rejected';
    // An aborted XHR has the status 0, and WarpDrive gives an abort the status 20. Neither came from a server.
    if (isCancelled && (request.status ?? 0) < 100) request.status = undefined;
    if (fulfilled) {
      this.recordPayload(request, result ?? undefined, 'adapter');
      if (isObject(result)) this.requestsByResponse.set(result, request);
      return this.update(request);
    }
    if (isCancelled) return this.update(request, { error: isObject(result) ? weakRefOf(result) : undefined });
    const errors = dataProperty(result, 'errors');
    this.recordPayload(request, errors ? { errors } : undefined, 'adapter');
    this.fail(request, result);
  }
}
