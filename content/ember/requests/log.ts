import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import type { Stop } from '../patch.ts';
import { isObject, messageOf, dataProperty, stringProperty } from '../reflect.ts';
import type { Entry } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { weakRefOf } from '../weak.ts';
import { type Copy, copyLimits, copyOf } from '../bounded-copy.ts';
import type { Call, Incoming, StoreRequest } from './request.ts';

/** Each of these runs inside the app's own calls. */
export interface Listener {
  see(request: StoreRequest, isNew: boolean): void;
  /** Asked while the app calls the store, which is often before the request starts. */
  causeNow?(): unknown;
  /** Once for each store, as soon as it exists. */
  opened?(store: Store): void;
  /** The store's engine was destroyed. */
  closed?(store: Store): void;
  /** Just before the store takes records in. With no request, the app pushes them. */
  arriving?(store: Store, records: Incoming[], request: StoreRequest | undefined): void;
  created?(store: Store, entry: Entry): void;
}

let lastId = 0;

/** What the parts that watch one app's adapters, handlers and serializers share. */
export class Log {
  readonly listeners: Set<Listener>;
  readonly stops: Stop[] = [];
  readonly stores: Map<unknown, Store>;
  /** From an answer to its request, and from each object in an answer to its copy. */
  readonly answers = new WeakMap<object, StoreRequest>();
  readonly copies = new WeakMap<object, Copy>();
  readonly #watched: WeakSet<object>;

  /** An engine's log has wrappers of its own, which end with the engine, and tells its app's listeners. */
  constructor(
    readonly app: App,
    parent?: Log,
  ) {
    this.listeners = parent?.listeners ?? new Set();
    this.stores = parent?.stores ?? new Map<unknown, Store>();
    this.#watched = parent ? parent.#watched : new WeakSet();
  }

  /** True the first time that it is asked about an object. */
  isFirstSight(object: unknown): object is object {
    if (!isObject(object) || this.#watched.has(object)) return false;
    this.#watched.add(object);
    return true;
  }

  tell(news: (listener: Listener) => void): void {
    for (const listener of this.listeners) catchFault(() => news(listener));
  }

  causeNow(): unknown {
    let cause: unknown;
    this.tell((listener) => (cause ??= listener.causeNow?.()));
    return cause;
  }

  begin(call: Call): StoreRequest {
    const request: StoreRequest = {
      ...call,
      id: ++lastId,
      started: performance.now(),
      state: 'pending',
      touched: 0,
      received: [],
      raw: new Map(),
    };
    this.tell((listener) => listener.see(request, true));
    return request;
  }

  update(request: StoreRequest, changes: Partial<StoreRequest> = {}): void {
    Object.assign(request, changes);
    this.tell((listener) => listener.see(request, false));
  }

  /** The first sight of a payload is the nearest to the server. */
  receive(request: StoreRequest, payload: unknown, from: 'server' | 'adapter'): void {
    if (request.payload || payload === undefined || payload === '' || this.listeners.size === 0) return;
    request.payload = { ...copyOf(payload, copyLimits.values, this.copies), from };
  }

  fail(request: StoreRequest, reason: unknown): void {
    const message = stringProperty(reason, 'statusText') && !stringProperty(reason, 'message');
    this.update(request, {
      // Ember Data appends the payload after the first line.
      failure: (message ? stringProperty(reason, 'statusText') : messageOf(reason))?.split('\n', 1)[0],
      error: isObject(reason) ? weakRefOf(reason) : undefined,
    });
  }

  end(request: StoreRequest, fulfilled: boolean, result: unknown): void {
    Object.assign(request, { ended: performance.now(), state: fulfilled ? 'fulfilled' : 'rejected' });
    if (fulfilled) {
      this.receive(request, result ?? undefined, 'adapter');
      if (isObject(result)) this.answers.set(result, request);
      return this.update(request);
    }
    const errors = dataProperty(result, 'errors');
    this.receive(request, errors ? { errors } : undefined, 'adapter');
    this.fail(request, result);
  }
}
