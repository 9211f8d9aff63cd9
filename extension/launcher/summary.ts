import type { Frame, Locator } from 'playwright-core';
import { until } from './until.ts';

async function openTab(panel: Frame, title: string): Promise<Locator> {
  const name = new RegExp(`^${title}`);
  await panel.getByRole('tab', { name }).click();
  await panel.getByRole('tab', { name, selected: true }).waitFor();
  return panel.getByRole('tabpanel');
}

const oneLine = (text: string): string => text.trim().replace(/\s*[\n\t]\s*/g, '  ');

async function lines(rows: Locator): Promise<string[]> {
  await rows.first().waitFor();
  return (await rows.allInnerTexts()).map((text) => `  ${oneLine(text)}`);
}

/** The app, its routes and its records, read from the panel by the names that a screen reader uses. */
export async function readSummary(panel: Frame): Promise<string> {
  const status = panel.getByRole('contentinfo');
  await until('the panel to find an Ember app', async () => /Ember \d/.test(await status.innerText()));
  const routes = await lines((await openTab(panel, 'Routes')).getByRole('treeitem'));
  const models = await lines(
    (await openTab(panel, 'Data')).getByRole('listbox', { name: 'Models' }).getByRole('option'),
  );
  return [
    'App',
    `  ${oneLine(await status.innerText())}`,
    '',
    'Routes',
    ...routes,
    '',
    'Records',
    ...models,
  ].join('\n');
}
