// Reads the RSVP of Ember 1.0 to 1.2, whose promises are event emitters and have no labels.
import { around, type Stop, stopAll } from '../patch.ts';
import { hasMethod } from '../reflect.ts';
import { defineDataProperty, installAccessor } from '../traps.ts';

export interface EventedPromise {
  isFulfilled?: boolean;
  isRejected?: boolean;
  fulfillmentValue?: unknown;
  rejectedReason?: unknown;
  /** The listeners for each event. */
  _promiseCallbacks?: Record<string, unknown[] | undefined>;
}

interface EventedPromiseListener {
  /** `parent` is the promise whose `then` is creating this one. */
  onCreated(promise: EventedPromise, parent: EventedPromise | undefined): void;
  onSettled(promise: EventedPromise): void;
  onHandled(promise: EventedPromise): void;
}

/** Takes a promise, or the prototype of all promises. */
export function isEvented(promise: object): boolean {
  // A record of Ember Data 0.13 has all of these methods too, but it is an Ember object.
  return (
    ['then', 'on', 'trigger'].every((name) => hasMethod(promise, name)) && !hasMethod(promise, 'addObserver')
  );
}

/** `then` removes RSVP's own `error` listener. Where there is none, it is seen by the listener that it adds. */
export function hasEventedHandler({ _promiseCallbacks: listeners }: EventedPromise): boolean {
  const onError = listeners?.['error'];
  return onError ? onError.length === 0 : (listeners?.['promise:failed']?.length ?? 0) > 1;
}

/** Listens to the promise's events, because `then` would mark a rejection as handled. */
export function observeEvented(
  promise: object,
  listener: (fulfilled: boolean, result: unknown) => void,
): void {
  const { isFulfilled, isRejected, fulfillmentValue, rejectedReason } = promise as EventedPromise;
  if (isFulfilled) return listener(true, fulfillmentValue);
  if (isRejected) return listener(false, rejectedReason);
  const emitter = promise as { on(name: string, callback: (event: { detail: unknown }) => void): void };
  emitter.on('promise:resolved', ({ detail }) => listener(true, detail));
  emitter.on('promise:failed', ({ detail }) => listener(false, detail));
}

export function watchEventedPromises(prototype: object, listener: EventedPromiseListener): Stop {
  let parent: EventedPromise | undefined;
  const afterAssignment = (key: string, callback: (promise: EventedPromise) => void): Stop =>
    installAccessor(prototype, key, {
      set(this: EventedPromise, value: unknown): void {
        defineDataProperty(this, key, value);
        callback(this);
      },
    });
  return stopAll([
    // The constructor's first call to `on` sets this field.
    afterAssignment('_promiseCallbacks', (promise) => listener.onCreated(promise, parent)),
    // The result is set after the flag that gives the state.
    ...['fulfillmentValue', 'rejectedReason'].map((key) =>
      afterAssignment(key, (promise) => listener.onSettled(promise)),
    ),
    around(prototype, 'then', (proceed, self) => {
      parent = self as EventedPromise;
      try {
        return proceed();
      } finally {
        parent = undefined;
        listener.onHandled(self as EventedPromise);
      }
    }),
  ]);
}
