import { resolve } from 'node:path';
import { launch, type Browser, type Page } from 'puppeteer-core';

export interface FirefoxOptions {
  executable: string;
  visible?: boolean;
  /** Only loopback names resolve. */
  offline?: boolean;
  /** A folder that the caller owns, as it then does the signals. Otherwise the profile is temporary. */
  profile?: string;
}

export interface Firefox {
  browser: Browser;
  /** The first tab. */
  page: Page;
  /** Resolves to the extension's id. */
  install(folder: string): Promise<string>;
  uninstall(id: string): Promise<void>;
  /** Runs a function body in the browser's own window, with its privileges. The result must survive JSON. */
  privileged<T>(body: string): Promise<T>;
  /** Ends the browser and deletes a temporary profile. */
  close(): Promise<void>;
}

type Evaluation =
  { type: 'success'; result: { value?: string } } | { type: 'exception'; exceptionDetails: { text: string } };

/** Puppeteer's WebDriver BiDi connection. It has no public way to Firefox's "chrome" scope. */
interface Connected {
  connection: { send<T>(method: string, params: object): Promise<{ result: T }> };
}

const offlinePreferences = {
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

async function privilegedScope(browser: Browser): Promise<Firefox['privileged']> {
  const { connection } = browser as unknown as Connected;
  const tree = await connection.send<{ contexts: { context: string }[] }>('browsingContext.getTree', {
    'moz:scope': 'chrome',
  });
  const target = { context: tree.result.contexts[0]?.context };
  return async <T>(body: string): Promise<T> => {
    const expression = `(async () => { ${body} })().then(JSON.stringify)`;
    const { result } = await connection.send<Evaluation>('script.evaluate', {
      expression,
      target,
      awaitPromise: true,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text.replace(/^Error: /, ''));
    return (result.result.value === undefined ? undefined : JSON.parse(result.result.value)) as T;
  };
}

function whyNoStart(executable: string, log: string): string {
  if (/cannot open display|no DISPLAY/i.test(log))
    return `${executable} cannot open the display: unset DISPLAY and WAYLAND_DISPLAY to run headless.`;
  if (/already running/i.test(log))
    return 'The profile is in use by a browser that is still running: close it first.';
  return `${executable} did not start as Firefox.`;
}

export async function launchFirefox({
  executable,
  visible = false,
  offline = false,
  profile,
}: FirefoxOptions): Promise<Firefox> {
  const browser = await launch({
    browser: 'firefox',
    executablePath: executable,
    headless: !visible,
    userDataDir: profile,
    handleSIGINT: !profile,
    handleSIGTERM: !profile,
    handleSIGHUP: !profile,
    defaultViewport: null,
    timeout: 90_000,
    // Puppeteer would relay every request, and keep every response.
    networkEnabled: false,
    // Headless, the window is tall enough for a whole page above a whole panel.
    args: ['--remote-allow-system-access', ...(visible ? [] : ['--width=1280', '--height=1650'])],
    env: { ...process.env, MOZ_HEADLESS_WIDTH: '1400', MOZ_HEADLESS_HEIGHT: '1800' },
    extraPrefsFirefox: {
      'devtools.toolbox.footer.height': visible ? 450 : 800,
      // Puppeteer loses track of a page that comes from the back/forward cache.
      'browser.sessionhistory.max_total_viewers': visible ? -1 : 0,
      ...(offline ? offlinePreferences : {}),
    },
  }).catch((cause: Error) => {
    throw new Error(whyNoStart(executable, cause.message), { cause });
  });
  try {
    const [page = await browser.newPage()] = await browser.pages();
    return {
      browser,
      page,
      install: (folder) => browser.installExtension(resolve(folder)),
      uninstall: (id) => browser.uninstallExtension(id),
      privileged: await privilegedScope(browser),
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
