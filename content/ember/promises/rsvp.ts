import type { PromiseState } from '../../../extension/protocol/promises.ts';
import type { App } from '../app.ts';
import { emberGlobal } from '../find-apps.ts';
import { type Stop, stopAll } from '../patch.ts';
import { prototypeChain, ownDescriptor, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { trapAssignment } from '../traps.ts';

/** The same in every RSVP that Ember has shipped, but for two names. */
export interface RsvpPromise {
  _label?: unknown;
  /** Undefined while pending, then 1 or 2. In Ember 1.6 it is 0 for a moment in between. */
  _state?: number;
  _subscribers?: unknown[] | null;
  /** Set to null once something takes a rejection over. `_onerror` in Ember 1. */
  _onError?: unknown;
  _onerror?: unknown;
}

function globalPrototype(ember: object | undefined): object | undefined {
  return objectProperty(ember, 'RSVP', 'Promise', 'prototype');
}

/** From 1.12 the application keeps the promise of its boot, which leads to the class on any build. */
export function promisePrototypeOf({ application, global }: App): object | undefined {
  const booted = objectProperty(application, '_bootPromise');
  const candidates = [booted && prototypeChain(booted)[1], globalPrototype(global)];
  return candidates.find((prototype) => prototype && ownDescriptor(prototype, '_guidKey'));
}

/** For before Ember loads. Older RSVP does not fire the trap, but its Ember waits for the DOM to boot. */
export function whenRsvpLoads(see: (prototype: object) => void): Stop {
  const stop = stopAll([
    trapAssignment(
      '_guidKey',
      (holder) => ownDescriptor(holder, 'constructor') !== undefined && found(holder),
    ),
    () => removeEventListener('DOMContentLoaded', look, true),
  ]);
  function found(prototype: object | undefined): boolean {
    if (!prototype) return false;
    stop();
    see(prototype);
    return true;
  }
  function look(): void {
    found(globalPrototype(emberGlobal()));
  }
  addEventListener('DOMContentLoaded', look, true);
  return stop;
}

export function stateOf({ _state }: RsvpPromise): PromiseState {
  if (!_state) return 'pending';
  return _state === 1 ? 'fulfilled' : 'rejected';
}

/** The value or the reason. It is `_detail` up to Ember 1.6. */
export function resultOf(promise: object): unknown {
  return dataProperty(promise, ownDescriptor(promise, '_detail') ? '_detail' : '_result');
}

export function labelOf({ _label }: RsvpPromise): string | undefined {
  return typeof _label === 'string' && _label ? _label : undefined;
}

export function isFollowed({ _onError, _onerror }: RsvpPromise): boolean {
  return _onError === null || _onerror === null;
}

/** The router aborts a transition by rejecting, and Ember expects no one to handle that. */
export function isUnhandled(promise: RsvpPromise): boolean {
  if (stateOf(promise) !== 'rejected' || isFollowed(promise)) return false;
  return stringProperty(resultOf(promise), 'name') !== 'TransitionAborted';
}
