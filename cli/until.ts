import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | undefined | null;

/** Polls until `probe` returns a value. An error counts as "not yet", because frames come and go while a browser starts. */
export async function until<T>(
  what: string,
  probe: () => T | Falsy | Promise<T | Falsy>,
  timeoutMs = 45_000,
  intervalMs = 25,
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  do {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(intervalMs);
  } while (Date.now() < deadline);
  const reason = cause instanceof Error ? `: ${cause.message}` : '';
  throw new Error(`Timed out waiting for ${what}${reason}`, { cause });
}

/** Rejects with `message` unless the work ends in time. */
export async function within<T>(timeoutMs: number, work: Promise<T>, message: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<never>(
    (_, reject) => (timer = setTimeout(() => reject(new Error(message)), timeoutMs)),
  );
  return Promise.race([work, timedOut]).finally(() => clearTimeout(timer));
}
