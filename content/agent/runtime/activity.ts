// Nearly everything that an app does comes with a run loop or follows the user's input, so the absence of both is a
// cheap sign that nothing has changed.
import type { Stop } from '../../ember/patch.ts';
import { watchRunLoopEnds } from '../../ember/run-loop-ends.ts';
import type { Scope, Subscription } from './scope.ts';
import { timers } from './timers.ts';

const inputEvents = ['click', 'keyup', 'change', 'popstate'];

/** Returns a function that gives the time of the app's last activity. While that cannot be known, it is now. */
function watchActivity({ app, onEnd }: Scope): () => number {
  let lastTime = timers.now();
  const onActivity = (): void => void (lastTime = timers.now());
  const listeners = new AbortController();
  let stop: Stop | undefined;
  for (const type of inputEvents)
    addEventListener(type, onActivity, { capture: true, passive: true, signal: listeners.signal });
  onEnd(() => {
    listeners.abort();
    stop?.();
  });
  return () => {
    if (stop || listeners.signal.aborted) return lastTime;
    stop = watchRunLoopEnds(app, onActivity);
    return (lastTime = timers.now());
  };
}

export function lastActivityOf({ shared }: Scope): number {
  return shared(watchActivity)();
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
  const lastActivity = shared(watchActivity);
  poll(intervalMs, (lastReadTime) => lastActivity() >= lastReadTime || !!isChanging?.());
}
