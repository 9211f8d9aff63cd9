import type { Page } from 'playwright-core';
import { addConsoleMessage, logFaults, type Observed } from '../observed.ts';
import { waitTimeoutMs } from '../run-settings.ts';

export function describeError({ name, message, stack }: Error) {
  return stack?.includes(message) ? stack : [name, message, stack].filter(Boolean).join(': ');
}

/** Collects the page's console, its uncaught errors and the agent's faults. */
export async function observePage(page: Page, observed: Observed) {
  page.context().setDefaultTimeout(waitTimeoutMs);
  page.context().setDefaultNavigationTimeout(3 * waitTimeoutMs);
  page.on('console', (message) => addConsoleMessage(observed, message.type(), message.text()));
  page.on('pageerror', (error) => observed.pageErrors.push(describeError(error)));
  await page.addInitScript(logFaults);
}
