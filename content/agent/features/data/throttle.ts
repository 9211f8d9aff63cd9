import type { Subscription } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';

const maxPauseMs = 2_000;

export interface Throttle {
  /** Returns whether the work may run again. If not, the feed is marked dirty when it may. */
  isDue(): boolean;
  /** Starts a pause in proportion to the time that the work took. */
  pauseAfter(startTime: number): void;
}

/** Limits a feed's repeated work on a large store to about a fifth of the page's time. */
export function createThrottle(subscription: Subscription): Throttle {
  let dueTime = 0;
  let timer: number | undefined;
  subscription.onClose(() => timers.clearTimeout(timer));
  return {
    isDue() {
      const waitMs = dueTime - timers.now();
      timers.clearTimeout(timer);
      if (waitMs > 0) timer = timers.setTimeout(subscription.markDirty, waitMs);
      return waitMs <= 0;
    },
    pauseAfter(startTime) {
      const now = timers.now();
      dueTime = now + Math.min(4 * (now - startTime), maxPauseMs);
    },
  };
}
