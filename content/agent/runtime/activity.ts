// Nearly everything that an app does comes with a run loop or follows the user's input, so the absence of both is a
// cheap sign that nothing has changed.
import type { Stop } from '../../ember/patch.ts';
import { watchRunLoopEnds } from '../../ember/run-loop-ends.ts';
import type { Scope, Subscription } from './scope.ts';
import { timers } from './timers.ts';

const inputEvents = ['click', 'keyup', 'change', 'popstate'];

interface Activity {
  lastTime: number;
  /** The clock is too coarse to tell two signs of activity apart, so they are counted too. */
  count: number;
}

/** Returns a function that reads the app's activity. While that cannot be known, the app is taken to be active. */
function watchActivity({ app, onEnd }: Scope): () => Activity {
  const activity = { lastTime: timers.now(), count: 0 };
  function onActivity(): void {
    activity.lastTime = timers.now();
    activity.count++;
  }
  const listeners = new AbortController();
  let stop: Stop | undefined;
  for (const type of inputEvents)
    addEventListener(type, onActivity, { capture: true, passive: true, signal: listeners.signal });
  onEnd(() => {
    listeners.abort();
    stop?.();
  });
  return () => {
    if (stop || listeners.signal.aborted) return activity;
    stop = watchRunLoopEnds(app, onActivity);
    onActivity();
    return activity;
  };
}

export function activityCountOf({ shared }: Scope): number {
  return shared(watchActivity)().count;
}

/**
 * Polls a feed at its interval while the app is active, or while `isChanging` says that the answer changes by itself.
 * Otherwise a slow read happens less often.
 */
export function pollWhileActive(
  { shared, poll }: Subscription,
  intervalMs: number,
  isChanging?: () => boolean,
): void {
  const activity = shared(watchActivity);
  poll(intervalMs, (lastReadTime) => activity().lastTime >= lastReadTime || !!isChanging?.());
}
