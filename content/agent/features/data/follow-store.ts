import { dataAdapterName } from '../../../../extension/protocol/data.ts';
import type { Stop } from '../../../ember/patch.ts';
import { acquireDataAdapter } from '../../../ember/store/data-adapter.ts';
import type { ChangeListener } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Subscription } from '../../runtime/scope.ts';

/**
 * Polling finds a store that is created later, and changes with no notification, such as an error that the app adds.
 */
export const pollIntervalMs = 500;

/** Falls back to the first store, because the panel may remember a name that the app no longer has. */
export function findStore(stores: Store[], name: string | undefined): Store | undefined {
  return stores.find((store) => store.name === name) ?? stores[0];
}

/** Returns a function that finds a store by name. The data adapter runs only while it is the one that was asked for. */
export function openStores(subscription: Subscription): (name: string | undefined) => Store | undefined {
  let adapter: ReturnType<typeof acquireDataAdapter>;
  subscription.onClose(() => adapter?.release());
  return (name) => {
    if (name === dataAdapterName) adapter ??= acquireDataAdapter(subscription.app);
    else {
      adapter?.release();
      adapter = undefined;
    }
    return adapter?.store ?? findStore(readStores(subscription.app), name);
  };
}

/** Returns a function that finds a store by name. The store that it found last is watched until the feed closes. */
export function followStore(
  subscription: Subscription,
  listener: ChangeListener,
): (name: string | undefined) => Store | undefined {
  let watched: Store | undefined;
  let stop: Stop | undefined;
  const storeNamed = openStores(subscription);
  pollWhileActive(subscription, pollIntervalMs);
  subscription.onClose(() => stop?.());
  return (name) => {
    const store = storeNamed(name);
    if (store !== watched) {
      stop?.();
      watched = store;
      stop = store?.watch(listener);
    }
    return store;
  };
}
