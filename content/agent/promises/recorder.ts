import type { Stop } from '../../ember/patch.ts';
import { labelOf, promisePrototypeOf, whenRsvpLoads } from '../../ember/promises/rsvp.ts';
import { type Traced, watchPromises } from '../../ember/promises/watch.ts';
import type { Recorder } from '../recorder/recording.ts';
import { captureStack } from '../stacks/frames.ts';

export interface Recorded {
  key: string;
  traced: Traced;
  /** Holds the stack that made it. */
  origin: Error;
}

const capacity = 10_000;
/** Keys differ between page loads, where they would stand for other promises. */
const load = Math.trunc(performance.timeOrigin).toString(36);
let lastNumber = 0;

function recorded(traced: Traced): Recorded {
  const origin = captureStack(`Promise ${labelOf(traced.promise) ?? 'made here'}`);
  return { key: `${load}-${++lastNumber}`, traced, origin };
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
        atBoot.stop = watchPromises(prototype, (traced) => {
          if (traced && atBoot.made.push(recorded(traced)) > capacity && atBoot.made.shift())
            atBoot.dropped++;
        });
      }),
    };
    early = atBoot;
    return takeEarly;
  },

  start({ app }, recording) {
    const prototype = promisePrototypeOf(app);
    // Before the early watch ends, so that the promises pending now are still timed.
    const stop =
      prototype &&
      watchPromises(prototype, (traced) => (traced ? recording.add(recorded(traced)) : recording.changed()));
    const { made = [], dropped = 0 } = takeEarly() ?? {};
    if (!stop) throw new Error('This app’s RSVP is out of reach, so its promises cannot be recorded.');
    for (const each of made) recording.add(each);
    recording.dropped += dropped;
    return stop;
  },
};
