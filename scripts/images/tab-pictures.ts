import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { type RunningApp, startApp } from '../../tests/apps/index.ts';
import { openDevTools } from '../../tests/support/chromium/devtools.ts';
import type { Chromium } from '../../tests/support/chromium/launch.ts';
import { openTab, waitUntilDrawn } from './panel-steps.ts';
import { useApp } from './tab-apps.ts';
import { dataViews, fileNameOf, type TabOptions } from './tab-options.ts';

const recordingViews = ['Timeline', 'Promises', 'Performance'];
/** These start to record when they open. */
const selfRecordingViews = ['Requests', 'Deprecations'];

async function openView(panel: Frame, view: string): Promise<void> {
  const isDataView = dataViews.includes(view);
  await openTab(panel, isDataView ? 'Data' : view);
  if (isDataView)
    await panel
      .getByRole('group', { name: 'Data views' })
      .getByRole('button', { name: view, exact: true })
      .click();
}

async function startRecorders(panel: Frame, views: string[]): Promise<void> {
  for (const view of views.filter((each) => selfRecordingViews.includes(each))) {
    await openView(panel, view);
    await waitUntilDrawn(panel);
  }
  for (const view of views.filter((each) => recordingViews.includes(each))) {
    await openView(panel, view);
    await panel.getByRole('button', { name: 'Record', exact: true }).click();
    await panel.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  }
}

async function selectRow(panel: Frame, text: string | undefined): Promise<void> {
  const view = panel.getByRole('tabpanel');
  const list = view.locator('.row-scroller:has(.row)').first();
  if (text === 'none' || (await list.count()) === 0) return;
  if (text === undefined) return list.press('Home');
  // The row may be outside the part of the list that is drawn, so the search finds it.
  const search = view.getByRole('searchbox', { name: 'Search', exact: true }).first();
  await search.fill(text);
  await waitUntilDrawn(panel);
  const match = view.locator('.row:not(.context)').first();
  if ((await match.count()) > 0) await match.dispatchEvent('click');
  await search.fill('');
}

async function photographApp(
  browser: Chromium,
  extensionOrigin: string,
  [name, app]: [string, RunningApp],
  { views, sizes, themes, row }: TabOptions,
  folder: string,
): Promise<void> {
  await browser.page.goto(app.url);
  await browser.page.locator(app.ready).first().waitFor();
  const devtools = await openDevTools(browser);
  await devtools.resize(1280, 800);
  const panel = await devtools.showPanel(extensionOrigin);
  await startRecorders(panel, views);
  await useApp(name, browser.page);

  for (const view of views) {
    await devtools.resize(1280, 800);
    await openView(panel, view);
    await waitUntilDrawn(panel);
    await selectRow(panel, row);
    await devtools.window.mouse.move(0, 0);
    for (const { width, height } of sizes) {
      await devtools.resize(width, height);
      await waitUntilDrawn(panel);
      for (const theme of themes) {
        await devtools.setTheme(theme);
        await panel.locator(`html[data-theme=${theme}]`).waitFor();
        const file = `${fileNameOf(view)}-${width}x${height}-${theme}.png`;
        await devtools.window.screenshot({ path: join(folder, name === 'demo' ? '' : name, file) });
      }
    }
  }
  await devtools.close();
}

/** Photographs views of test apps. The demo's pictures go in `folder`, and those of another app in a subfolder. */
export async function photographTabs(
  browser: Chromium,
  extensionOrigin: string,
  options: TabOptions,
  folder: string,
): Promise<void> {
  for (const name of options.apps) {
    const app = await startApp(name);
    try {
      await photographApp(browser, extensionOrigin, [name, app], options, folder);
    } finally {
      await app.close();
    }
  }
}
