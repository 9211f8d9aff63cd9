// Turns a data property into an accessor that behaves like it, and back again.
import { catchFault } from '../faults.ts';
import { isProxy } from '../objects/proxies.ts';
import { around, type Stop } from '../patch.ts';
import { dataProperty, disguises, prototypeChain } from '../reflect.ts';
import { defineDataProperty } from '../traps.ts';

export interface Trap {
  /** This is false once other code has deleted or redefined the property. */
  isInPlace(): boolean;
  stop: Stop;
}

export interface SlotListener {
  onWrite(previous: unknown, next: unknown): void;
  /** Ember reads a value before it moves it to another place. */
  onRead(): void;
}

/** A setter also runs for an object that inherits it or has copied it. A Proxy and its target count as one object. */
function isOtherObject(receiver: object, target: object): boolean {
  if (receiver === target) return false;
  return prototypeChain(receiver).includes(target) || !(isProxy(receiver) || isProxy(target));
}

/** Returns `undefined` if the object is sealed, or does not let this property be redefined. */
export function trapSlot(target: object, key: PropertyKey, listener: SlotListener): Trap | undefined {
  /** The descriptor that the object would have without the trap. It has none for as long as the value is inherited. */
  let real = Reflect.getOwnPropertyDescriptor(target, key);
  const current = (): unknown => (real ? real.value : dataProperty(Reflect.getPrototypeOf(target), key));

  function get(): unknown {
    const value = current();
    catchFault(listener.onRead);
    return value;
  }

  function set(this: object, value: unknown): void {
    if (isOtherObject(this, target)) return defineDataProperty(this, key, value);
    const previous = current();
    const isNew = !real;
    real = { writable: true, enumerable: true, configurable: true, ...real, value };
    // The key is added anew, so that it comes where an assignment would have put it.
    if (isNew && Reflect.deleteProperty(target, key)) install();
    catchFault(() => listener.onWrite(previous, value));
  }

  const install = (): boolean =>
    Reflect.defineProperty(target, key, {
      get,
      set,
      enumerable: real?.enumerable ?? false,
      configurable: true,
    });
  const isInPlace = (): boolean => Reflect.getOwnPropertyDescriptor(target, key)?.set === set;

  if (!install()) return undefined;
  disguises.set(set, () => real && { ...real });
  return {
    isInPlace,
    stop() {
      if (!isInPlace()) return;
      if (real) Reflect.defineProperty(target, key, real);
      else Reflect.deleteProperty(target, key);
    },
  };
}

/**
 * A development build gives a property its mandatory setter when a template first reads it, but only if it is plain
 * data. Up to Ember 2.x it would otherwise even lose the value. So this shows Ember the descriptor behind the trap.
 */
export function hideTrapFromEmber(object: object, key: PropertyKey, onAsked: () => void): Stop {
  return around(Object, 'getOwnPropertyDescriptor', (proceed, _self, args) => {
    const descriptor = proceed() as PropertyDescriptor | undefined;
    const disguise =
      args[0] === object && args[1] === key && descriptor?.set && disguises.get(descriptor.set);
    if (!disguise) return descriptor;
    onAsked();
    return disguise();
  });
}
