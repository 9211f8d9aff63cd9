import { events } from '../extension/protocol/events.ts';
import { resolveAppUrl } from './app-url.ts';
import type { Arguments } from './arguments.ts';
import type { Driver, LaunchOptions } from './browsers/driver.ts';
import { chooseBrowser, type Browser } from './browsers/find-browser.ts';
import { openProfile, type Profile } from './browsers/profile.ts';
import { persistSessionCookies } from './browsers/session-cookies.ts';
import { startDriver } from './browsers/start-driver.ts';
import { bundledFolder, type BundledName } from './bundled.ts';
import type { Lifetime } from './lifetime.ts';
import { explainNavigationError } from './navigation-errors.ts';

/** Finds the browser and the builds. The package has them ready, while `npm start` installs and builds them on demand. */
export interface Installation {
  /** `option` is the value of --browser. */
  browser(option: string | undefined): Browser;
  folder(name: BundledName): string | Promise<string>;
}

/** One run of the command. */
export interface Run {
  args: Arguments;
  lifetime: Lifetime;
  /** The default is the npm package. */
  installation?: Installation;
}

/** A browser that is ready to open the app. */
export interface Session {
  driver: Driver;
  url: URL;
  /** The folder of the built extension. */
  extension: string;
  /** How long the app may take to load and boot. */
  timeoutSeconds: number;
  /** Whether --profile keeps this run's logins. */
  keepsLogins: boolean;
  /** Closes the browser before the run ends. */
  close(): Promise<void>;
}

const npmPackage: Installation = { browser: (option) => chooseBrowser(option), folder: bundledFolder };

type Display = Pick<LaunchOptions, 'visible' | 'watchesRequests'>;

/** Returns a function that starts a browser. Each browser that it starts has the same app and profile. */
export function createLauncher(
  { args, lifetime, installation = npmPackage }: Run,
  display: Display,
): () => Promise<Session> {
  let url: URL | undefined;
  let profile: Profile | undefined;
  return async () => {
    const { family, executable } = installation.browser(args.browser);
    url ??= await resolveAppUrl(args, lifetime, async () => installation.folder('demo'));
    const extension = await installation.folder(family === 'firefox' ? 'firefox' : 'chrome');
    // The demo needs no network, but the user's app may.
    const offline = args.offline ?? args.app === undefined;
    if (!profile) lifetime.atExit((profile = openProfile(args.profile, family)).release);
    const { folder, isPersistent } = profile;
    const driver = await lifetime.acquire(() =>
      startDriver(family, extension, { executable, profile: folder, offline, ...display }),
    );
    // Whatever the command opens is being inspected, so its first page already keeps Ember's debug render tree.
    await driver.addInitScript(
      `addEventListener('${events.detectInspection}', (event) => event.preventDefault());`,
    );
    const cookies = isPersistent && (await lifetime.acquire(() => persistSessionCookies(driver, folder)));
    return {
      driver,
      url,
      extension,
      timeoutSeconds: args.timeout,
      keepsLogins: isPersistent,
      async close() {
        if (cookies) await lifetime.release(cookies);
        await lifetime.release(driver);
      },
    };
  };
}

export function startSession(run: Run, display: Display): Promise<Session> {
  return createLauncher(run, display)();
}

export function navigateToApp({ driver, url }: Pick<Session, 'driver' | 'url'>): Promise<unknown> {
  return driver.navigate(url.href).catch((cause: Error) => {
    // Firefox reports an error when the page itself navigates elsewhere, such as to a login page.
    if (/NS_BINDING_ABORTED|navigation canceled/i.test(cause.message)) return;
    throw new Error(explainNavigationError(url, cause.message), { cause });
  });
}

/** Rejects if the browser quits before the work is done. */
export function whileBrowserRuns<T>({ driver }: Session, work: Promise<T>): Promise<T> {
  const quit = driver.closed.then(() =>
    Promise.reject(new Error('The browser quit before the work was done.')),
  );
  return Promise.race([work, quit]);
}
