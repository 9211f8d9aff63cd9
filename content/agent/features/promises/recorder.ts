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
import { type PromiseTrace, watchPromises } from '../../../ember/promises/watch.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { watchSources } from '../../runtime/recording/sources.ts';
import { captureStack, stackText } from '../stacks/frames.ts';

/** The last known state of a promise. It retains neither the result nor the promise, whose callbacks retain components. */
export interface PromiseEntry {
  key: string;
  trace: PromiseTrace;
  label: string | undefined;
  state: PromiseState;
  unhandled: boolean;
  result?: unknown;
  /** The stack that created the promise. It is an error until `releaseReferences` replaces it with text. */
  stack: Error | string;
  /** Keeps the promise alive from a change until `releaseReferences` has read that change. */
  retainedPromise?: RsvpPromise;
}

const capacity = 10_000;
/** Keys include the page load, because after a reload the same id belongs to a different promise. */
const pageLoadId = Math.trunc(performance.timeOrigin).toString(36);

function createEntry(trace: PromiseTrace, promise: RsvpPromise): PromiseEntry {
  const label = labelOf(promise);
  return {
    key: `${pageLoadId}-${trace.id}`,
    trace,
    label: label && clip(label),
    state: 'pending',
    unhandled: false,
    stack: captureStack(''),
    retainedPromise: promise,
  };
}

/** Updates an entry from its promise, if that still exists. Returns whether the promise has newly settled. */
export function refreshEntry(entry: PromiseEntry): boolean {
  const { state, unhandled, trace } = entry;
  const promise = state === 'pending' || unhandled ? trace.promise.deref() : undefined;
  if (!promise) return false;
  entry.state = stateOf(promise);
  entry.unhandled = isUnhandled(promise);
  if (entry.state === state) return false;
  entry.result = resultOf(promise);
  return true;
}

/** Holds the promises created before any app has booted, when there is no scope yet. The first app takes them. */
let bootBuffer: { entries: PromiseEntry[]; dropped: number; stop: Stop } | undefined;

function takeBootBuffer(): typeof bootBuffer {
  const taken = bootBuffer;
  bootBuffer = undefined;
  taken?.stop();
  return taken;
}

export const promiseRecorder: Recorder<PromiseEntry> = {
  name: 'promises',
  capacity,

  beforeEmber() {
    const buffer: NonNullable<typeof bootBuffer> = {
      entries: [],
      dropped: 0,
      stop: whenRsvpLoads((prototype) => {
        buffer.stop = watchPromises(prototype, ({ trace, promise, isNew }) => {
          if (isNew) buffer.entries.push(createEntry(trace, promise));
          if (buffer.entries.length > capacity && buffer.entries.shift()) buffer.dropped++;
        });
      }),
    };
    bootBuffer = buffer;
    return takeBootBuffer;
  },

  start({ app }, recording) {
    const prototype = promisePrototypeOf(app);
    const entriesByTrace = new WeakMap<PromiseTrace, PromiseEntry>();
    function add(entry: PromiseEntry): void {
      entriesByTrace.set(entry.trace, entry);
      recording.add(entry);
    }
    // This watch starts before the boot watch stops, so that promises that are pending now are still timed.
    const watch = (): Stop =>
      !prototype
        ? () => {}
        : watchPromises(prototype, ({ trace, promise, isNew }) => {
            const entry = entriesByTrace.get(trace);
            if (isNew) add(createEntry(trace, promise));
            else if (entry) recording.changed(Object.assign(entry, { retainedPromise: promise }));
          });
    const gap = (): string | undefined =>
      prototype ? undefined : 'Promises are not recorded, because this app’s RSVP was not found.';
    const stop = watchSources(recording, [{ name: 'Promises', watch, gap }]);
    const { entries = [], dropped = 0 } = takeBootBuffer() ?? {};
    entries.forEach(add);
    recording.dropped += dropped;
    return stop;
  },

  releaseReferences({ values }, entry) {
    refreshEntry(entry);
    entry.retainedPromise = undefined;
    entry.result = weakSnapshot(entry.result, values);
    if (typeof entry.stack !== 'string') entry.stack = stackText(entry.stack);
  },
};
