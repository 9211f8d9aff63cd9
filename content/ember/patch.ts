import { catchFault } from './faults.ts';
import { ownDescriptor } from './reflect.ts';

export type Stop = () => void;
export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Gets the call and a way to make it. It must return what `proceed` returns, and let its errors through. */
export type Around = (proceed: () => unknown, self: unknown, args: unknown[]) => unknown;

interface Patch {
  arounds: Around[];
  restore: Stop;
}

// One wrapper per method, however many features watch it, so that they can stop in any order.
const patches = new WeakMap<object, Map<PropertyKey, Patch>>();

const wrappers = new WeakMap<object, { original: Method; added: boolean }>();

/** The app's own method, where this is our wrapper of it. */
export function unwrapped(value: unknown): unknown {
  return wrappers.get(value as object)?.original ?? value;
}

/** Whether an object has this key of its own only because we wrapped a method that it inherits. */
export function isAddedByUs(target: object, key: PropertyKey): boolean {
  return wrappers.get(ownDescriptor(target, key)?.value as object)?.added ?? false;
}

function install(target: object, key: PropertyKey, original: Method): Patch {
  const descriptor = ownDescriptor(target, key);
  const patch: Patch = { arounds: [], restore };

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const { arounds } = patch;
    const from = (index: number): unknown => {
      const next = arounds[index];
      return next ? next(() => from(index + 1), this, args) : original.apply(this, args);
    };
    return from(0);
  }

  function restore(): void {
    // Someone who wrapped us meanwhile keeps their wrapper; ours then only passes calls on.
    if (ownDescriptor(target, key)?.value !== wrapper) return;
    if (descriptor) Reflect.defineProperty(target, key, descriptor);
    else Reflect.deleteProperty(target, key);
  }

  // Ember keeps observers, listeners and `_super` marks on the function itself.
  Object.assign(wrapper, original);
  wrappers.set(wrapper, { original, added: !descriptor });
  const enumerable = descriptor?.enumerable ?? false;
  Reflect.defineProperty(target, key, { value: wrapper, writable: true, configurable: true, enumerable });
  return patch;
}

/** Wraps a method until it is stopped. A missing method is left alone. */
export function around(target: object, key: PropertyKey, wrap: Around): Stop {
  const original: unknown = Reflect.get(target, key);
  if (typeof original !== 'function') return () => {};
  const byKey = patches.get(target) ?? new Map<PropertyKey, Patch>();
  const patch = byKey.get(key) ?? install(target, key, original as Method);
  patches.set(target, byKey.set(key, patch));
  patch.arounds = [...patch.arounds, wrap];
  return () => {
    patch.arounds = patch.arounds.filter((each) => each !== wrap);
    if (patch.arounds.length > 0 || byKey.get(key) !== patch) return;
    byKey.delete(key);
    patch.restore();
  };
}

export function before(
  target: object,
  key: PropertyKey,
  see: (self: unknown, args: unknown[]) => void,
): Stop {
  return around(target, key, (proceed, self, args) => {
    catchFault(() => see(self, args));
    return proceed();
  });
}

/** `see` also runs when the method throws, then with no result. */
export function after(
  target: object,
  key: PropertyKey,
  see: (self: unknown, args: unknown[], result: unknown) => void,
): Stop {
  return around(target, key, (proceed, self, args) => {
    let result: unknown;
    try {
      result = proceed();
      return result;
    } finally {
      catchFault(() => see(self, args, result));
    }
  });
}

/** Replaces a property for the length of one synchronous piece of our own work. */
export function withReplacedProperty<Result>(
  target: object,
  key: PropertyKey,
  value: unknown,
  work: () => Result,
): Result {
  const descriptor = ownDescriptor(target, key);
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
  try {
    return work();
  } finally {
    if (descriptor) Object.defineProperty(target, key, descriptor);
    else Reflect.deleteProperty(target, key);
  }
}

export function stopAll(stops: Stop[]): Stop {
  return () => {
    for (const stop of stops.splice(0)) catchFault(stop);
  };
}
