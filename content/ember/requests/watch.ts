import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { after, before, type Stop, stopAll } from '../patch.ts';
import { hasMethod, isObject } from '../reflect.ts';
import { watchEngines } from '../registry/started-engines.ts';
import { readStores } from '../store/store.ts';
import { watchAdapter } from './adapters.ts';
import { Arrivals } from './arrivals.ts';
import { Causes } from './causes.ts';
import { managerOf } from './handler-chain.ts';
import { handlerWatcher } from './handlers.ts';
import { heldBy } from './held.ts';
import { type Listener, Log } from './log.ts';
import { watchSerializer } from './serializers.ts';

/** Watches the stores, adapters and serializers in the container of the app or of one of its engines. */
function watchContainer(app: App, log: Log): void {
  const { container } = log.app;
  let hasStore = false;
  const arrivals = new Arrivals(log);
  const causes = new Causes(log);
  const watchManager = handlerWatcher(log, arrivals);

  function watchHandlersOf(store: object): void {
    const manager = managerOf(log.app, store);
    if (manager) watchManager(manager);
  }

  function watchService(service: object): void {
    if (hasMethod(service, 'useCache')) watchManager(service);
    if (!hasMethod(service, 'createRecord') || !log.isFirstSight(service)) return;
    // `readStores` keeps each app's answer for the rest of the task, and this store may be newer than that.
    const store = readStores({ ...app }).find(({ raw }) => raw === service);
    if (!store) return;
    hasStore = true;
    log.stores.set(service, store);
    arrivals.watch(store);
    causes.watch(store);
    log.stops.push(
      after(service, 'adapterFor', (_store, _args, adapter) => watchAdapter(log, arrivals, causes, adapter)),
      after(service, 'serializerFor', (_store, _args, found) => watchSerializer(log, arrivals, found)),
      () => {
        log.stores.delete(service);
        log.tell((listener) => listener.closed?.(store));
      },
    );
    // Handlers can be added up to the first request. An older store may inject a service under this name.
    if (hasMethod(service, 'request'))
      log.stops.push(before(service, 'request', () => watchHandlersOf(service)));
    // The app may hold one already, and call it without the store.
    for (const adapter of heldBy(service, 'adapter').values()) watchAdapter(log, arrivals, causes, adapter);
    log.tell((listener) => listener.opened?.(store));
  }

  function meet(name: unknown, instance: unknown): void {
    if (typeof name !== 'string' || !isObject(instance)) return;
    if (/^(service|store):/.test(name)) watchService(instance);
    else if (name.startsWith('adapter:')) watchAdapter(log, arrivals, causes, instance);
    else if (name.startsWith('serializer:')) watchSerializer(log, arrivals, instance);
  }

  for (const [name, instance] of container.instances()) catchFault(() => meet(name, instance));
  log.stops.push(
    after(container.raw, 'lookup', (_container, [name], instance) => {
      meet(name, instance);
      // Up to Ember 3 a store is made for an injection, without a call to `lookup`.
      if (hasStore) return;
      for (const each of ['store:main', 'service:store']) meet(each, container.instance(each));
    }),
  );
}

function openLog(app: App): Log {
  const log = new Log(app);
  watchContainer(app, log);
  log.stops.push(
    watchEngines(app, ({ home }) => {
      const own = new Log(home, log);
      catchFault(() => watchContainer(app, own));
      return stopAll(own.stops);
    }),
  );
  return log;
}

const logs = new WeakMap<App, Log>();

/**
 * Tells of each request of the stores of an app and its engines, made now or later: as it starts, and whenever more is
 * known. All who watch one app share its wrappers and its request objects.
 */
export function watchRequests(app: App, see: Listener['see'], more: Omit<Listener, 'see'> = {}): Stop {
  const log = logs.get(app) ?? openLog(app);
  const listener = { ...more, see };
  logs.set(app, log);
  log.listeners.add(listener);
  for (const store of log.stores.values()) listener.opened?.(store);
  return () => {
    if (!log.listeners.delete(listener) || log.listeners.size > 0) return;
    logs.delete(app);
    stopAll(log.stops)();
  };
}
