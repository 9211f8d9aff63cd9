import { setTimeout as sleep } from 'node:timers/promises';
import { exitCodes } from './exit-codes.ts';
import type { Lifetime } from './lifetime.ts';
import { showsApp, showTab } from './panel-view.ts';
import { navigateToApp, type Session } from './session.ts';
import { printableUrl } from './terminal.ts';

export function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

async function openAppAndPanel(session: Session, tab: string | undefined, lifetime: Lifetime): Promise<void> {
  const { driver, url, timeoutSeconds } = session;
  await navigateToApp(session).catch((error: Error) => {
    // The browser asks the user about a certificate or a password itself.
    if (!/trust the certificate|asks for a password/.test(error.message)) throw error;
  });
  const panel = await driver.openPanel();
  if (tab) await showTab(panel, tab);
  console.log(`Inspecting ${printableUrl(url)}. Close the window or press Ctrl-C to stop.`);
  lifetime.exitCodeOnSignal = exitCodes.success;

  // The window stays, because a login page may come before the app.
  const warningTimer = setTimeout(() => {
    console.error(
      `No Ember app has started at ${printableUrl(url)} after ${timeoutSeconds} s, but the panel keeps waiting.`,
    );
    lifetime.exitCodeOnSignal = exitCodes.failure;
  }, timeoutSeconds * 1_000);
  // The check fails once the user has closed DevTools, which is not an error.
  while (!(await showsApp(panel).catch(() => true))) await sleep(250);
  clearTimeout(warningTimer);
  if (await showsApp(panel).catch(() => false)) lifetime.exitCodeOnSignal = exitCodes.success;
}

/** Shows the app with the panel beside it, until the user closes the window or presses Ctrl-C. */
export async function showWindow(
  session: Session,
  tab: string | undefined,
  lifetime: Lifetime,
): Promise<number> {
  const { closed } = session.driver;
  // Closing the window makes pending calls fail a moment before `closed` resolves, so an error waits a second for it.
  const opened = openAppAndPanel(session, tab, lifetime).then(
    () => closed,
    (error: unknown) => sleep(1_000).then(() => Promise.reject(error)),
  );
  await Promise.race([closed, opened]);
  return lifetime.exitCodeOnSignal ?? exitCodes.success;
}
