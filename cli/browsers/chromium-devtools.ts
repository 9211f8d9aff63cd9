import type { Frame, Page } from 'puppeteer-core';
import { until } from '../until.ts';
import { enlargeWindow, requestDevTools, selectPanel } from './chromium-devtools-window.ts';
import type { Chromium } from './chromium.ts';
import type { OpenPanel } from './driver.ts';

const screenshotSize = { width: 1280, height: 800 };

/** The extension has two frames in DevTools. The other one, its devtools_page, is hidden and so has no width. */
async function findPanelFrame(window: Page, origin: string): Promise<Frame | undefined> {
  const isShowing = `innerWidth > 0 && document.readyState === 'complete'`;
  for (const frame of window.frames()) {
    if (frame.url().startsWith(origin) && (await frame.evaluate(isShowing))) return frame;
  }
  return undefined;
}

/** Opens DevTools with the panel of the extension that has this origin. */
export async function openPanel(
  { browser, page }: Chromium,
  origin: string,
  visible: boolean,
): Promise<OpenPanel> {
  await requestDevTools(await browser.target().createCDPSession(), await page.createCDPSession());
  const target = await until('DevTools to open', () =>
    browser.targets().find((each) => each.url().startsWith('devtools://')),
  );
  const window = await target.asPage();
  await selectPanel(window, origin);
  const panel = await until('the panel to show', () => findPanelFrame(window, origin));
  if (!visible) {
    await enlargeWindow(await window.createCDPSession(), screenshotSize.width, screenshotSize.height);
    await window.setViewport(screenshotSize);
    await window.emulateFocusedPage(true);
  }
  return {
    evaluate: (expression) => panel.evaluate(expression) as Promise<never>,
    screenshot: () => window.screenshot(),
  };
}
