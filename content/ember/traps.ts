import { catchFault } from './faults.ts';
import type { Stop } from './patch.ts';
import { isObject, ownDescriptor } from './reflect.ts';

/** How long a trap waits for Ember to load. */
const patience = 60_000;

/** Does what a plain assignment would have done. */
export function defineDataProperty(target: object, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Puts an accessor on an object. Stopping brings back what was there. */
export function installAccessor(target: object, key: string, accessor: PropertyDescriptor): Stop {
  const original = ownDescriptor(target, key);
  Object.defineProperty(target, key, { ...accessor, enumerable: original?.enumerable, configurable: true });
  return () => {
    if (ownDescriptor(target, key)?.set !== accessor.set) return;
    if (original) Reflect.defineProperty(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}

/** Sees `anything[key] = value` until `see` returns true, time runs out, or it is stopped. */
export function trapAssignment(key: string, see: (holder: object, value: unknown) => boolean): Stop {
  if (key in Object.prototype) return () => {};
  const release = installAccessor(Object.prototype, key, {
    set(this: unknown, value: unknown): void {
      if (!isObject(this)) return;
      defineDataProperty(this, key, value);
      if (catchFault(() => see(this, value))) stop();
    },
  });
  const timer = setTimeout(release, patience);
  function stop(): void {
    clearTimeout(timer);
    release();
  }
  return stop;
}

interface Watch<Event> {
  listeners: Set<(event: Event) => void>;
  stop: Stop;
}

/** Installs once for each target, however many listen: the apps of a page share one Ember. */
export function sharedWatch<Event>(
  install: (target: object, tell: (event: Event) => void) => Stop,
): (target: object, see: (event: Event) => void) => Stop {
  const watches = new WeakMap<object, Watch<Event>>();
  // Apart, since closures share their variables: there `tell` would keep the first listener's app alive.
  function open(target: object): Watch<Event> {
    const listeners: Watch<Event>['listeners'] = new Set();
    const tell = (event: Event): void => listeners.forEach((listener) => catchFault(() => listener(event)));
    return { listeners, stop: install(target, tell) };
  }
  return (target, see) => {
    const watch = watches.get(target) ?? open(target);
    const { listeners } = watch;
    watches.set(target, watch);
    listeners.add(see);
    return () => {
      if (!listeners.delete(see) || listeners.size > 0) return;
      watches.delete(target);
      watch.stop();
    };
  };
}
