import { catchFault } from '../../ember/faults.ts';
import type { Stop } from '../../ember/patch.ts';
import { timers } from './timers.ts';

/** Runs all of one agent's repeated work on one timer, because waking the page costs more than most of that work. */
export interface Scheduler {
  every(milliseconds: number, work: () => void): Stop;
  /** Runs polls that are nearly due now, so that the page is not woken again just for them. */
  runNearlyDue(): void;
  /** The feeds to read whenever a change in the app has made another feed dirty. */
  readonly followers: Set<() => void>;
}

interface Poll {
  milliseconds: number;
  work: () => void;
  due: number;
}

/** A poll may run this much early in order to share a task with other work of ours. */
const leewayMs = 300;

/** Polls fall on multiples of their period, so that those of 250, 500 and 1,000 ms run together. */
function nextAfter(time: number, milliseconds: number): number {
  return (Math.floor(time / milliseconds) + 1) * milliseconds;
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
      poll.due = nextAfter(now, poll.milliseconds);
      catchFault(poll.work);
    }
    schedule();
  }

  return {
    followers: new Set(),
    runNearlyDue() {
      if (due - timers.now() < leewayMs) tick();
    },
    every(milliseconds, work) {
      const poll = { milliseconds, work, due: nextAfter(timers.now(), milliseconds) };
      polls.add(poll);
      schedule();
      return () => {
        polls.delete(poll);
        schedule();
      };
    },
  };
}
