import type { BrowserContext, Page, Response } from 'playwright-core';
import { openDevTools } from './chromium-devtools.ts';
import { launchChromium } from './chromium.ts';
import type { Driver, DriverOptions } from './driver.ts';

const isTab = (page: Page): boolean =>
  !/^(devtools|chrome-extension|chrome:\/\/[^/]*top-chrome)/.test(page.url());

/** On macOS the browser outlives its last window, so watch the tabs and not the process. */
function lastTabClosed(context: BrowserContext): Promise<void> {
  return new Promise((done) => {
    const check = (): void => {
      if (!context.pages().some(isTab)) done();
    };
    for (const page of context.pages()) page.on('close', check);
    context.on('page', (page) => page.on('close', check)).on('close', () => done());
  });
}

export async function drive(executable: string, { extension, ...options }: DriverOptions): Promise<Driver> {
  const browser = await launchChromium({ executable, ...options });
  const { context, page } = browser;
  const origin = await browser.install(extension).catch(async (cause: unknown) => {
    await browser.close();
    throw new Error(
      `${executable} would not load the extension: update it, or name another with --browser.`,
      { cause },
    );
  });
  let firstError: string | undefined;
  page.once('pageerror', ({ message }) => (firstError = message));
  const scripts: Response[] = [];
  if (!options.visible)
    page.on('response', (each) => each.request().resourceType() === 'script' && scripts.push(each));

  return {
    visit: (url) => page.goto(url, { waitUntil: 'commit', timeout: 0 }),
    inPage: (expression) => page.evaluate(expression),
    firstError: () => firstError,
    runFirst: (code) => page.addInitScript(code),
    async *scripts() {
      for (const script of scripts) yield await script.text().catch(() => '');
    },
    async openExtensionPage(path) {
      const opened = await context.newPage();
      await opened.goto(`${origin}/${path}`);
      await page.bringToFront();
      return (expression) => opened.evaluate(expression);
    },
    async openPanel() {
      const devtools = await openDevTools(browser);
      const panel = await devtools.showPanel(origin);
      if (!options.visible) await devtools.resize(1280, 800);
      return {
        evaluate: (expression) => panel.evaluate(expression),
        screenshot: () => devtools.window.screenshot(),
      };
    },
    cookies: () => context.cookies(),
    addCookie: (cookie) => context.addCookies([cookie]),
    closed: lastTabClosed(context),
    close: browser.close,
  };
}
