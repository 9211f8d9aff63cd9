import type { Stop } from '../../../ember/patch.ts';
import type { ChangeListener } from '../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import type { Subscription } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';

/** For a store that is made later, and for changes that no store hears of, such as an error that the app adds. */
const pollMilliseconds = 500;

export function storeNamed(stores: Store[], name: string | undefined): Store | undefined {
  return stores.find((store) => store.name === name) ?? stores[0];
}

/** Gives the store of a name, and watches whichever it gave last until the feed closes. */
export function liveStore(
  subscription: Subscription,
  listener: ChangeListener,
): (name: string | undefined) => Store | undefined {
  let watched: Store | undefined;
  let stop: Stop | undefined;
  subscription.poll(pollMilliseconds);
  subscription.onClose(() => stop?.());
  return (name) => {
    const store = storeNamed(readStores(subscription.app), name);
    if (store !== watched) {
      stop?.();
      watched = store;
      stop = store?.watch(listener);
    }
    return store;
  };
}

/** Keeps repeated work on a large store to about a fifth of the page's time. */
export function pacer(subscription: Subscription): { isDue(): boolean; worked(since: number): void } {
  let due = 0;
  let timer: number | undefined;
  subscription.onClose(() => timers.clearTimeout(timer));
  return {
    isDue() {
      const wait = due - timers.now();
      timers.clearTimeout(timer);
      if (wait > 0) timer = timers.setTimeout(subscription.markDirty, wait);
      return wait <= 0;
    },
    worked(since) {
      const now = timers.now();
      due = now + Math.min(4 * (now - since), 2_000);
    },
  };
}
