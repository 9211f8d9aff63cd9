// The tests drive Chromium with Playwright, for its locators. The flags and preferences are the command's.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium, type BrowserContext, type CDPSession, type Page } from 'playwright-core';
import { canUseSandbox, chromiumFlags, unwantedDefaultFlags } from '../../../cli/browsers/chromium-flags.ts';
import { findSocketFolder, writeDevToolsPreferences } from '../../../cli/browsers/chromium-profile.ts';

export interface ChromiumOptions {
  executable: string;
  /** Resolves no host name but loopback's. */
  offline?: boolean;
  /** Playwright turns the cache off, because it loses track of a page that comes back from it. */
  backForwardCache?: boolean;
}

export interface Chromium {
  context: BrowserContext;
  /** The first tab. */
  page: Page;
  /** A session with the browser itself. */
  protocol: CDPSession;
  /** Resolves to the extension's origin. */
  install(folder: string): Promise<string>;
  uninstall(origin: string): Promise<void>;
  /** Ends the browser and deletes its profile. */
  close(): Promise<void>;
}

/** Stands for a site on the internet. An offline browser finds it on loopback. */
export const publicHost = 'public.example';

function startProcess(profile: string, { executable, offline, backForwardCache }: ChromiumOptions) {
  // DevTools windows are targets of type "other", which Playwright otherwise ignores.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  return chromium.launchPersistentContext(profile, {
    executablePath: executable,
    chromiumSandbox: canUseSandbox,
    viewport: null,
    colorScheme: null,
    // Playwright would exit the process on Ctrl-C, before the profile is deleted.
    handleSIGINT: false,
    ignoreDefaultArgs: [
      ...unwantedDefaultFlags,
      ...(backForwardCache ? ['--disable-back-forward-cache'] : []),
    ],
    args: chromiumFlags({ offline }).map((flag) =>
      flag.replace('MAP *', `MAP ${publicHost} 127.0.0.1, MAP *`),
    ),
  });
}

/** Starts a headless browser with a temporary profile. */
export async function launchChromium(options: ChromiumOptions): Promise<Chromium> {
  const profile = await mkdtemp(join(tmpdir(), 'emberscope-profile-'));
  let context: BrowserContext | undefined;
  let socketFolder: string | undefined;
  async function close() {
    // It fails when the browser is already quitting.
    await context?.close().catch(() => {});
    if (socketFolder) await rm(socketFolder, { recursive: true, force: true });
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  try {
    await writeDevToolsPreferences(profile, false);
    context = await startProcess(profile, options);
    socketFolder = await findSocketFolder(profile);
    const protocol = await context.browser()!.newBrowserCDPSession();
    return {
      context,
      page: context.pages()[0] ?? (await context.newPage()),
      protocol,
      async install(folder) {
        const { id } = await protocol.send('Extensions.loadUnpacked', { path: resolve(folder) });
        return `chrome-extension://${id}`;
      },
      async uninstall(origin) {
        await protocol.send('Extensions.uninstall', { id: new URL(origin).host });
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
