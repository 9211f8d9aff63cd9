import type { Outcome } from '../../../extension/protocol/transport.ts';
import { recordFault, recordIfProgrammingError } from '../../ember/faults.ts';
import { type Stop, stopAll } from '../../ember/patch.ts';
import { messageOf } from '../../ember/reflect.ts';
import { AnswerDiff, type Update } from './answer-diff.ts';
import type { Scheduler } from './scheduler.ts';
import type { Reader, Subscription } from './scope.ts';
import { timers } from './timers.ts';

export interface Feed {
  setQuery(query: unknown): void;
  /** Sends the answer again even if it is unchanged, because the last one may have been lost. */
  resend(): void;
  close(): void;
}

type Controls = Pick<Subscription, 'markDirty' | 'poll' | 'every' | 'readWithOthers' | 'onClose'>;

/** A dirty feed waits at least one frame, so that a burst of changes causes one read. */
const minDelayMs = 16;
/** Under a constant stream of changes, a feed is read no more often than a person can follow. */
const minPeriodMs = 90;
/** After a read, the feed waits this many times as long as the read took, which leaves the page most of the time. */
const cooldownFactor = 6;
const maxCooldownMs = 1_000;
/** With no sign of a change, a poll waits this many times as long as a read takes, to catch a silent change. */
const idlePauseFactor = 3_000;
const maxIdlePauseMs = 5_000;

/** A feed reads when it is dirty, sends an answer only if it has changed, and never runs ahead of the panel. */
export function openFeed(
  scheduler: Scheduler,
  createReader: (controls: Controls) => Reader<unknown, unknown>,
  send: (update: Update) => Promise<void>,
): Feed {
  const { linkedReads } = scheduler;
  const stops: Stop[] = [];
  const diff = new AnswerDiff();
  let reader: Reader<unknown, unknown> | undefined;
  let query: unknown;
  let reads = new AbortController();
  let state: 'idle' | 'scheduled' | 'busy' | 'closed' = 'idle';
  let isDirty = false;
  let timer: number | undefined;
  let lastReadStart = -Infinity;
  let lastScheduledRead = -Infinity;
  let cooldownEnd = 0;
  /** How long the last two reads took. The shorter one counts, because a busy machine can slow a single read. */
  let readDurations = [0];

  function scheduleRead(): void {
    state = 'scheduled';
    timer = timers.setTimeout(
      () => {
        lastScheduledRead = timers.now();
        void readAndSend();
        if (!linkedReads.has(readNowIfIdle)) for (const readLinked of linkedReads) readLinked();
        scheduler.runNearlyDue();
      },
      Math.max(minDelayMs, Math.max(cooldownEnd, lastScheduledRead + minPeriodMs) - timers.now()),
    );
  }

  function markDirty(): void {
    isDirty = true;
    if (state === 'idle') scheduleRead();
  }

  function resend(): void {
    diff.reset();
    markDirty();
  }

  /** Call this only from one of the agent's own timers, so that one task serves several feeds. */
  function readNowIfIdle(): void {
    if (state === 'idle' && timers.now() >= cooldownEnd) void readAndSend();
    else markDirty();
  }

  const controls: Controls = {
    markDirty,
    every: (intervalMs, work) => controls.onClose(scheduler.every(intervalMs, work)),
    poll(intervalMs, mayHaveChanged) {
      controls.every(intervalMs, () => {
        const idlePauseMs = Math.min(maxIdlePauseMs, Math.min(...readDurations) * idlePauseFactor);
        const pauseMs = (mayHaveChanged?.(lastReadStart) ?? true) ? 0 : idlePauseMs;
        if (timers.now() - lastReadStart > Math.max(intervalMs / 2, pauseMs)) readNowIfIdle();
      });
    },
    readWithOthers() {
      linkedReads.add(readNowIfIdle);
      controls.onClose(() => void linkedReads.delete(readNowIfIdle));
    },
    onClose: (stop) => (state === 'closed' ? stop() : void stops.push(stop)),
  };

  async function read(signal: AbortSignal): Promise<Outcome> {
    try {
      reader ??= createReader(controls);
      return { answer: await reader(query, signal) };
    } catch (error) {
      recordIfProgrammingError(error);
      if (!reader) stopAll(stops)();
      return { error: messageOf(error) };
    }
  }

  function updateFor(outcome: Outcome): Update | undefined {
    try {
      return diff.next(outcome);
    } catch (error) {
      recordFault(error);
      return diff.next({ error: 'Emberscope could not send this answer. Info shows the error.' });
    }
  }

  async function readAndSend(): Promise<void> {
    timers.clearTimeout(timer);
    state = 'busy';
    isDirty = false;
    if (reads.signal.aborted) reads = new AbortController();
    const { signal } = reads;
    lastReadStart = timers.now();
    const outcome = await read(signal);
    const readEnd = timers.now();
    readDurations = [...readDurations.slice(-1), readEnd - lastReadStart];
    cooldownEnd = readEnd + Math.min(maxCooldownMs, (readEnd - lastReadStart) * cooldownFactor);
    const update = signal.aborted ? undefined : updateFor(outcome);
    // Sending fails when the panel does not acknowledge the answer in time.
    if (update) await send(update).catch(resend);
    if ((state as string) === 'closed') return;
    state = 'idle';
    if (signal.aborted) void readAndSend();
    else if (isDirty) scheduleRead();
  }

  return {
    resend,
    setQuery(next) {
      query = next;
      if (state === 'busy') reads.abort();
      else if (state !== 'closed') void readAndSend();
    },
    close() {
      state = 'closed';
      timers.clearTimeout(timer);
      reads.abort();
      stopAll(stops)();
    },
  };
}
