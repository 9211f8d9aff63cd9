import { once } from 'node:events';
import type { BrowserContext } from 'playwright-core';
import { launchChromium, type Chromium } from './chromium.ts';
import { openPanel } from './open-panel.ts';
import { readSummary } from './summary.ts';

export interface Inspection {
  url: string;
  /** The folder of the built extension. */
  extension: string;
  executable: string;
  offline: boolean;
}

export function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Closes the browser whichever comes first: the end of the work, its failure, or a signal such as Ctrl-C. */
async function withBrowser(
  { executable, offline }: Inspection,
  visible: boolean,
  work: (browser: Chromium) => Promise<void>,
): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const stopping = new AbortController();
  const stopped = once(stopping.signal, 'abort');
  // The listeners stay until the profile is gone, because npm passes on a Ctrl-C that we also get from the terminal.
  const stop = (): void => stopping.abort();
  for (const signal of signals) process.on(signal, stop);
  let browser: Chromium | undefined;
  try {
    browser = await launchChromium({ executable, offline, visible });
    await Promise.race([stopped, work(browser)]);
  } finally {
    await browser?.close();
    for (const signal of signals) process.off(signal, stop);
  }
  // Ctrl-C is a normal way to leave a window, but it cuts a headless run short.
  if (stopping.signal.aborted && !visible) throw new Error('Interrupted.');
}

/** On macOS the browser outlives its last window, so watch the tabs and not the process. */
function lastTabClosed(context: BrowserContext): Promise<void> {
  return new Promise((done) => {
    const check = (): void => {
      if (
        context
          .pages()
          .every((page) => /^(devtools|chrome-extension|chrome:\/\/[^/]*top-chrome)/.test(page.url()))
      )
        done();
    };
    for (const page of context.pages()) page.on('close', check);
    context.on('page', (page) => page.on('close', check)).on('close', () => done());
  });
}

/** Shows the app with the panel beside it, until the user closes the window or presses Ctrl-C. */
export function inspectInWindow(inspection: Inspection): Promise<void> {
  return withBrowser(inspection, true, async (browser) => {
    const closed = lastTabClosed(browser.context);
    try {
      await Promise.race([closed, openPanel(browser, inspection.extension, inspection.url)]);
    } catch (error) {
      if (!browser.page.isClosed()) throw error;
    }
    if (!browser.page.isClosed())
      console.log(`Inspecting ${inspection.url}. Close the window or press Ctrl-C to stop.`);
    await closed;
  });
}

/** Saves a picture of the panel, and prints what the panel shows. */
export function inspectHeadless(inspection: Inspection, screenshot: string): Promise<void> {
  return withBrowser(inspection, false, async (browser) => {
    const { devtools, panel } = await openPanel(browser, inspection.extension, inspection.url);
    await devtools.resize(1280, 800);
    console.log(await readSummary(panel));
    await devtools.window.screenshot({ path: screenshot });
    console.log(`\nScreenshot of the panel: ${screenshot}`);
  });
}
