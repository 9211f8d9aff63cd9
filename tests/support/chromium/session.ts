import type { Frame, Page as PlaywrightPage, WebError } from 'playwright-core';
import { openDevTools, type ChromiumDevTools } from './devtools.ts';
import { launchChromium } from './launch.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { until } from '../../../cli/until.ts';
import { describeError, observePage } from './observe-page.ts';
import { createObserved } from '../observed.ts';
import { extensionFolder } from '../run-settings.ts';
import { forgetEverything, hasReloaded, panelSize } from '../session.ts';
import type { DevTools, Session, SessionOptions } from '../session.ts';
import type { Page, Surface } from '../surface.ts';

async function stopWorker(page: PlaywrightPage, origin: string) {
  const protocol = await page.context().newCDPSession(page);
  let versionId: string | undefined;
  let stopped = false;
  protocol.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
    for (const version of versions.filter(({ scriptURL }) => scriptURL.startsWith(origin))) {
      versionId = version.versionId;
      stopped ||= version.runningStatus === 'stopped';
    }
  });
  await protocol.send('ServiceWorker.enable');
  await protocol.send('ServiceWorker.stopWorker', { versionId: await until('the worker', () => versionId) });
  await until('the worker to stop', () => stopped);
  await protocol.detach();
}

export async function startChromiumSession({
  extension = extensionFolder,
  ...options
}: SessionOptions): Promise<Session> {
  const browser = await launchChromium({ executable: ensureBrowser('chromium'), offline: true, ...options });
  const { context, page } = browser;
  const observed = createObserved();
  const otherExtensions: string[] = [];
  let origin: string | undefined;
  let tools: ChromiumDevTools | undefined;
  let panel: Frame;
  let looksChanged = false;

  /** The DevTools window also reports its own errors, and those of other extensions. */
  function isOurs(webError: WebError) {
    const { url } = webError.location();
    return !['devtools://', ...otherExtensions].some((other) => url.startsWith(other));
  }

  await observePage(page, observed);
  context.on('weberror', (webError) => {
    if (webError.page() === tools?.window && isOurs(webError))
      observed.panelErrors.push(describeError(webError.error()));
  });

  const devtools: DevTools = {
    stopWorker: () => stopWorker(page, origin!),
    async showPanel() {
      panel = await tools!.showPanel(origin!);
    },
    hidePanel: () => tools!.hidePanel(),
    async closeDevTools() {
      await tools?.close();
      tools = undefined;
    },
    async reopen({ showPanel } = { showPanel: true }) {
      await devtools.closeDevTools();
      tools = await openDevTools(browser);
      await tools.resize(panelSize.width, panelSize.height);
      if (showPanel) await devtools.showPanel();
    },
    async uninstall() {
      await devtools.closeDevTools();
      await browser.uninstall(origin!);
      origin = undefined;
    },
    async install() {
      origin = await browser.install(extension);
      await devtools.reopen();
    },
    async loadExtension(folder) {
      const other = await browser.install(folder);
      otherExtensions.push(other);
      await devtools.reopen();
      return other;
    },
    setTheme(theme) {
      looksChanged = true;
      return tools!.setTheme(theme);
    },
    setWidth(width) {
      looksChanged = true;
      return tools!.resize(width, panelSize.height);
    },
    chromium: () => ({
      context,
      page,
      window: tools!.window,
      panel,
      extensionOrigin: origin!,
      showPanelOf: (other) => tools!.showPanel(other),
    }),
  };

  async function restoreDevTools() {
    if (otherExtensions.length > 0) await devtools.closeDevTools();
    for (const other of otherExtensions.splice(0)) await browser.uninstall(other);
    if (!origin) await devtools.install();
    else if (!tools) await devtools.reopen();
    else await devtools.showPanel();
    if (looksChanged) await Promise.all([devtools.setTheme('light'), devtools.setWidth(panelSize.width)]);
    looksChanged = false;
  }

  async function reset() {
    await Promise.all([page.goto('about:blank'), page.unrouteAll(), context.clearCookies()]);
    if (page.viewportSize()) await page.setViewportSize(pageSize);
    await restoreDevTools();
    for (const extra of context.pages())
      if (extra !== page && /^(http|about)/.test(extra.url())) await extra.close();
    // A pointer left over the page or the panel would hover whatever the next test shows there.
    await Promise.all([page.mouse.move(0, 0), tools!.window.mouse.move(0, 0)]);
    await panel.evaluate(forgetEverything);
    await until('the panel to reload', () => panel.evaluate(hasReloaded));
  }

  const pageSize = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  await devtools.install().catch(async (error) => {
    await browser.close();
    throw error;
  });

  return {
    page: page as unknown as Page,
    devtools,
    observed,
    panel: () => panel as unknown as Surface,
    panelInput: () => tools!.window,
    screenshot: (path) => tools!.window.screenshot({ path }),
    reset,
    close: browser.close,
  };
}
