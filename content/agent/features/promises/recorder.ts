import { clip } from '../../../../extension/protocol/limits.ts';
import type { PromiseState } from '../../../../extension/protocol/promises.ts';
import type { Stop } from '../../../ember/patch.ts';
import {
  isUnhandled,
  labelOf,
  promisePrototypeOf,
  resultOf,
  type RsvpPromise,
  stateOf,
  whenRsvpLoads,
} from '../../../ember/promises/rsvp.ts';
import { type Traced, watchPromises } from '../../../ember/promises/watch.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { captureStack, stackText } from '../stacks/frames.ts';

/** A promise as it was last seen. It holds neither the promise, whose callbacks hold components, nor its result. */
export interface Recorded {
  key: string;
  traced: Traced;
  label: string | undefined;
  state: PromiseState;
  unhandled: boolean;
  result?: unknown;
  /** The stack that made it: an error at first, and then its text. */
  origin: Error | string;
  /** Only from a change until the recording has taken it in. */
  held?: RsvpPromise;
}

const capacity = 10_000;
/** Keys differ between page loads, where they would stand for other promises. */
const load = Math.trunc(performance.timeOrigin).toString(36);

function recorded(traced: Traced, promise: RsvpPromise): Recorded {
  const label = labelOf(promise);
  return {
    key: `${load}-${traced.number}`,
    traced,
    label: label && clip(label),
    state: 'pending',
    unhandled: false,
    origin: captureStack(''),
    held: promise,
  };
}

/** Catches up with the promise, if it still exists. Returns whether it has settled since. */
export function refresh(entry: Recorded): boolean {
  const { state, unhandled, traced } = entry;
  const promise = state === 'pending' || unhandled ? traced.promise.deref() : undefined;
  if (!promise) return false;
  entry.state = stateOf(promise);
  entry.unhandled = isUnhandled(promise);
  if (entry.state === state) return false;
  entry.result = resultOf(promise);
  return true;
}

/** What was made before any app had booted. The first app takes it over. */
let early: { made: Recorded[]; dropped: number; stop: Stop } | undefined;

function takeEarly(): typeof early {
  const taken = early;
  early = undefined;
  taken?.stop();
  return taken;
}

export const promiseRecorder: Recorder<Recorded> = {
  name: 'promises',
  capacity,

  beforeEmber() {
    const atBoot: NonNullable<typeof early> = {
      made: [],
      dropped: 0,
      stop: whenRsvpLoads((prototype) => {
        atBoot.stop = watchPromises(prototype, ({ traced, promise, isNew }) => {
          if (isNew && atBoot.made.push(recorded(traced, promise)) > capacity && atBoot.made.shift())
            atBoot.dropped++;
        });
      }),
    };
    early = atBoot;
    return takeEarly;
  },

  start({ app }, recording) {
    const prototype = promisePrototypeOf(app);
    const entries = new WeakMap<Traced, Recorded>();
    function add(entry: Recorded): void {
      entries.set(entry.traced, entry);
      recording.add(entry);
    }
    // Before the early watch ends, so that the promises pending now are still timed.
    const stop =
      prototype &&
      watchPromises(prototype, ({ traced, promise, isNew }) => {
        const entry = entries.get(traced);
        if (isNew) add(recorded(traced, promise));
        else if (entry) recording.changed(Object.assign(entry, { held: promise }));
      });
    const { made = [], dropped = 0 } = takeEarly() ?? {};
    if (!stop) throw new Error('This app’s RSVP is out of reach, so its promises cannot be recorded.');
    made.forEach(add);
    recording.dropped += dropped;
    return stop;
  },

  releaseReferences({ values }, entry) {
    refresh(entry);
    entry.held = undefined;
    entry.result = weakSnapshot(entry.result, values);
    if (typeof entry.origin !== 'string') entry.origin = stackText(entry.origin);
  },
};
