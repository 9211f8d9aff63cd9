import { setTimeout as sleep } from 'node:timers/promises';
import { shown } from './address.ts';
import { exitCodes } from './exit-codes.ts';
import type { Lifetime } from './lifetime.ts';
import { showsApp, showTab } from './panel-view.ts';
import { visit, type Session } from './session.ts';

export function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

async function show(session: Session, tab: string | undefined, lifetime: Lifetime): Promise<void> {
  const { driver, url, timeout } = session;
  await visit(session).catch((error: Error) => {
    // The window asks the user about these itself.
    if (!/trust the certificate|asks for a password/.test(error.message)) throw error;
  });
  const panel = await driver.openPanel();
  if (tab) await showTab(panel, tab);
  console.log(`Inspecting ${shown(url)}. Close the window or press Ctrl-C to stop.`);
  lifetime.exitCodeOnSignal = exitCodes.success;

  // The window stays, because a login page may come before the app.
  const complaint = setTimeout(() => {
    console.error(
      `No Ember app has started at ${shown(url)} after ${timeout} s, but the panel keeps waiting.`,
    );
    lifetime.exitCodeOnSignal = exitCodes.failure;
  }, timeout * 1_000);
  // The question fails once the user has closed DevTools, which is no fault.
  while (!(await showsApp(panel).catch(() => true))) await sleep(250);
  clearTimeout(complaint);
  if (await showsApp(panel).catch(() => false)) lifetime.exitCodeOnSignal = exitCodes.success;
}

/** Shows the app with the panel beside it, until the user closes the window or presses Ctrl-C. */
export async function showWindow(
  session: Session,
  tab: string | undefined,
  lifetime: Lifetime,
): Promise<number> {
  const { closed } = session.driver;
  // Closing the window breaks whatever was under way, a moment before we hear that it closed.
  const shownOrBroken = show(session, tab, lifetime).then(
    () => closed,
    (error: unknown) => sleep(1_000).then(() => Promise.reject(error)),
  );
  await Promise.race([closed, shownOrBroken]);
  return lifetime.exitCodeOnSignal ?? exitCodes.success;
}
