// Sees the writes to properties that already go through a function. None of these traps changes the instance.
import { catchFault } from '../faults.ts';
import { after, around, type Stop, stopAll } from '../patch.ts';
import { disguises, ownDescriptor } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import type { Trap } from './slot-trap.ts';

export type OnWrite = (previous: PeekResult, next: PeekResult) => void;

/** Runs the app's write and reports it, unless it throws. */
export type Interception = (write: () => unknown, value: unknown) => unknown;

export function intercept(peek: () => PeekResult, onWrite: OnWrite): Interception {
  return (write, value) => {
    const previous = peek();
    const result = write();
    // A setter may store something else than it was given.
    catchFault(() => onWrite(previous, peek() ?? { value }));
    return result;
  };
}

export function trapTracked(
  values: WeakMap<object, unknown>,
  object: object,
  peek: () => PeekResult,
  onWrite: OnWrite,
): Stop {
  const interception = intercept(peek, onWrite);
  let isInitialising = false;
  return stopAll([
    // Only the getter asks this, and on the first read it goes on to store the initial value, which is no write.
    after(values, 'has', (_values, [key], isStored) => {
      if (key !== object || isStored) return;
      isInitialising = true;
      queueMicrotask(() => (isInitialising = false));
    }),
    around(values, 'set', (proceed, _values, [key, value]) => {
      if (key !== object) return proceed();
      if (!isInitialising) return interception(proceed, value);
      isInitialising = false;
      return proceed();
    }),
  ]);
}

/** Every version of Ember calls `set(object, key, value)` on the descriptor of a computed property. */
export function trapComputed(
  descriptor: object,
  object: object,
  key: PropertyKey,
  interception: Interception,
): Stop {
  return around(descriptor, 'set', (proceed, _descriptor, args) =>
    args[0] === object && args[1] === key ? interception(proceed, args[2]) : proceed(),
  );
}

/** The instances that each of our setters watches. One setter serves them all, so that they can stop in any order. */
const watchedInstances = new WeakMap<object, Map<unknown, Interception>>();

function installSetter(definer: object, key: PropertyKey, original: PropertyDescriptor): void {
  const instances = new Map<unknown, Interception>();
  function set(this: unknown, value: unknown): void {
    const write = (): void => original.set?.call(this, value);
    const interception = instances.get(this);
    if (interception) interception(write, value);
    else write();
  }
  watchedInstances.set(set, instances);
  disguises.set(set, () => original);
  Reflect.defineProperty(definer, key, { ...original, set });
}

/** Returns `undefined` if the property cannot be redefined. */
export function trapSetter(
  definer: object,
  object: object,
  key: PropertyKey,
  interception: Interception,
): Trap | undefined {
  const currentSetter = (): object | undefined => Reflect.getOwnPropertyDescriptor(definer, key)?.set;
  const original = ownDescriptor(definer, key) ?? {};
  if (currentSetter() === original.set) installSetter(definer, key, original);
  const set = currentSetter();
  const instances = set && watchedInstances.get(set)?.set(object, interception);
  return (
    instances && {
      isInPlace: () => currentSetter() === set,
      stop() {
        instances.delete(object);
        if (instances.size === 0 && currentSetter() === set) Reflect.defineProperty(definer, key, original);
      },
    }
  );
}
