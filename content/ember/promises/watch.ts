// Watches promises through accessors on RSVP's prototype, for the fields that RSVP reads and sets. This leaves
// nothing on the promises themselves. RSVP's own instrumentation cannot be reached on a Vite build that has booted.
// Wrapping `then` would put promises on a slower path, because RSVP recognises its own promises by that function.
import { stopAll } from '../patch.ts';
import { dataProperty } from '../reflect.ts';
import { defineDataProperty, installAccessor, sharedWatch } from '../traps.ts';
import { isEvented, watchEventedPromises } from './evented.ts';
import { hasHandler, type RsvpPromise } from './rsvp.ts';

export interface PromiseTrace {
  readonly id: number;
  readonly promise: WeakRef<RsvpPromise>;
  /** The id of the promise whose `then` created this one, or 0 if that promise is older than the watch. */
  parentId: number | undefined;
  readonly createdAt: number;
  settledAt?: number;
}

interface PromiseEvent {
  trace: PromiseTrace;
  promise: RsvpPromise;
  isNew: boolean;
}

const now = performance.now.bind(performance);
/** Ids are never reused, because a recording keeps its entries from one watch to the next. */
let lastId = 0;

/** Reports each promise inside the call that creates it, and again when it settles or then gets a handler. */
export const watchPromises = sharedWatch<PromiseEvent>((prototype, emit) => {
  const traces = new WeakMap<RsvpPromise, PromiseTrace>();
  const constructor = dataProperty(prototype, 'constructor');
  /** `then` marks its promise as handled, reads its `constructor`, and creates the child straight afterwards. */
  let possibleParent: RsvpPromise | undefined;
  /** Adopting a promise reads `constructor` too, but only `then` goes on to add the child to the subscribers. */
  let unconfirmedChild: { trace: PromiseTrace; promise: RsvpPromise; subscribers: unknown[] } | undefined;
  let isConfirmQueued = false;

  function confirmParent(): void {
    if (unconfirmedChild && unconfirmedChild.subscribers.lastIndexOf(unconfirmedChild.promise) < 0) {
      unconfirmedChild.trace.parentId = undefined;
    }
    possibleParent = unconfirmedChild = undefined;
  }

  function onConstructorRead(promise: RsvpPromise): void {
    possibleParent = hasHandler(promise) ? promise : undefined;
    const trace = traces.get(promise);
    if (trace && promise._state) emit({ trace, promise, isNew: false });
    if (isConfirmQueued) return;
    isConfirmQueued = true;
    queueMicrotask(() => {
      isConfirmQueued = false;
      confirmParent();
    });
  }

  function onCreated(promise: RsvpPromise, parent: RsvpPromise | undefined): void {
    confirmParent();
    const trace: PromiseTrace = {
      id: ++lastId,
      promise: new WeakRef(promise),
      parentId: parent && (traces.get(parent)?.id ?? 0),
      createdAt: now(),
    };
    if (parent?._subscribers && !parent._state)
      unconfirmedChild = { trace, promise, subscribers: parent._subscribers };
    traces.set(promise, trace);
    emit({ trace, promise, isNew: true });
  }

  function onSettled(promise: RsvpPromise): void {
    confirmParent();
    const trace = traces.get(promise);
    if (!trace) return;
    trace.settledAt = now();
    emit({ trace, promise, isNew: false });
  }

  if (isEvented(prototype)) {
    const onHandled = (promise: RsvpPromise): void => {
      const trace = traces.get(promise);
      if (trace?.settledAt !== undefined) emit({ trace, promise, isNew: false });
    };
    return watchEventedPromises(prototype, { onCreated, onSettled, onHandled });
  }

  return stopAll([
    installAccessor(prototype, 'constructor', {
      get(this: RsvpPromise): unknown {
        onConstructorRead(this);
        return constructor;
      },
      set(this: object, value: unknown): void {
        defineDataProperty(this, 'constructor', value);
      },
    }),
    // This is the last field that RSVP's constructor sets.
    installAccessor(prototype, '_subscribers', {
      set(this: RsvpPromise, subscribers: unknown): void {
        defineDataProperty(this, '_subscribers', subscribers);
        onCreated(this, possibleParent);
      },
    }),
    // The pending state is `undefined`, so a promise needs no `_state` of its own until it settles.
    installAccessor(prototype, '_state', {
      set(this: RsvpPromise, state: unknown): void {
        if (state === undefined) return;
        defineDataProperty(this, '_state', state);
        onSettled(this);
      },
    }),
  ]);
});
