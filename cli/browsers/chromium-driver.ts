import type { HTTPResponse, Page } from 'puppeteer-core';
import type { Script } from '../../extension/protocol/ember-version.ts';
import { openPanel } from './chromium-devtools.ts';
import { launchChromium } from './chromium.ts';
import type { BrowserAdapter, LaunchOptions, NavigationRule } from './driver.ts';

const originOf = (extensionId: string): string => `chrome-extension://${extensionId}`;

/** Puppeteer's `goto` waits for the document to be parsed, and hides both downloads and empty error responses. */
async function navigate(page: Page, url: string): Promise<void> {
  const session = await page.createCDPSession();
  const { errorText, isDownload } = await session.send('Page.navigate', { url });
  if (isDownload) throw new Error('Download is starting');
  if (errorText) throw new Error(errorText);
}

/** Only the requests for documents are paused, and that includes each step of a redirect. */
async function restrictNavigation(page: Page, rule: NavigationRule): Promise<void> {
  const session = await page.createCDPSession();
  const { frameTree } = await session.send('Page.getFrameTree');
  session.on('Fetch.requestPaused', ({ requestId, frameId, request }) => {
    const isAllowed = frameId !== frameTree.frame.id || rule(new URL(request.url), request.method);
    // An aborted navigation leaves the present page in place, where any other reason would show an error page.
    const answer = isAllowed
      ? session.send('Fetch.continueRequest', { requestId })
      : session.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
    // It fails if the page has cancelled the request in the meantime.
    answer.catch(() => {});
  });
  await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
}

async function readScript(response: HTTPResponse): Promise<Script> {
  // The browser has no body for a redirect, or for a script of an earlier document.
  return { url: response.url(), code: await response.buffer().then(String, () => '') };
}

export async function startChromium(options: LaunchOptions): Promise<BrowserAdapter> {
  const chromium = await launchChromium(options);
  const { browser, page } = chromium;
  const scripts = new Map<string, HTTPResponse>();
  // A script that is still loading is left out, because reading it would wait for its end.
  page.on('requestfinished', (request) => {
    const response = request.response();
    if (response && request.resourceType() === 'script') scripts.set(request.url(), response);
  });

  return {
    ...chromium,
    navigate: (url) => navigate(page, url),
    scripts: (isWanted = () => true) =>
      Promise.all([...scripts].flatMap(([url, response]) => (isWanted(url) ? [readScript(response)] : []))),
    restrictNavigation: (rule) => restrictNavigation(page, rule),
    async openExtensionPage(extensionId, path) {
      const extensionPage = await browser.newPage();
      await extensionPage.goto(`${originOf(extensionId)}/${path}`);
      await page.bringToFront();
      return (expression) => extensionPage.evaluate(expression) as Promise<never>;
    },
    openPanel: (extensionId) => openPanel(chromium, originOf(extensionId), options.visible),
  };
}
