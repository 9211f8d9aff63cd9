import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { after, before, type Stop, stopAll } from '../patch.ts';
import { hasMethod, isObject } from '../reflect.ts';
import { watchEngines } from '../registry/started-engines.ts';
import { readStores } from '../store/store.ts';
import { watchAdapter } from './adapters.ts';
import { PendingCauses } from './causes.ts';
import { watchEarlyStore } from './early-adapters.ts';
import { noteRequestManager, requestManagerOf } from './handler-chain.ts';
import { createHandlerWatcher } from './handlers.ts';
import { cachedInstances } from './cached-instances.ts';
import { RecordSources } from './record-sources.ts';
import { watchSerializer } from './serializers.ts';
import { type RequestListener, RequestTracker } from './tracker.ts';

/** Watches the stores, adapters and serializers in the container of the app or of one of its engines. */
function watchContainer(app: App, tracker: RequestTracker): void {
  const { container } = tracker.app;
  let hasStore = false;
  const sources = new RecordSources(tracker);
  const causes = new PendingCauses(tracker);
  const watchHandlers = createHandlerWatcher(tracker, sources);

  function watchStoreHandlers(store: object): void {
    noteRequestManager(store);
    const requestManager = requestManagerOf(tracker.app, store);
    if (requestManager) watchHandlers(requestManager);
  }

  function watchService(service: object): void {
    if (hasMethod(service, 'useCache')) watchHandlers(service);
    if (!hasMethod(service, 'createRecord') || !tracker.markWatched(service)) return;
    // `readStores` caches its result for each app until the task ends. A copy of the app also finds a newer store.
    const store = readStores({ ...app }).find(({ raw }) => raw === service);
    if (!store) return;
    hasStore = true;
    tracker.stores.set(service, store);
    sources.watch(store);
    causes.watch(store);
    if (hasMethod(service, 'recordForReference')) watchEarlyStore(tracker, sources, causes, store);
    tracker.stops.push(
      after(service, 'adapterFor', (_store, _args, adapter) =>
        watchAdapter(tracker, sources, causes, adapter),
      ),
      after(service, 'serializerFor', (_store, _args, serializer) =>
        watchSerializer(tracker, sources, serializer),
      ),
      () => {
        tracker.stores.delete(service);
        tracker.notify((listener) => listener.onStoreRemoved?.(store));
      },
    );
    // An app can add handlers until its first request. An older store may inject a service named `request`.
    if (hasMethod(service, 'request'))
      tracker.stops.push(before(service, 'request', () => watchStoreHandlers(service)));
    // The app may hold an adapter already, and call it without going through the store.
    for (const adapter of cachedInstances(service, 'adapter').values())
      watchAdapter(tracker, sources, causes, adapter);
    tracker.notify((listener) => listener.onStoreAdded?.(store));
  }

  function watchInstance(fullName: unknown, instance: unknown): void {
    // Older stores look themselves up for every record that they are asked for.
    if (typeof fullName !== 'string' || !isObject(instance) || tracker.stores.has(instance)) return;
    if (/^(service|store):/.test(fullName)) watchService(instance);
    else if (fullName.startsWith('adapter:')) watchAdapter(tracker, sources, causes, instance);
    else if (fullName.startsWith('serializer:')) watchSerializer(tracker, sources, instance);
  }

  for (const [fullName, instance] of container.instances())
    catchFault(() => watchInstance(fullName, instance));
  tracker.stops.push(
    after(container.raw, 'lookup', (_container, [fullName], instance) => {
      watchInstance(fullName, instance);
      // Up to Ember 3, an injection creates the store without a call to `lookup`.
      if (hasStore) return;
      for (const name of ['store:main', 'service:store']) watchInstance(name, container.instance(name));
    }),
  );
}

function startTracker(app: App): RequestTracker {
  const tracker = new RequestTracker(app);
  watchContainer(app, tracker);
  tracker.stops.push(
    watchEngines(app, ({ engineApp }) => {
      const engineTracker = new RequestTracker(engineApp, tracker);
      catchFault(() => watchContainer(app, engineTracker));
      return stopAll(engineTracker.stops);
    }),
  );
  return tracker;
}

const trackers = new WeakMap<App, RequestTracker>();

/**
 * Reports the requests of every store of an app and its engines, including stores that are created later. All
 * listeners of one app share the same wrappers and request objects.
 */
export function watchRequests(app: App, listener: RequestListener): Stop {
  const tracker = trackers.get(app) ?? startTracker(app);
  trackers.set(app, tracker);
  tracker.rewrap();
  tracker.listeners.add(listener);
  for (const store of tracker.stores.values()) listener.onStoreAdded?.(store);
  return () => {
    if (!tracker.listeners.delete(listener) || tracker.listeners.size > 0) return;
    trackers.delete(app);
    stopAll(tracker.stops)();
  };
}
