import { timers } from './timers.ts';

/** A job yields often, about every few hundred cheap steps, so that it can be paused. */
export type Job<Result> = Generator<void, Result, void>;

const sliceMs = 8;

/** This uses a message because browsers clamp timers, and throttle them in a background tab. */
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

/** Runs a job in short slices with the page's own tasks between them. It rejects once the signal is aborted. */
export async function inSlices<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const deadline = timers.now() + sliceMs;
    do {
      const step = job.next();
      if (step.done) return step.value;
    } while (timers.now() < deadline);
    await nextTask();
  }
}
