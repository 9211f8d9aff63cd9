import type { ElementHandle, Page } from 'puppeteer-core';
import { startChromium } from './chromium-driver.ts';
import type { Driver, LaunchOptions } from './driver.ts';
import type { BrowserFamily } from './find-browser.ts';
import { startFirefox } from './firefox-driver.ts';
import { type PageLog, watchPage } from './page-log.ts';
import { whenLastTabCloses } from './tabs.ts';

/** Nobody can answer a dialog in a headless browser, and an open one stops the page. */
function closeDialogs(page: Page, log: PageLog): void {
  page.on('dialog', (dialog) => {
    if (dialog.type() !== 'beforeunload')
      log.add({ kind: 'dialog', type: dialog.type(), message: dialog.message() });
    const closing = dialog.type() === 'beforeunload' ? dialog.accept() : dialog.dismiss();
    // It fails if the dialog has already gone with its document.
    closing.catch(() => {});
  });
  page.on('popup', (popup) => popup && closeDialogs(popup, log));
}

async function query(page: Page, selector: string, limit: number): ReturnType<Driver['query']> {
  for (const frame of page.frames()) {
    // A handle for each of thousands of matches would take seconds, so plain CSS is cut short in the page.
    const count = await frame
      .evaluate((css) => document.querySelectorAll(css).length, selector)
      .catch(() => undefined);
    if (count === 0 || frame.detached) continue;
    if (count !== undefined && count > limit) {
      const list = await frame.evaluateHandle(
        (css, end) => [...document.querySelectorAll(css)].slice(0, end),
        selector,
        limit,
      );
      const elements = [...(await list.getProperties()).values()] as ElementHandle[];
      await list.dispose();
      return { elements, count };
    }
    const elements = await frame.$$(selector);
    if (elements.length > 0) return { elements, count: elements.length };
  }
  return { elements: [], count: 0 };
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
  const log = watchPage(page);
  if (!options.visible) closeDialogs(page, log);

  return {
    navigate: adapter.navigate,
    evaluate: (expression) => page.evaluate(expression) as Promise<never>,
    async evaluateInFrames<T>(expression: string) {
      const results = await Promise.allSettled(page.frames().map((frame) => frame.evaluate(expression)));
      return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value as T] : []));
    },
    query: (selector, limit) => query(page, selector, limit),
    log,
    async restrictNavigation(rule) {
      // Nobody could use or close a new tab, and it would send this one to the background.
      if (!options.visible)
        page.on('popup', (popup) => (log.add({ kind: 'popup' }), void popup?.close().catch(() => {})));
      await adapter.restrictNavigation?.((url, method) => {
        const isAllowed = rule(url, method);
        if (!isAllowed) log.add({ kind: 'blocked', method, url: url.href });
        return isAllowed;
      });
    },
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
