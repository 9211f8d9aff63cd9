import type { Frame } from 'playwright-core';
import { openDevTools, type ChromiumDevTools } from './chromium-devtools.ts';
import type { Chromium } from './chromium.ts';

export interface OpenPanel {
  devtools: ChromiumDevTools;
  panel: Frame;
}

/** Installs the extension before the app loads, so that the hook sees it boot. */
export async function openPanel(browser: Chromium, extension: string, url: string): Promise<OpenPanel> {
  const origin = await browser.install(extension);
  await browser.page.goto(url);
  const devtools = await openDevTools(browser);
  return { devtools, panel: await devtools.showPanel(origin) };
}
