import { catchFault } from '../faults.ts';
import { around } from '../patch.ts';
import { resultOf } from '../promises/rsvp.ts';
import { prototypeChain, hasMethod, isObject, ownDescriptor, dataProperty } from '../reflect.ts';

export type SeeOutcome = (fulfilled: boolean, result: unknown) => void;

// An app may replace the global with RSVP's.
const nativePrototype = Object.getPrototypeOf((async () => {})()) as Promise<unknown>;

/** Joins the subscribers directly, since `then` would clear the handler for an unhandled rejection. */
function followRsvp(promise: object, subscribers: unknown, see: SeeOutcome): void {
  const state = dataProperty(promise, '_state');
  if (state === 1 || state === 2) {
    see(state === 1, resultOf(promise));
  } else if (Array.isArray(subscribers)) {
    const settledChild = { _state: 1 };
    subscribers.push(
      settledChild,
      (value: unknown) => see(true, value),
      (reason: unknown) => see(false, reason),
    );
  }
}

const waiting = new WeakMap<object, SeeOutcome[]>();

/**
 * Both `await` and `then` read a promise's `constructor` just before they handle it. Listening only
 * from that moment leaves a rejection that the app ignores as unhandled as it was.
 */
function followNative(promise: object, see: SeeOutcome): void {
  const others = waiting.get(promise);
  if (others) return void others.push(see);
  const all = [see];
  const tell = (fulfilled: boolean) => (result: unknown) => all.forEach((each) => each(fulfilled, result));
  function get(): unknown {
    Reflect.deleteProperty(promise, 'constructor');
    waiting.delete(promise);
    void nativePrototype.then.call(promise, tell(true), tell(false));
    return promise.constructor;
  }
  if (Reflect.defineProperty(promise, 'constructor', { get, configurable: true })) waiting.set(promise, all);
}

/** For jQuery's and others, look into the callbacks of the first `then`. */
function followThenable(thenable: object, see: SeeOutcome): void {
  const stop = around(thenable, 'then', (proceed, _self, callbacks) => {
    stop();
    for (const [index, callback] of callbacks.slice(0, 2).entries()) {
      if (typeof callback !== 'function') continue;
      callbacks[index] = function (this: unknown, ...results: unknown[]): unknown {
        see(index === 0, results[0]);
        return callback.apply(this, results);
      };
    }
    return proceed();
  });
}

/** Tells how a promise ends, just before the app hears. The app keeps the same promise, with no step added. */
export function onOutcome(promise: unknown, listener: SeeOutcome): void {
  const see: SeeOutcome = (fulfilled, result) => catchFault(() => listener(fulfilled, result));
  if (!isObject(promise) || !hasMethod(promise, 'then')) see(true, promise);
  else if (ownDescriptor(promise, '_subscribers'))
    followRsvp(promise, dataProperty(promise, '_subscribers'), see);
  else if (prototypeChain(promise).includes(nativePrototype)) followNative(promise, see);
  else followThenable(promise, see);
}
