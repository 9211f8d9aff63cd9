import { access, constants, mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { lock } from 'proper-lockfile';

const staleMs = 20_000;
const retryMs = 250;
const timeoutMs = 20 * 60_000;

/**
 * Runs `work` while no other caller, in any process, holds the lock for `path`.
 *
 * The holder refreshes its lock from a timer, and a lock that goes stale is taken over, so a killed holder does not
 * block the others. A holder whose event loop is blocked for that long can lose its lock too. It then carries on,
 * so synchronous work must write only to a folder of its own.
 */
export async function withLock(path: string, work: () => Promise<void>): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // The library retries after any error, so a read-only folder would otherwise fail only at the timeout.
  await access(dirname(path), constants.W_OK);
  let isLost = false;
  const release = await lock(path, {
    realpath: false,
    stale: staleMs,
    update: 1000,
    retries: { retries: timeoutMs / retryMs, minTimeout: retryMs, maxTimeout: retryMs },
    onCompromised: () => (isLost = true),
  });
  try {
    await work();
  } finally {
    if (!isLost) await release();
  }
}
