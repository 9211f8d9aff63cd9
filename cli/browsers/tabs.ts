import { setTimeout as sleep } from 'node:timers/promises';
import { TargetType, type Browser, type Target } from 'puppeteer-core';

/** Chromium also lists DevTools, extension pages and parts of its own toolbar as pages. */
export function isTab(target: Target): boolean {
  const isBrowserUi = /^(devtools|chrome-extension|chrome:\/\/[^/]*top-chrome)/.test(target.url());
  return target.type() === TargetType.PAGE && !isBrowserUi;
}

/** On macOS the browser outlives its last window, so this watches the tabs as well as the process. */
export async function whenLastTabCloses(browser: Browser): Promise<void> {
  const pollTabs = async (): Promise<void> => {
    while (browser.connected && browser.targets().some(isTab)) await sleep(200);
  };
  await Promise.race([pollTabs(), new Promise((resolve) => browser.once('disconnected', resolve))]);
}
