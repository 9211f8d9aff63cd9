import { setTimeout as sleep } from 'node:timers/promises';
import type { Driver, DriverOptions, Evaluate } from './driver.ts';
import { openDevTools, panelBrowser } from './firefox-devtools.ts';
import { firefoxDocument } from './firefox-document.ts';
import { launchFirefox, type Firefox } from './firefox.ts';
import { until } from '../until.ts';

/** On macOS the browser outlives its last window, so watch the tabs as well as the process. */
async function lastTabClosed({ browser }: Firefox): Promise<void> {
  while (browser.connected && (await browser.pages().catch(() => [])).length > 0) await sleep(200);
}

export async function openExtensionPage(firefox: Firefox, id: string, path: string): Promise<Evaluate> {
  const url = `WebExtensionPolicy.getByID(${JSON.stringify(id)}).getURL(${JSON.stringify(path)})`;
  await firefox.privileged(`window.emberscopeTab = gBrowser.addTrustedTab(${url})`);
  const element = 'window.emberscopeTab.linkedBrowser';
  await until('the extension to start', () =>
    firefox.privileged<boolean>(
      `return ${element}.currentURI.scheme === 'moz-extension' && !${element}.webProgress.isLoadingDocument`,
    ),
  );
  return firefoxDocument(firefox, element).evaluate;
}

export async function drive(executable: string, { extension, ...options }: DriverOptions): Promise<Driver> {
  const firefox = await launchFirefox({ executable, ...options });
  const { browser, page } = firefox;
  const id = await firefox.install(extension).catch(async (cause: unknown) => {
    await firefox.close();
    throw new Error(
      `${executable} would not load the extension: update it, or name another with --browser.`,
      { cause },
    );
  });
  let firstError: string | undefined;
  page.once('pageerror', (error) => (firstError = error instanceof Error ? error.message : String(error)));
  // Nobody could answer an alert(), and it would stop the page.
  if (!options.visible) page.on('dialog', (dialog) => void dialog.dismiss().catch(() => {}));

  return {
    visit: (url) => page.goto(url, { waitUntil: 'domcontentloaded', timeout: 0 }),
    inPage: (expression) => page.evaluate(expression) as Promise<never>,
    firstError: () => firstError,
    runFirst: (code) => page.evaluateOnNewDocument(code),
    scripts: () => [],
    openExtensionPage: (path) => openExtensionPage(firefox, id, path),
    async openPanel() {
      const devtools = await openDevTools(firefox);
      await devtools.showPanel(id);
      return { evaluate: firefoxDocument(firefox, panelBrowser).evaluate, screenshot: devtools.picture };
    },
    cookies: () => browser.cookies(),
    addCookie: (cookie) => browser.setCookie({ ...cookie, expires: undefined }),
    closed: lastTabClosed(firefox),
    close: firefox.close,
  };
}
