import { events } from '../../extension/protocol/events.ts';
import { catchFault } from './faults.ts';
import { defaultOwnerOf, type FoundApp, isApplication, isDestroyed, namespaceLists } from './find-apps.ts';
import { after, before, type Stop, stopAll } from './patch.ts';
import { dataProperty, isObject } from './reflect.ts';

/**
 * Calls `onBoot` for each app that is about to start routing, in time to record its first transition.
 * An Ember that has a global boots no earlier than `DOMContentLoaded`, and the hook announces a newer one.
 */
export function watchBoots(onBoot: (app: FoundApp) => void): Stop {
  const stops: Stop[] = [];
  const watched = new WeakSet<object>();
  /** The wrapper on each application or instance that may still boot. */
  const unbooted = new Map<object, Stop>();

  function unwatch(application: object): void {
    unbooted.get(application)?.();
    unbooted.delete(application);
  }

  function watch(application: unknown): void {
    if (!isApplication(application) || watched.has(application)) return;
    watched.add(application);
    if (dataProperty(application, '_readinessDeferrals') === 0) return;
    [...unbooted.keys()].filter(isDestroyed).forEach(unwatch);
    const stop = before(application, 'didBecomeReady', () => {
      unwatch(application);
      const owner = defaultOwnerOf(application);
      if (owner) onBoot({ application, owner });
      else unbooted.set(application, after(application, 'buildInstance', watchInstance));
    });
    unbooted.set(application, stop);
  }

  /** With `autoboot: false`, as in tests and after FastBoot, `visit` builds and boots an instance and then routes it. */
  function watchInstance(application: unknown, _args: unknown[], owner: unknown): void {
    if (!isObject(application) || !isObject(owner)) return;
    const stop = after(owner, '_bootSync', () => {
      unwatch(owner);
      if (dataProperty(owner, '_booted') === true) onBoot({ application, owner });
    });
    unbooted.set(owner, stop);
  }

  function watchNamespaces(): void {
    for (const namespaces of namespaceLists()) {
      namespaces.forEach(watch);
      if (watched.has(namespaces)) continue;
      watched.add(namespaces);
      stops.push(before(namespaces, 'push', (_, [namespace]) => watch(namespace)));
    }
  }

  const listener = (): void => catchFault(watchNamespaces);
  for (const type of [events.emberLoaded, 'DOMContentLoaded']) {
    addEventListener(type, listener, true);
    stops.push(() => removeEventListener(type, listener, true));
  }
  watchNamespaces();
  stops.push(() => [...unbooted.keys()].forEach(unwatch));
  return stopAll(stops);
}
