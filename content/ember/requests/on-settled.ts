import { catchFault } from '../faults.ts';
import { around } from '../patch.ts';
import { isEvented, observeEvented } from '../promises/evented.ts';
import { resultOf } from '../promises/rsvp.ts';
import { dataProperty, hasMethod, isObject, ownDescriptor, prototypeChain } from '../reflect.ts';

export type SettledListener = (fulfilled: boolean, result: unknown) => void;

// The global `Promise` is not used, because an app may replace it with RSVP's.
const nativePrototype = Object.getPrototypeOf((async () => {})()) as Promise<unknown>;

/** Adds the listener to RSVP's subscribers directly, because `then` would mark a rejection as handled. */
function observeRsvp(promise: object, subscribers: unknown, listener: SettledListener): void {
  const state = dataProperty(promise, '_state');
  if (state === 1 || state === 2) {
    listener(state === 1, resultOf(promise));
  } else if (Array.isArray(subscribers)) {
    const settledChild = { _state: 1 };
    subscribers.push(
      settledChild,
      (value: unknown) => listener(true, value),
      (reason: unknown) => listener(false, reason),
    );
  }
}

const nativeListeners = new WeakMap<object, SettledListener[]>();

/**
 * Subscribes only when the app does, so that a rejection that the app ignores stays unhandled. Both `await` and
 * `then` read a promise's `constructor` just before they subscribe, and a getter detects that.
 */
function observeNative(promise: object, listener: SettledListener): void {
  const earlier = nativeListeners.get(promise);
  if (earlier) return void earlier.push(listener);
  const listeners = [listener];
  const notify = (fulfilled: boolean) => (result: unknown) =>
    listeners.forEach((each) => each(fulfilled, result));
  function get(): unknown {
    Reflect.deleteProperty(promise, 'constructor');
    nativeListeners.delete(promise);
    void nativePrototype.then.call(promise, notify(true), notify(false));
    return promise.constructor;
  }
  if (Reflect.defineProperty(promise, 'constructor', { get, configurable: true }))
    nativeListeners.set(promise, listeners);
}

/** Wraps the callbacks of the app's first `then`. This serves jQuery's promises and any other kind. */
function observeThenable(thenable: object, listener: SettledListener): void {
  const stop = around(thenable, 'then', (proceed, _self, callbacks) => {
    stop();
    for (const [index, callback] of callbacks.slice(0, 2).entries()) {
      if (typeof callback !== 'function') continue;
      callbacks[index] = function (this: unknown, ...results: unknown[]): unknown {
        listener(index === 0, results[0]);
        return callback.apply(this, results);
      };
    }
    return proceed();
  });
}

/** Calls the listener just before the app's own callbacks. The app keeps the same promise, and no tick is added. */
export function onSettled(promise: unknown, listener: SettledListener): void {
  const safeListener: SettledListener = (fulfilled, result) => catchFault(() => listener(fulfilled, result));
  if (!isObject(promise) || !hasMethod(promise, 'then')) safeListener(true, promise);
  else if (ownDescriptor(promise, '_subscribers'))
    observeRsvp(promise, dataProperty(promise, '_subscribers'), safeListener);
  else if (isEvented(promise)) observeEvented(promise, safeListener);
  else if (prototypeChain(promise).includes(nativePrototype)) observeNative(promise, safeListener);
  else observeThenable(promise, safeListener);
}
