import type { Page as PlaywrightPage } from 'playwright-core';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { connect, type Connection } from '../../../cli/connect.ts';
import { createObserved, type Observed } from '../observed.ts';
import { browserName, extensionFolder } from '../run-settings.ts';
import type { Page } from '../surface.ts';

/** A browser with the real extension and one tab. The panel's client runs in Node, so DevTools stays closed. */
export interface ProtocolBrowser {
  page: Page;
  connection: Connection;
  observed: Observed;
  /** Runs code ahead of the page's own scripts in every document that `navigate` loads. */
  withInitScript(code: string, navigate: () => Promise<unknown>): Promise<void>;
  /** Playwright's own page, for the DevTools protocol. It throws in Firefox. */
  chromiumPage(): PlaywrightPage;
  close(): Promise<void>;
}

async function startChromium(): Promise<ProtocolBrowser> {
  const [{ launchChromium }, { observePage }] = await Promise.all([
    import('../chromium/launch.ts'),
    import('../chromium/observe-page.ts'),
  ]);
  const { context, page, install, close } = await launchChromium({
    executable: ensureBrowser('chromium'),
    offline: true,
  });
  const origin = await install(extensionFolder);
  const observed = createObserved();
  await observePage(page, observed);
  const protocol = await context.newCDPSession(page);
  await protocol.send('Page.enable');
  async function openExtensionPage(path: string) {
    const opened = await context.newPage();
    await opened.goto(`${origin}/${path}`);
    await page.bringToFront();
    // Playwright's own `evaluate` would wrap every message in its serializer, which doubles the cost of a call.
    const session = await context.newCDPSession(opened);
    return async (expression: string) => {
      const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
        expression,
        awaitPromise: true,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    };
  }
  return {
    page: page as unknown as Page,
    connection: await connect({ openExtensionPage }, extensionFolder),
    observed,
    async withInitScript(source, navigate) {
      const { identifier } = await protocol.send('Page.addScriptToEvaluateOnNewDocument', { source });
      await navigate().finally(() =>
        protocol.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }),
      );
    },
    chromiumPage: () => page,
    close,
  };
}

async function startFirefox(): Promise<ProtocolBrowser> {
  const [{ launchFirefox }, { openExtensionPage }, { createPage, observePage }] = await Promise.all([
    import('../../../cli/browsers/firefox.ts'),
    import('../../../cli/browsers/firefox-driver.ts'),
    import('../firefox/page.ts'),
  ]);
  const firefox = await launchFirefox({ executable: ensureBrowser('firefox'), offline: true });
  const id = await firefox.install(extensionFolder);
  const observed = createObserved();
  await observePage(firefox, observed);
  return {
    page: createPage(firefox),
    connection: await connect(
      { openExtensionPage: (path) => openExtensionPage(firefox, id, path) },
      extensionFolder,
    ),
    observed,
    async withInitScript(code, navigate) {
      const { identifier } = await firefox.page.evaluateOnNewDocument(code);
      await navigate().finally(() => firefox.page.removeScriptToEvaluateOnNewDocument(identifier));
    },
    chromiumPage() {
      throw new Error('This test needs Chromium.');
    },
    close: firefox.close,
  };
}

// Test files share their worker's modules, so one browser serves them all.
let running: Promise<ProtocolBrowser> | undefined;

export function sharedBrowser() {
  return (running ??= browserName === 'firefox' ? startFirefox() : startChromium());
}

export async function closeSharedBrowser() {
  const closing = running;
  running = undefined;
  await (await closing)?.close();
}
