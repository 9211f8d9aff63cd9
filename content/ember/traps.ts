import { catchFault } from './faults.ts';
import type { Stop } from './patch.ts';
import { isObject, ownDescriptor } from './reflect.ts';

/** How long a trap waits for Ember to load. */
const trapTimeoutMs = 60_000;

/** Does what a plain assignment would have done. */
export function defineDataProperty(target: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Puts an accessor on an object. Stopping restores the original property. */
export function installAccessor(target: object, key: string, accessor: PropertyDescriptor): Stop {
  const original = ownDescriptor(target, key);
  Object.defineProperty(target, key, { ...accessor, enumerable: original?.enumerable, configurable: true });
  return () => {
    if (ownDescriptor(target, key)?.set !== accessor.set) return;
    if (original) Reflect.defineProperty(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}

/**
 * Calls the listener for each `anyObject[key] = value`, until the listener returns true, the timeout passes,
 * or it is stopped.
 */
export function trapAssignment(key: string, listener: (target: object, value: unknown) => boolean): Stop {
  if (key in Object.prototype) return () => {};
  const removeAccessor = installAccessor(Object.prototype, key, {
    set(this: unknown, value: unknown): void {
      if (!isObject(this)) return;
      defineDataProperty(this, key, value);
      if (catchFault(() => listener(this, value))) stop();
    },
  });
  const timer = setTimeout(removeAccessor, trapTimeoutMs);
  function stop(): void {
    clearTimeout(timer);
    removeAccessor();
  }
  return stop;
}

interface SharedWatch<Event> {
  listeners: Set<(event: Event) => void>;
  stop: Stop;
}

/** Runs `install` once for each target however many listeners there are, because the apps of a page share one Ember. */
export function sharedWatch<Event>(
  install: (target: object, emit: (event: Event) => void) => Stop,
): (target: object, listener: (event: Event) => void) => Stop {
  const watches = new WeakMap<object, SharedWatch<Event>>();
  // This is a separate function because closures share their scope. Inlined, `emit` would keep the first
  // listener's app alive.
  function open(target: object): SharedWatch<Event> {
    const listeners: SharedWatch<Event>['listeners'] = new Set();
    const emit = (event: Event): void => listeners.forEach((listener) => catchFault(() => listener(event)));
    return { listeners, stop: install(target, emit) };
  }
  return (target, listener) => {
    const watch = watches.get(target) ?? open(target);
    const { listeners } = watch;
    watches.set(target, watch);
    listeners.add(listener);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      watches.delete(target);
      watch.stop();
    };
  };
}
