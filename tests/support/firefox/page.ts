import type { Firefox } from '../../../cli/browsers/firefox.ts';
import { until } from '../../../cli/until.ts';
import { addConsoleMessage, logFaults, type Observed } from '../observed.ts';
import { waitTimeoutMs } from '../run-settings.ts';
import type { Page } from '../surface.ts';
import { createInput } from './input.ts';
import { createSurface } from './locator.ts';
import { remoteDocument } from './remote-document.ts';

/** Firefox reports these as uncaught errors, though nothing threw. Chromium logs them in the console. */
const browserNotice = /^(Cross-Origin Request Blocked|Content-Security-Policy|Cookie “|downloadable font)/;

export function createPage(firefox: Firefox): Page {
  const { page } = firefox;
  const document = remoteDocument(firefox, 'gBrowser.selectedBrowser');
  const input = createInput(document);

  /** Puppeteer's `goBack` waits for a load event, which a history step within one document never fires. */
  async function traverse(steps: number) {
    const left = await document.evaluate<string>('navigation.currentEntry?.key');
    await page.evaluate(`history.go(${steps})`);
    const arrived = `navigation.currentEntry?.key !== ${JSON.stringify(left)} && document.readyState === 'complete'`;
    const hasArrived = () =>
      document.evaluate(`${arrived} && location.href === ${JSON.stringify(page.url())}`);
    await until('the history to move', hasArrived, waitTimeoutMs);
  }

  return {
    ...createSurface(document, input),
    ...input,
    evaluate: (run, argument) => page.evaluate(run as string, argument) as Promise<never>,
    url: () => page.url(),
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    goBack: () => traverse(-1),
    goForward: () => traverse(1),
    setViewportSize: (size) => page.setViewport(size),
  };
}

/** Collects the page's console, its uncaught errors and the agent's faults. */
export async function observePage(firefox: Firefox, observed: Observed) {
  firefox.page.setDefaultNavigationTimeout(3 * waitTimeoutMs);
  firefox.page.on('pageerror', (error) => {
    const { message, stack = message } = error as Error;
    if (browserNotice.test(message)) observed.console.push({ type: 'error', text: message });
    else observed.pageErrors.push(stack);
  });
  firefox.page.on('console', (message) => {
    addConsoleMessage(observed, message.type().replace(/^warn$/, 'warning'), message.text());
  });
  await firefox.page.evaluateOnNewDocument(logFaults);
}
