import { catchFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { comparePayload } from '../../../ember/requests/comparison.ts';
import { type CurrentRoute, currentRoute } from '../../../ember/requests/current-route.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';

const limits = { recent: 300, evidence: 50, created: 1_000 };
/** The serializer reads a response just after it arrives, so a request is trimmed only this long afterwards. */
const trimDelayMs = 1_000;

export interface CreatedRecord extends CurrentRoute {
  /** Ember Data's own store object. */
  store: WeakRef<object>;
  entry: WeakRef<Entry>;
}

/** Returns a text that is the same for requests that show the same mistake, or nothing if a request shows none. */
function mistakeIn(request: StoreRequest): string | undefined {
  const { state, model, ids, status } = request;
  if (status === 422) return `invalid ${model} ${ids?.join()}`;
  const droppedKeys = (state === 'fulfilled' ? comparePayload(request).records : []).flatMap(
    ({ type, fields = [] }) =>
      fields
        .filter((each) => each.sentAs && each.status !== 'unchanged')
        .map(({ field }) => `${type}.${field.name}`),
  );
  return [...new Set(droppedKeys)].sort().join() || undefined;
}

function setNewest<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, maxSize: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > maxSize) map.delete(map.keys().next().value as Key);
}

/** What the checks need to know of an app's requests. Only a request that shows a mistake keeps its payload. */
export class WatchedRequests {
  /** This rises with every change. */
  version = 0;
  /** The newest records that the app created, including those that it has since saved or deleted. */
  readonly created: CreatedRecord[] = [];
  readonly #recent = new Map<number, StoreRequest>();
  /** The last request with each mistake. It stays however many requests follow, as they do in an app that polls. */
  readonly #evidence = new Map<string, StoreRequest>();
  readonly #untrimmed = new Set<StoreRequest>();
  #timer: number | undefined;

  constructor(private readonly scope: Scope) {}

  /** A request may be listed twice. The later entry has its payload. */
  list(): StoreRequest[] {
    return [...this.#recent.values(), ...this.#untrimmed, ...this.#evidence.values()];
  }

  clear(): void {
    for (const each of [this.#recent, this.#evidence, this.#untrimmed]) each.clear();
    this.created.length = 0;
    this.version++;
  }

  watch(): Stop {
    const { app } = this.scope;
    return stopAll([
      watchRequests(app, {
        onRequest: (request) => this.#update(request),
        onStoreRemoved: (store) => this.#forgetRequestsOf(store),
        onRecordCreated: (store, entry) => {
          const record = { store: new WeakRef(store.raw), entry: new WeakRef(entry), ...currentRoute(app) };
          if (this.created.push(record) > limits.created) this.created.shift();
        },
      }),
      () => timers.clearTimeout(this.#timer),
      () => this.clear(),
    ]);
  }

  /** A request would keep the store of a destroyed engine alive. */
  #forgetRequestsOf(store: Store): void {
    for (const table of [this.#recent, this.#evidence] as Map<unknown, StoreRequest>[])
      for (const [key, request] of table) if (request.store === store) table.delete(key);
    for (const request of this.#untrimmed) if (request.store === store) this.#untrimmed.delete(request);
    this.version++;
  }

  #update(request: StoreRequest): void {
    setNewest(this.#recent, request.id, request, limits.recent);
    this.version++;
    if (request.state === 'pending') return;
    this.#untrimmed.add(request);
    this.#timer ??= timers.setTimeout(() => void inSlices(this.#trim()), trimDelayMs);
  }

  /** This makes copies, because the Requests view and the Timeline may be showing the same request in full. */
  *#trim(): Job<void> {
    for (const request of this.#untrimmed) {
      this.#untrimmed.delete(request);
      const whole = { ...request, cause: undefined, requestBody: undefined };
      const trimmed = { ...whole, payload: undefined, received: [], rawRecords: new Map() };
      const mistake = catchFault(() => mistakeIn(request));
      if (mistake) setNewest(this.#evidence, mistake, whole, limits.evidence);
      if (this.#recent.has(request.id)) this.#recent.set(request.id, trimmed);
      yield;
    }
    this.#timer = undefined;
  }
}

export const watchedRequests = (scope: Scope): WatchedRequests => new WatchedRequests(scope);
