import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { tabNames } from '../../extension/protocol/tabs.ts';
import { openDevTools } from '../../tests/support/chromium/devtools.ts';
import type { Chromium } from '../../tests/support/chromium/launch.ts';
import { openTab, waitUntilDrawn } from './panel-steps.ts';

const sizes = [
  [1280, 800],
  [1280, 320],
  [550, 800],
] as const;

const dataViews = ['Records', 'Model', 'Diagram', 'Requests'];

async function openView(panel: Frame, view: string): Promise<void> {
  const isDataView = dataViews.includes(view);
  await openTab(panel, isDataView ? 'Data' : view);
  if (isDataView)
    await panel
      .getByRole('group', { name: 'Data views' })
      .getByRole('button', { name: view, exact: true })
      .click();
}

/** Photographs every view of the demo with a row selected, in both themes and at the sizes that DevTools is docked at. */
export async function photographTabs(
  browser: Chromium,
  extensionOrigin: string,
  demo: string,
  folder: string,
): Promise<void> {
  const { page } = browser;
  await page.goto(demo);
  await page.getByText('300 plays loaded').waitFor();
  const devtools = await openDevTools(browser);
  await devtools.resize(1280, 800);
  const panel = await devtools.showPanel(extensionOrigin);
  await openView(panel, 'Requests');
  for (const tab of ['Timeline', 'Promises', 'Performance']) {
    await openTab(panel, tab);
    await panel.getByRole('button', { name: 'Record', exact: true }).click();
    await panel.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  }
  await page.getByRole('link', { name: 'Artists', exact: true }).click();
  await page.getByRole('link', { name: 'Songs', exact: true }).click();
  await page.getByText('Harbour Smoke').first().waitFor();

  for (const view of tabNames.flatMap((tab) => (tab === 'Data' ? dataViews : tab))) {
    await devtools.resize(1280, 800);
    await openView(panel, view);
    await waitUntilDrawn(panel);
    const list = panel.getByRole('tabpanel').locator('.row-scroller:has(.row)').first();
    if ((await list.count()) > 0) await list.press('Home');
    for (const [width, height] of sizes) {
      await devtools.resize(width, height);
      for (const theme of ['dark', 'light'] as const) {
        await devtools.setTheme(theme);
        await waitUntilDrawn(panel);
        const name = `${view.toLowerCase().replace(' ', '-')}-${width}x${height}-${theme}.png`;
        await devtools.window.screenshot({ path: join(folder, name) });
      }
    }
  }
  await devtools.close();
}
