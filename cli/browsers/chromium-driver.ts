import type { HTTPResponse, Page } from 'puppeteer-core';
import type { Script } from '../../extension/protocol/ember-version.ts';
import { openPanel } from './chromium-devtools.ts';
import { launchChromium } from './chromium.ts';
import type { BrowserAdapter, LaunchOptions } from './driver.ts';

const originOf = (extensionId: string): string => `chrome-extension://${extensionId}`;

/** Puppeteer's `goto` waits for the document to be parsed, and hides both downloads and empty error responses. */
async function navigate(page: Page, url: string): Promise<void> {
  const session = await page.createCDPSession();
  const { errorText, isDownload } = await session.send('Page.navigate', { url });
  if (isDownload) throw new Error('Download is starting');
  if (errorText) throw new Error(errorText);
}

async function readScript(response: HTTPResponse): Promise<Script> {
  // The browser has no body for a redirect, or for a script of an earlier document.
  return { url: response.url(), code: await response.buffer().then(String, () => '') };
}

export async function startChromium(options: LaunchOptions): Promise<BrowserAdapter> {
  const chromium = await launchChromium(options);
  const { browser, page } = chromium;
  const scripts: HTTPResponse[] = [];
  // A script that is still loading is left out, because reading it would wait for its end.
  page.on('requestfinished', (request) => {
    const response = request.response();
    if (response && request.resourceType() === 'script') scripts.push(response);
  });

  return {
    ...chromium,
    navigate: (url) => navigate(page, url),
    scripts: () => Promise.all(scripts.map(readScript)),
    async openExtensionPage(extensionId, path) {
      const extensionPage = await browser.newPage();
      await extensionPage.goto(`${originOf(extensionId)}/${path}`);
      await page.bringToFront();
      return (expression) => extensionPage.evaluate(expression) as Promise<never>;
    },
    openPanel: (extensionId) => openPanel(chromium, originOf(extensionId), options.visible),
  };
}
