import { addressOf, shown, whyNoPage } from './address.ts';
import type { Request } from './arguments.ts';
import { bundled, type BundledName } from './bundled.ts';
import { startDriver, type Driver } from './browsers/driver.ts';
import { chooseBrowser, type Browser } from './browsers/find-browser.ts';
import type { Lifetime } from './lifetime.ts';
import { openProfile } from './browsers/profile.ts';
import { keepSessionCookies } from './browsers/session-cookies.ts';
import { within } from './until.ts';

/** The package has these ready. `npm start` installs and builds them when they are asked for. */
export interface Supplies {
  browser(typed: string | undefined): Browser;
  folder(name: BundledName): string | Promise<string>;
}

const packaged: Supplies = { browser: (typed) => chooseBrowser(typed), folder: bundled };

/** A browser that is ready to open the app. */
export interface Session {
  driver: Driver;
  url: URL;
  /** The folder of the built extension. */
  extension: string;
  /** How many seconds the app may take to load and boot. */
  timeout: number;
}

export async function startSession(
  request: Request,
  visible: boolean,
  lifetime: Lifetime,
  supplies = packaged,
): Promise<Session> {
  const browser = supplies.browser(request.browser);
  const url = await addressOf(request, lifetime, async () => supplies.folder('demo'));
  const extension = await supplies.folder(browser.family === 'firefox' ? 'firefox' : 'chrome');
  // The demo needs no network, but the user's app may.
  const offline = request.offline ?? request.app === undefined;
  const profile = openProfile(request.profile, browser.family);
  lifetime.atExit(profile.release);
  const driver = await lifetime.own(() =>
    startDriver(browser, { extension, profile: profile.folder, visible, offline }),
  );
  if (profile.isKept) await lifetime.own(() => keepSessionCookies(driver, profile.folder));
  return { driver, url, extension, timeout: request.timeout };
}

export function visit({ driver, url }: Session): Promise<unknown> {
  return driver.visit(url.href).catch((cause: Error) => {
    // The page has sent the browser on, as to a login.
    if (/interrupted by another navigation|NS_BINDING_ABORTED|navigation canceled/i.test(cause.message))
      return;
    throw new Error(whyNoPage(url, cause.message), { cause });
  });
}

export function visitInTime(session: Session): Promise<unknown> {
  const { url, timeout } = session;
  return within(
    timeout * 1_000,
    visit(session),
    `${shown(url)} did not load within ${timeout} s: if it is only slow, raise --timeout.`,
  );
}
