import { limits } from '../../../extension/protocol/limits.ts';
import type { Outcome } from '../../../extension/protocol/transport.ts';
import { recordFault } from '../../ember/faults.ts';
import { type Stop, stopAll } from '../../ember/patch.ts';
import { messageOf } from '../../ember/reflect.ts';
import type { Reader, Subscription } from './scope.ts';
import type { Scheduler } from './scheduler.ts';
import { timers } from './timers.ts';

export interface Feed {
  setQuery(query: unknown): void;
  /** The last answer may have been lost. */
  resend(): void;
  close(): void;
}

type Controls = Pick<Subscription, 'markDirty' | 'poll' | 'every' | 'readWithOthers' | 'onClose'>;

const frame = 16;
/** After a read, the page gets this many times as long to itself. */
const restFactor = 6;
const longestRest = 1_000;

/** A feed tells the user something by throwing a plain `Error`. These kinds come from the engine, and so from a bug. */
function isProgrammingError(error: unknown): boolean {
  return [TypeError, ReferenceError, RangeError].some((kind) => error instanceof kind);
}

/** Reads when dirty, sends only what differs, and never runs ahead of the panel. */
export function openFeed(
  scheduler: Scheduler,
  open: (controls: Controls) => Reader<unknown, unknown>,
  send: (outcome: Outcome) => Promise<void>,
): Feed {
  const { followers } = scheduler;
  const stops: Stop[] = [];
  let reader: Reader<unknown, unknown> | undefined;
  let query: unknown;
  let reading: AbortController | undefined;
  let state: 'idle' | 'waiting' | 'busy' | 'closed' = 'idle';
  let dirty = false;
  let timer: number | undefined;
  let lastRead = -Infinity;
  let restsUntil = 0;
  let lastSent = '';

  function readLater(): void {
    state = 'waiting';
    timer = timers.setTimeout(
      () => {
        void answer();
        if (!followers.has(readSoon)) for (const follow of followers) follow();
        scheduler.runNearlyDue();
      },
      Math.max(frame, restsUntil - timers.now()),
    );
  }

  function markDirty(): void {
    dirty = true;
    if (state === 'idle') readLater();
  }

  function resend(): void {
    lastSent = '';
    markDirty();
  }

  /** For a caller in a task of our own, which then serves several feeds. */
  function readSoon(): void {
    if (state === 'idle' && timers.now() >= restsUntil) void answer();
    else markDirty();
  }

  const controls: Controls = {
    markDirty,
    every: (milliseconds, work) => controls.onClose(scheduler.every(milliseconds, work)),
    poll(milliseconds) {
      controls.every(milliseconds, () => {
        if (timers.now() - lastRead > milliseconds / 2) readSoon();
      });
    },
    readWithOthers() {
      followers.add(readSoon);
      controls.onClose(() => void followers.delete(readSoon));
    },
    onClose: (stop) => (state === 'closed' ? stop() : void stops.push(stop)),
  };

  async function read(signal: AbortSignal): Promise<Outcome> {
    try {
      reader ??= open(controls);
      return { answer: await reader(query, signal) };
    } catch (error) {
      if (isProgrammingError(error)) recordFault(error);
      if (!reader) stopAll(stops)();
      return { error: messageOf(error) };
    }
  }

  async function deliver(outcome: Outcome): Promise<void> {
    const text = JSON.stringify(outcome);
    if (text === lastSent) return;
    lastSent = text;
    const fits = text.length < limits.messageLength - 200;
    await send(fits ? outcome : { error: 'There is more here than one message may carry. Narrow the view.' });
  }

  async function answer(): Promise<void> {
    timers.clearTimeout(timer);
    state = 'busy';
    dirty = false;
    const { signal } = (reading = new AbortController());
    lastRead = timers.now();
    const outcome = await read(signal);
    const ended = timers.now();
    restsUntil = ended + Math.min(longestRest, (ended - lastRead) * restFactor);
    if (!signal.aborted) await deliver(outcome).catch(resend);
    if ((state as string) === 'closed') return;
    state = 'idle';
    if (signal.aborted) void answer();
    else if (dirty) readLater();
  }

  return {
    resend,
    setQuery(next) {
      query = next;
      if (state === 'busy') reading?.abort();
      else if (state !== 'closed') void answer();
    },
    close() {
      state = 'closed';
      timers.clearTimeout(timer);
      reading?.abort();
      stopAll(stops)();
    },
  };
}
