import type { Page } from 'puppeteer-core';
import { startChromium } from './chromium-driver.ts';
import type { Driver, LaunchOptions } from './driver.ts';
import type { BrowserFamily } from './find-browser.ts';
import { startFirefox } from './firefox-driver.ts';
import { whenLastTabCloses } from './tabs.ts';

/** Nobody can answer a dialog in a headless browser, and an open one stops the page. */
function closeDialogs(page: Page): void {
  page.on('dialog', (dialog) => {
    const closing = dialog.type() === 'beforeunload' ? dialog.accept() : dialog.dismiss();
    // It fails if the dialog has already gone with its document.
    closing.catch(() => {});
  });
  page.on('popup', (popup) => popup && closeDialogs(popup));
}

/** Starts a browser and installs the built extension that is in the folder `extension`. */
export async function startDriver(
  family: BrowserFamily,
  extension: string,
  options: LaunchOptions,
): Promise<Driver> {
  const adapter = await (family === 'firefox' ? startFirefox : startChromium)(options);
  const { browser, page } = adapter;
  const extensionId = await browser.installExtension(extension).catch(async (cause: unknown) => {
    await adapter.close();
    throw new Error(
      `${options.executable} would not load the extension: update it, or name another with --browser.`,
      { cause },
    );
  });
  let firstError: string | undefined;
  page.once('pageerror', (error) => (firstError = error instanceof Error ? error.message : String(error)));
  if (!options.visible) closeDialogs(page);

  return {
    navigate: adapter.navigate,
    evaluate: (expression) => page.evaluate(expression) as Promise<never>,
    firstError: () => firstError,
    addInitScript: (code) => page.evaluateOnNewDocument(code),
    scripts: adapter.scripts,
    openExtensionPage: (path) => adapter.openExtensionPage(extensionId, path),
    openPanel: () => adapter.openPanel(extensionId),
    cookies: () => browser.cookies(),
    addSessionCookie: (cookie) => browser.setCookie({ ...cookie, expires: undefined }),
    closed: whenLastTabCloses(browser),
    close: adapter.close,
  };
}
