import { timers } from './timers.ts';

/** Work that calls `yield` often (every few hundred cheap steps), so that it can be paused. */
export type Job<Result> = Generator<void, Result, void>;

const sliceMilliseconds = 8;

// A message, not a timer: timers are clamped, and throttled in a background tab.
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(0);
  });
}

/** Runs a job in short slices with the page's own tasks between them. Rejects once aborted. */
export async function inSlices<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const deadline = timers.now() + sliceMilliseconds;
    do {
      const step = job.next();
      if (step.done) return step.value;
    } while (timers.now() < deadline);
    await nextTask();
  }
}
