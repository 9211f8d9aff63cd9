import type { Stop } from '../../../ember/patch.ts';
import type { ChangeListener } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import type { Subscription } from '../../runtime/scope.ts';

/**
 * Polling finds a store that is created later, and changes with no notification, such as an error that the app adds.
 */
const pollIntervalMs = 500;

/** Falls back to the first store, because the panel may remember a name that the app no longer has. */
export function findStore(stores: Store[], name: string | undefined): Store | undefined {
  return stores.find((store) => store.name === name) ?? stores[0];
}

/** Returns a function that finds a store by name. The store that it found last is watched until the feed closes. */
export function followStore(
  subscription: Subscription,
  listener: ChangeListener,
): (name: string | undefined) => Store | undefined {
  let watched: Store | undefined;
  let stop: Stop | undefined;
  subscription.poll(pollIntervalMs);
  subscription.onClose(() => stop?.());
  return (name) => {
    const store = findStore(readStores(subscription.app), name);
    if (store !== watched) {
      stop?.();
      watched = store;
      stop = store?.watch(listener);
    }
    return store;
  };
}
