import { catchFault } from '../../ember/faults.ts';
import type { Stop } from '../../ember/patch.ts';
import { timers } from './timers.ts';

/** Runs all of one agent's repeated work on one timer, because waking the page costs more than most of that work. */
export interface Scheduler {
  every(intervalMs: number, work: () => void): Stop;
  /** Runs polls that are nearly due now, so that the page is not woken again just for them. */
  runNearlyDue(): void;
  /** The reads of the feeds that called `readWithOthers`. They run whenever any other dirty feed is read. */
  readonly linkedReads: Set<() => void>;
}

interface Poll {
  intervalMs: number;
  work: () => void;
  due: number;
}

/** A poll may run this much early in order to share a task with other work of ours. */
const leewayMs = 300;

/** Polls fall on multiples of their interval, so that those of 250, 500 and 1,000 ms run together. */
function nextDueTime(time: number, intervalMs: number): number {
  return (Math.floor(time / intervalMs) + 1) * intervalMs;
}

export function createScheduler(): Scheduler {
  const polls = new Set<Poll>();
  let timer: number | undefined;
  let due = Infinity;

  function schedule(): void {
    timers.clearTimeout(timer);
    due = Math.min(...[...polls].map((poll) => poll.due));
    if (polls.size > 0) timer = timers.setTimeout(tick, Math.ceil(due - timers.now()));
  }

  function tick(): void {
    // A tick may come early and the clock is coarse, so the time counts as at least the one that was due.
    const now = Math.max(due, timers.now());
    for (const poll of polls) {
      if (poll.due > now) continue;
      poll.due = nextDueTime(now, poll.intervalMs);
      catchFault(poll.work);
    }
    schedule();
  }

  return {
    linkedReads: new Set(),
    runNearlyDue() {
      if (due - timers.now() < leewayMs) tick();
    },
    every(intervalMs, work) {
      const poll = { intervalMs, work, due: nextDueTime(timers.now(), intervalMs) };
      polls.add(poll);
      schedule();
      return () => {
        polls.delete(poll);
        schedule();
      };
    },
  };
}
