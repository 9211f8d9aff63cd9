import { resolve } from 'node:path';
import { launch, type Browser, type Page } from 'puppeteer-core';
import { explainStartError } from './start-errors.ts';

export interface FirefoxOptions {
  executable: string;
  visible?: boolean;
  /** Resolves no host name but loopback's. */
  offline?: boolean;
  /** The profile's folder. A caller that gives one also handles signals. Otherwise the profile is temporary. */
  profile?: string;
}

export interface Firefox {
  browser: Browser;
  /** The first tab. */
  page: Page;
  /** Resolves to the extension's id. */
  install(folder: string): Promise<string>;
  uninstall(id: string): Promise<void>;
  /** Runs a function body in the browser's own window, with its privileges. The result must be serializable as JSON. */
  privileged<T>(body: string): Promise<T>;
  /** Ends the browser and deletes a temporary profile. */
  close(): Promise<void>;
}

type Evaluation =
  { type: 'success'; result: { value?: string } } | { type: 'exception'; exceptionDetails: { text: string } };

/** Puppeteer has no public API for Firefox's "chrome" scope, so we use its WebDriver BiDi connection. */
interface BidiBrowser {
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

async function connectToChromeScope(browser: Browser): Promise<Firefox['privileged']> {
  const { connection } = browser as unknown as BidiBrowser;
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
    // Puppeteer would otherwise track every request and keep every response.
    networkEnabled: false,
    // A headless window is tall enough for a whole page above a whole panel.
    args: ['--remote-allow-system-access', ...(visible ? [] : ['--width=1280', '--height=1650'])],
    env: { ...process.env, MOZ_HEADLESS_WIDTH: '1400', MOZ_HEADLESS_HEIGHT: '1800' },
    extraPrefsFirefox: {
      'devtools.toolbox.footer.height': visible ? 450 : 800,
      // Puppeteer loses track of a page that comes from the back/forward cache.
      'browser.sessionhistory.max_total_viewers': visible ? -1 : 0,
      ...(offline ? offlinePreferences : {}),
    },
  }).catch((cause: Error) => {
    throw new Error(explainStartError('firefox', executable, cause.message), { cause });
  });
  try {
    const [page = await browser.newPage()] = await browser.pages();
    return {
      browser,
      page,
      install: (folder) => browser.installExtension(resolve(folder)),
      uninstall: (id) => browser.uninstallExtension(id),
      privileged: await connectToChromeScope(browser),
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
