import { setTimeout as sleep } from 'node:timers/promises';
import { startChromiumSession } from './chromium/session.ts';
import { clearObserved } from './observed.ts';
import { browserName, waitTimeoutMs } from './run-settings.ts';
import type { Session, SessionOptions } from './session.ts';

// Test files share one worker and its modules, so this outlives each file.
let running: { session: Session; options: string } | undefined;

async function start(options: SessionOptions) {
  if (browserName === 'chromium') return startChromiumSession(options);
  const { startFirefoxSession } = await import('./firefox/session.ts');
  return startFirefoxSession(options);
}

async function resets(session: Session) {
  const gaveUp = sleep(2 * waitTimeoutMs, 'it timed out', { ref: false });
  const failure = await Promise.race([session.reset().catch(String), gaveUp]);
  if (failure) console.warn(`Starting a new browser, because the last could not be reset: ${failure}`);
  return !failure;
}

export async function closeSession() {
  const session = running?.session;
  running = undefined;
  await session?.close();
}

/** Resets and returns the shared browser. One that a test broke is replaced, so that one hang fails one test. */
export async function cleanSession(options: SessionOptions): Promise<Session> {
  const wanted = JSON.stringify(options);
  if (running?.options !== wanted || !(await resets(running.session))) {
    await closeSession();
    running = { session: await start(options), options: wanted };
  }
  clearObserved(running.session.observed);
  return running.session;
}
