import { mkdir, mkdtemp, readFile, readlink, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { chromium, type BrowserContext, type CDPSession, type Page } from 'playwright-core';

export interface ChromiumOptions {
  executable: string;
  /** A window for a person, with DevTools docked beside the page. Otherwise headless, with DevTools apart. */
  visible?: boolean;
  /** Only loopback names resolve. */
  offline?: boolean;
  /** Playwright turns the cache off, because it loses track of a page that comes back from it. */
  backForwardCache?: boolean;
  /** A folder that the caller owns, as it then does the signals. Otherwise the profile is temporary. */
  profile?: string;
}

export interface Chromium {
  context: BrowserContext;
  /** The first tab. */
  page: Page;
  protocol: CDPSession;
  /** Resolves to the extension's origin. */
  install(folder: string): Promise<string>;
  uninstall(origin: string): Promise<void>;
  /** Ends the browser and deletes a temporary profile. */
  close(): Promise<void>;
}

const unusedHeadless = [
  // The address bar's pop-ups are web pages, which take over a second to preload.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'InitialWebUI',
  'WebUIReloadButton',
  'PreloadTopChromeWebUI',
  // Our flag replaces Playwright's, so these repeat the part of its list that matters to us.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
];

interface Preferences {
  devtools?: Record<string, object>;
}

async function arrangeDevTools(profile: string, visible: boolean): Promise<void> {
  const preferences = {
    currentDockState: JSON.stringify(visible ? 'right' : 'undocked'),
    'inspector-view.split-view-state': JSON.stringify({ vertical: { size: 900 } }),
    // Or a banner about the language takes the top of the window.
    'disable-locale-info-bar': 'true',
  };
  const file = join(profile, 'Default', 'Preferences');
  const kept = await readFile(file, 'utf8')
    .then((text) => JSON.parse(text) as Preferences)
    .catch((): Preferences => ({}));
  const devtools = { ...kept.devtools };
  for (const group of ['preferences', 'synced_preferences_sync_disabled']) {
    devtools[group] = { ...preferences, ...devtools[group], currentDockState: preferences.currentDockState };
  }
  await mkdir(join(profile, 'Default'), { recursive: true });
  await writeFile(file, JSON.stringify({ ...kept, devtools }));
}

function startProcess(profile: string, options: ChromiumOptions): Promise<BrowserContext> {
  const { executable, visible = false, offline = false, backForwardCache = visible } = options;
  // DevTools windows are targets of type "other", which Playwright otherwise ignores.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  return chromium.launchPersistentContext(profile, {
    executablePath: executable,
    headless: !visible,
    // Chromium refuses to start sandboxed as root. Everyone else keeps the sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    viewport: null,
    colorScheme: null,
    // Playwright would exit the process on Ctrl-C before the profile is deleted.
    handleSIGINT: false,
    handleSIGTERM: !options.profile,
    handleSIGHUP: !options.profile,
    ignoreDefaultArgs: [
      '--disable-extensions',
      '--hide-scrollbars',
      ...(backForwardCache ? ['--disable-back-forward-cache'] : []),
    ],
    args: [
      // Allows Extensions.loadUnpacked; branded Chrome ignores --load-extension.
      '--enable-unsafe-extension-debugging',
      '--disable-quic',
      // A development server signs its own certificate.
      '--allow-insecure-localhost',
      // --test-type keeps a warning about these flags from covering the page.
      ...(visible
        ? ['--window-size=1600,950', '--test-type']
        : ['--window-size=1280,900', '--disable-gpu', `--disable-features=${unusedHeadless.join()}`]),
      ...(offline
        ? [
            '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE ::1, EXCLUDE localhost, EXCLUDE *.localhost',
          ]
        : []),
    ],
  });
}

/** Playwright's own message is pages of flags and log. */
function whyNoStart(executable: string, log: string): string {
  if (/sandboxing failed|No usable sandbox/i.test(log))
    return `${executable} cannot start its sandbox here: install Chrome or your system's Chromium with its sandbox package, and name it with --browser.`;
  if (/X ?Server|platform failed to initialize/i.test(log))
    return `${executable} cannot open the display: unset DISPLAY and WAYLAND_DISPLAY to run headless.`;
  if (/ProcessSingleton|existing browser session|profile appears to be in use/i.test(log))
    return 'The profile is in use by a browser that is still running: close it first.';
  const lastWords = log.match(/(?<=\[err\] ).+/g)?.at(-1);
  return `${executable} did not start as a browser${lastWords ? `: ${lastWords}` : '.'}`;
}

/** Playwright dismisses dialogs that nobody listens for, and hides downloads in a temporary folder. */
async function leaveToUser(context: BrowserContext, protocol: CDPSession): Promise<void> {
  context.on('dialog', () => {});
  await protocol.send('Browser.setDownloadBehavior', { behavior: 'default' });
}

/** Chromium makes a temporary folder for one socket, and leaves it behind unless it quits in good order. */
async function socketFolder(profile: string): Promise<string | undefined> {
  const folder = dirname(await readlink(join(profile, 'SingletonSocket')).catch(() => ''));
  return /\/\.?(org|com)\.[\w.]+$/.test(folder) ? folder : undefined;
}

export async function launchChromium(options: ChromiumOptions): Promise<Chromium> {
  const profile = options.profile ?? (await mkdtemp(join(tmpdir(), 'emberscope-profile-')));
  let context: BrowserContext | undefined;
  let socket: string | undefined;
  const close = async (): Promise<void> => {
    // It fails when the browser is already quitting.
    await context?.close().catch(() => {});
    if (socket) await rm(socket, { recursive: true, force: true });
    if (!options.profile) await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    await arrangeDevTools(profile, options.visible ?? false);
    context = await startProcess(profile, options).catch((cause: Error) => {
      throw new Error(whyNoStart(options.executable, cause.message), { cause });
    });
    socket = await socketFolder(profile);
    const protocol = await context.browser()!.newBrowserCDPSession();
    if (options.visible) await leaveToUser(context, protocol);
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
