import type { PromiseState } from '../../../extension/protocol/promises.ts';
import type { App } from '../app.ts';
import { emberGlobal } from '../find-apps.ts';
import { type Stop, stopAll } from '../patch.ts';
import { prototypeChain, ownDescriptor, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { trapAssignment } from '../traps.ts';
import { type EventedPromise, hasEventedHandler, isEvented } from './evented.ts';

/** These fields are the same in every RSVP from Ember 1.3, apart from two names. Older ones have `EventedPromise`'s. */
export interface RsvpPromise extends EventedPromise {
  _label?: unknown;
  /** This is undefined while pending, then 1 (fulfilled) or 2 (rejected). In Ember 1.6 it is briefly 0 in between. */
  _state?: number;
  _subscribers?: unknown[] | null;
  /** RSVP sets this to null once something would handle a rejection. Ember 1 calls it `_onerror`. */
  _onError?: unknown;
  _onerror?: unknown;
}

function globalPrototype(ember: object | undefined): object | undefined {
  return objectProperty(ember, 'RSVP', 'Promise', 'prototype');
}

/** From Ember 1.12 the application keeps its boot promise, which leads to RSVP's class on any build. */
export function promisePrototypeOf({ application, global }: App): object | undefined {
  const bootPromise = objectProperty(application, '_bootPromise');
  const candidates = [bootPromise && prototypeChain(bootPromise)[1], globalPrototype(global)];
  return candidates.find(
    (prototype) => prototype && (ownDescriptor(prototype, '_guidKey') ?? isEvented(prototype)),
  );
}

export function hasPromiseLabels(prototype: object): boolean {
  return !isEvented(prototype);
}

/**
 * Reports RSVP's promise prototype as soon as it exists. Call this before Ember loads. Older RSVP does not trigger
 * the trap, but the Ember that ships it boots only after `DOMContentLoaded`, so that event is early enough.
 */
export function whenRsvpLoads(onLoad: (prototype: object) => void): Stop {
  const stop = stopAll([
    trapAssignment(
      '_guidKey',
      (holder) => ownDescriptor(holder, 'constructor') !== undefined && report(holder),
    ),
    () => removeEventListener('DOMContentLoaded', checkGlobal, true),
  ]);
  function report(prototype: object | undefined): boolean {
    if (!prototype) return false;
    stop();
    onLoad(prototype);
    return true;
  }
  function checkGlobal(): void {
    report(globalPrototype(emberGlobal()));
  }
  addEventListener('DOMContentLoaded', checkGlobal, true);
  return stop;
}

export function stateOf({ _state, isFulfilled, isRejected }: RsvpPromise): PromiseState {
  if (!_state) return isFulfilled ? 'fulfilled' : isRejected ? 'rejected' : 'pending';
  return _state === 1 ? 'fulfilled' : 'rejected';
}

/** Reads the fulfilment value or the rejection reason, which is in `_detail` up to Ember 1.6. */
export function resultOf(promise: object): unknown {
  if (isEvented(promise))
    return dataProperty(promise, dataProperty(promise, 'isRejected') ? 'rejectedReason' : 'fulfillmentValue');
  return dataProperty(promise, ownDescriptor(promise, '_detail') ? '_detail' : '_result');
}

export function labelOf({ _label }: RsvpPromise): string | undefined {
  return typeof _label === 'string' && _label ? _label : undefined;
}

export function hasHandler(promise: RsvpPromise): boolean {
  return promise._onError === null || promise._onerror === null || hasEventedHandler(promise);
}

/** The router aborts a transition by rejecting, and Ember expects no one to handle that. */
export function isUnhandled(promise: RsvpPromise): boolean {
  if (stateOf(promise) !== 'rejected' || hasHandler(promise)) return false;
  return stringProperty(resultOf(promise), 'name') !== 'TransitionAborted';
}
