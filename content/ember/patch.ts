import { catchFault, recordFault } from './faults.ts';
import { dataProperty, ownDescriptor } from './reflect.ts';

export type Stop = () => void;
export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Runs in place of a method. It must call `proceed`, return its result, and let its errors through. */
export type Interceptor = (proceed: () => unknown, self: unknown, args: unknown[]) => unknown;

type Listener = (self: unknown, args: unknown[], result?: unknown) => void;

/** One feature's part in a wrapper. */
type Interception =
  | { kind: 'around' | 'innermost'; run: Interceptor }
  | { kind: 'before'; run: Listener }
  | { kind: 'after'; run: Listener };

interface Patch {
  /** The outermost comes first. */
  interceptors: Interception[];
  /** This is false if the object refused the wrapper, as a frozen one does. */
  isInstalled: boolean;
  /** The function that runs the interceptors. An earlier one, which other code has replaced, only passes calls on. */
  wrapper?: Method;
  restore: Stop;
}

// A method gets one wrapper however many features intercept it, so that they can stop in any order.
const patches = new WeakMap<object, Map<PropertyKey, Patch>>();

const wrappers = new WeakMap<object, { original: Method; added: boolean }>();

/** Returns the app's own method if the value is one of our wrappers, and otherwise the value itself. */
export function unwrapped(value: unknown): unknown {
  return wrappers.get(value as object)?.original ?? value;
}

/** Whether an object has this key of its own only because we wrapped a method that it inherits. */
export function isAddedByUs(target: object, key: PropertyKey): boolean {
  return wrappers.get(ownDescriptor(target, key)?.value as object)?.added ?? false;
}

/** Whether a wrapper of ours is on this method now. */
export function isIntercepted(target: object, key: PropertyKey): boolean {
  return patches.get(target)?.get(key)?.isInstalled ?? false;
}

function notify(listener: Listener, self: unknown, args: unknown[], result?: unknown): void {
  try {
    listener(self, args, result);
  } catch (error) {
    recordFault(error);
  }
}

/** This runs on the app's hot paths, so `before` and `after` listeners are called without creating a closure. */
function callThrough(
  interceptors: Interception[],
  index: number,
  method: () => Method,
  self: unknown,
  args: unknown[],
): unknown {
  const next = interceptors[index];
  if (!next) return method().apply(self, args);
  if (next.kind === 'before') notify(next.run, self, args);
  else if (next.kind !== 'after')
    return next.run(callThrough.bind(undefined, interceptors, index + 1, method, self, args), self, args);
  let result: unknown;
  try {
    return (result = callThrough(interceptors, index + 1, method, self, args));
  } finally {
    if (next.kind === 'after') notify(next.run, self, args, result);
  }
}

function install(target: object, key: PropertyKey, original: Method, patch: Patch): void {
  const descriptor = ownDescriptor(target, key);
  const parent = Reflect.getPrototypeOf(target);
  const isInherited = !descriptor && dataProperty(parent, key) === original;
  // An inherited method is looked up on each call, so that the wrapper does not hide a later change to the prototype.
  const currentMethod = (): Method =>
    (isInherited && (Reflect.get(parent as object, key) as Method)) || original;

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    return callThrough(patch.wrapper === wrapper ? patch.interceptors : [], 0, currentMethod, this, args);
  }

  function restore(): void {
    // If other code has wrapped our wrapper, both stay in place, and ours only passes calls through.
    if (ownDescriptor(target, key)?.value !== wrapper) return;
    if (descriptor) Reflect.defineProperty(target, key, descriptor);
    else Reflect.deleteProperty(target, key);
  }

  // Ember keeps observers, listeners and `_super` flags on the function itself.
  Object.assign(wrapper, original);
  wrappers.set(wrapper, { original, added: !descriptor });
  const enumerable = descriptor?.enumerable ?? false;
  patch.isInstalled = Reflect.defineProperty(target, key, {
    value: wrapper,
    writable: true,
    configurable: true,
    enumerable,
  });
  Object.assign(patch, { wrapper, restore });
}

function ensureInstalled(target: object, key: PropertyKey, patch: Patch): void {
  if (patch.wrapper && ownDescriptor(target, key)?.value === patch.wrapper) return;
  const method: unknown = Reflect.get(target, key);
  if (typeof method === 'function') install(target, key, method as Method, patch);
}

/** Wraps an object's methods again where the app has replaced our wrappers with functions of its own. */
export function rewrap(target: object): void {
  for (const [key, patch] of patches.get(target) ?? []) ensureInstalled(target, key, patch);
}

function intercept(target: object, key: PropertyKey, added: Interception): Stop {
  if (typeof Reflect.get(target, key) !== 'function') return () => {};
  const byKey = patches.get(target) ?? new Map<PropertyKey, Patch>();
  const patch = byKey.get(key) ?? { interceptors: [], isInstalled: false, restore() {} };
  ensureInstalled(target, key, patch);
  patches.set(target, byKey.set(key, patch));
  patch.interceptors = [...patch.interceptors, added].sort(
    (a, b) => Number(a.kind === 'innermost') - Number(b.kind === 'innermost'),
  );
  return () => {
    patch.interceptors = patch.interceptors.filter((each) => each !== added);
    if (patch.interceptors.length > 0 || byKey.get(key) !== patch) return;
    byKey.delete(key);
    patch.restore();
  };
}

/** Wraps a method until it is stopped. A missing method is left alone. */
export function around(target: object, key: PropertyKey, interceptor: Interceptor): Stop {
  return intercept(target, key, { kind: 'around', run: interceptor });
}

/**
 * Wraps a method inside every other interceptor, so that they take what it does for the method's own behaviour. It may
 * call `proceed` later or never, so use it only for what the user asked for.
 */
export function innermost(target: object, key: PropertyKey, interceptor: Interceptor): Stop {
  return intercept(target, key, { kind: 'innermost', run: interceptor });
}

export function before(
  target: object,
  key: PropertyKey,
  listener: (self: unknown, args: unknown[]) => void,
): Stop {
  return intercept(target, key, { kind: 'before', run: listener });
}

/** The listener also runs when the method throws. Its `result` is then `undefined`. */
export function after(
  target: object,
  key: PropertyKey,
  listener: (self: unknown, args: unknown[], result: unknown) => void,
): Stop {
  return intercept(target, key, { kind: 'after', run: listener });
}

/** Replaces a property while one synchronous function of ours runs. */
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
