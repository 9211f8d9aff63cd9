import { maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import { callLabel, type StoreRequest } from '../../../ember/requests/request.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import { type EarlierRequest, findEarlierRequests } from '../../../ember/waiting/earlier-requests.ts';
import { callKeyOf, watchStoreCalls } from '../../../ember/waiting/store-calls.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import {
  ageOf,
  createStartNoter,
  earlierStart,
  keyOf,
  type Start,
  type Wait,
  waitsOf,
  type WaitSource,
} from './source.ts';

/** A call to the store that has led to no request after this long was answered from the cache. */
const callTimeoutMs = 1_000;

const earlierLimitation =
  'Some store requests from before the panel opened, such as queries, leave no trace. Reload the page to see them all.';

export function requestSource({ app, values, sawBoot }: Scope): WaitSource {
  const noteStart = createStartNoter('Request started');
  const pending = new Map<StoreRequest, Start>();
  /** The app's recent calls to a store. The request starts later, when the app's code has left the stack. */
  const calls = new Map<unknown, Start>();
  const stopsByStore = new Map<Store, Stop>();
  const earlier: EarlierRequest[] = [];
  const watchStart = earlierStart();
  let callTimer: number | undefined;

  function noteCall(key: unknown): void {
    if (key === undefined) return;
    const start = noteStart();
    if (start.stack) calls.set(key, start);
    else calls.delete(key);
    callTimer ??= timers.setTimeout(forgetOldCalls, callTimeoutMs);
  }

  function forgetOldCalls(): void {
    for (const [key, { time }] of calls) if (timers.now() - time >= callTimeoutMs) calls.delete(key);
    callTimer = calls.size > 0 ? timers.setTimeout(forgetOldCalls, callTimeoutMs) : undefined;
  }

  const stopRequests = watchRequests(app, {
    onRequest(request, isNew) {
      if (request.state !== 'pending') pending.delete(request);
      else if (isNew) pending.set(request, calls.get(callKeyOf(request)) ?? noteStart());
    },
    onStoreAdded: (store) => stopsByStore.set(store, watchStoreCalls(app, store, noteCall)),
    onStoreRemoved(store) {
      stopsByStore.get(store)?.();
      stopsByStore.delete(store);
    },
  });

  /** The search takes time, so it may also find a request that was seen from its start. */
  function isSeen({ model, id, url }: EarlierRequest): boolean {
    return [...pending.keys()].some((each) =>
      url ? each.url === url : each.model === model && (each.ids?.[0] ?? null) === (id ?? null),
    );
  }

  function stillPending(): EarlierRequest[] {
    const kept = earlier.filter((request) => request.isPending() && !isSeen(request));
    earlier.splice(0, earlier.length, ...kept);
    return kept;
  }

  function objectsOf(store: Store | undefined, entry: Entry | undefined): ReturnType<Wait['objects']> {
    return {
      subject: entry && values.preview(store?.instance(entry) ?? entry),
      owner: store && values.preview(store.raw),
    };
  }

  function describe([request, start]: [StoreRequest, Start]): Wait {
    const { id, method = '', url, store, saving } = request;
    return {
      key: keyOf('request', id),
      name: callLabel(request),
      detail: url ? `${method} ${maskUrlSecrets(url)}`.trim() : 'no HTTP request has been seen',
      age: ageOf(start),
      stack: start.stack && (() => start.stack),
      objects: () => objectsOf(store, saving?.deref()),
    };
  }

  function describeEarlier(request: EarlierRequest): Wait {
    const { operation, model, id, url, store, entry } = request;
    return {
      key: keyOf('request', request),
      name: [operation, model, id].filter(Boolean).join(' '),
      detail: url ? maskUrlSecrets(url) : 'its URL was not seen',
      age: ageOf(watchStart),
      objects: () => objectsOf(store, operation === 'saveRecord' ? entry : undefined),
    };
  }

  return {
    kind: 'request',
    count: () => stillPending().length + pending.size,
    list: () =>
      waitsOf([...stillPending(), ...pending], (each) =>
        Array.isArray(each) ? describe(each) : describeEarlier(each),
      ),
    // A request holds `settled()` only through a waiter or jQuery, which has a row of its own.
    holdsSettled: () => false,
    coverage() {
      const mayMissEarlier = !sawBoot && readStores(app).length > 0;
      const sentences = [requestsGap(app), mayMissEarlier && earlierLimitation];
      return { isRead: true, limitation: sentences.filter(Boolean).join(' ') || undefined };
    },
    findEarlier: sawBoot ? undefined : () => findEarlierRequests(app, earlier),
    stop: stopAll([
      stopRequests,
      () => stopAll([...stopsByStore.values()])(),
      () => timers.clearTimeout(callTimer),
    ]),
  };
}
