// RSVP's own instrumentation is out of reach on a Vite build that has booted, and wrapping `then` would
// send promises down a slower path, since RSVP knows its own by that very function. So this watches,
// from the prototype, the fields that RSVP touches. No promise keeps a trace of it.
import { stopAll } from '../patch.ts';
import { stored } from '../reflect.ts';
import { assign, intercept, sharedWatch } from '../traps.ts';
import { isFollowed, type RsvpPromise } from './rsvp.ts';

export interface Traced {
  readonly promise: RsvpPromise;
  /** The promise whose `then` made it. */
  parent: RsvpPromise | undefined;
  readonly madeAt: number;
  settledAt?: number;
}

const now = performance.now.bind(performance);

/** Tells of each promise inside the call that makes it, and tells `undefined` when one has settled. */
export const watchPromises = sharedWatch<Traced | undefined>((prototype, tell) => {
  /** Pending ones only, or the end of a long chain would keep all of it alive. */
  const traces = new WeakMap<RsvpPromise, Traced>();
  const constructor = stored(prototype, 'constructor');
  /** `then` marks its promise as followed, asks it for its constructor, and at once makes the child. */
  let asked: RsvpPromise | undefined;
  /** Adopting a promise asks in the same way, but only `then` goes on to subscribe the child. */
  let unconfirmed: { child: Traced; subscribers: unknown[] } | undefined;
  let tidying = false;

  function tidy(): void {
    if (unconfirmed && unconfirmed.subscribers.lastIndexOf(unconfirmed.child.promise) < 0) {
      unconfirmed.child.parent = undefined;
    }
    asked = unconfirmed = undefined;
  }

  function ask(promise: RsvpPromise): void {
    asked = isFollowed(promise) ? promise : undefined;
    if (tidying) return;
    tidying = true;
    queueMicrotask(() => {
      tidying = false;
      tidy();
    });
  }

  function made(promise: RsvpPromise): void {
    const parent = asked;
    tidy();
    const child: Traced = { promise, parent, madeAt: now() };
    if (parent && !parent._state) unconfirmed = { child, subscribers: parent._subscribers ?? [] };
    traces.set(promise, child);
    tell(child);
  }

  function settled(promise: RsvpPromise): void {
    tidy();
    const traced = traces.get(promise);
    if (traced) traced.settledAt = now();
    traces.delete(promise);
    tell(undefined);
  }

  return stopAll([
    intercept(prototype, 'constructor', {
      get(this: RsvpPromise): unknown {
        ask(this);
        return constructor;
      },
      set(this: object, value: unknown): void {
        assign(this, 'constructor', value);
      },
    }),
    // The last field that the constructor sets.
    intercept(prototype, '_subscribers', {
      set(this: RsvpPromise, subscribers: unknown): void {
        assign(this, '_subscribers', subscribers);
        made(this);
      },
    }),
    // Pending is undefined, so a promise needs no field of its own until it settles.
    intercept(prototype, '_state', {
      set(this: RsvpPromise, state: unknown): void {
        if (state === undefined) return;
        assign(this, '_state', state);
        settled(this);
      },
    }),
  ]);
});
