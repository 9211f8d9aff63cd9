import { setTimeout as sleep } from 'node:timers/promises';

type Missing = false | undefined | null;

/** Polls until `probe` gives a value. A throw counts as "not yet": frames come and go while a browser starts. */
export async function until<T>(
  what: string,
  probe: () => T | Missing | Promise<T | Missing>,
  timeout = 45_000,
  interval = 25,
): Promise<T> {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  do {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(interval);
  } while (Date.now() < deadline);
  const reason = cause instanceof Error ? `: ${cause.message}` : '';
  throw new Error(`Timed out waiting for ${what}${reason}`, { cause });
}

/** Rejects with this sentence unless the work ends in time. */
export async function within<T>(timeout: number, work: Promise<T>, sentence: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>(
    (_, fail) => (timer = setTimeout(() => fail(new Error(sentence)), timeout)),
  );
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
