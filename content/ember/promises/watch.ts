// RSVP's own instrumentation is out of reach on a Vite build that has booted, and wrapping `then` would
// send promises down a slower path, since RSVP knows its own by that very function. So this watches,
// from the prototype, the fields that RSVP touches. No promise keeps a trace of it.
import { stopAll } from '../patch.ts';
import { dataProperty } from '../reflect.ts';
import { defineDataProperty, installAccessor, sharedWatch } from '../traps.ts';
import { isFollowed, type RsvpPromise } from './rsvp.ts';

export interface Traced {
  readonly number: number;
  readonly promise: WeakRef<RsvpPromise>;
  /** The number of the promise whose `then` made it, or 0 if that one is older than the watch. */
  parent: number | undefined;
  readonly madeAt: number;
  settledAt?: number;
}

interface News {
  traced: Traced;
  promise: RsvpPromise;
  isNew: boolean;
}

const now = performance.now.bind(performance);
let lastNumber = 0;

/** Tells of each promise inside the call that makes it, and again as it settles or is followed. */
export const watchPromises = sharedWatch<News>((prototype, tell) => {
  const traces = new WeakMap<RsvpPromise, Traced>();
  const constructor = dataProperty(prototype, 'constructor');
  /** `then` marks its promise as followed, asks it for its constructor, and at once makes the child. */
  let asked: RsvpPromise | undefined;
  /** Adopting a promise asks in the same way, but only `then` goes on to subscribe the child. */
  let unconfirmed: { child: Traced; promise: RsvpPromise; subscribers: unknown[] } | undefined;
  let tidying = false;

  function tidy(): void {
    if (unconfirmed && unconfirmed.subscribers.lastIndexOf(unconfirmed.promise) < 0) {
      unconfirmed.child.parent = undefined;
    }
    asked = unconfirmed = undefined;
  }

  function ask(promise: RsvpPromise): void {
    asked = isFollowed(promise) ? promise : undefined;
    const traced = traces.get(promise);
    if (traced && promise._state) tell({ traced, promise, isNew: false });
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
    const child: Traced = {
      number: ++lastNumber,
      promise: new WeakRef(promise),
      parent: parent && (traces.get(parent)?.number ?? 0),
      madeAt: now(),
    };
    if (parent && !parent._state) unconfirmed = { child, promise, subscribers: parent._subscribers ?? [] };
    traces.set(promise, child);
    tell({ traced: child, promise, isNew: true });
  }

  function settled(promise: RsvpPromise): void {
    tidy();
    const traced = traces.get(promise);
    if (!traced) return;
    traced.settledAt = now();
    tell({ traced, promise, isNew: false });
  }

  return stopAll([
    installAccessor(prototype, 'constructor', {
      get(this: RsvpPromise): unknown {
        ask(this);
        return constructor;
      },
      set(this: object, value: unknown): void {
        defineDataProperty(this, 'constructor', value);
      },
    }),
    // The last field that the constructor sets.
    installAccessor(prototype, '_subscribers', {
      set(this: RsvpPromise, subscribers: unknown): void {
        defineDataProperty(this, '_subscribers', subscribers);
        made(this);
      },
    }),
    // Pending is undefined, so a promise needs no field of its own until it settles.
    installAccessor(prototype, '_state', {
      set(this: RsvpPromise, state: unknown): void {
        if (state === undefined) return;
        defineDataProperty(this, '_state', state);
        settled(this);
      },
    }),
  ]);
});
