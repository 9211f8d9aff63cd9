// Steps that use the Data tab as a user does.
import { expect, type Locator, type Panel } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { button, openModel, recordIds } from '../../support/ui/navigation.ts';

export { button, openModel, recordIds as ids };

export const grid = (panel: Panel) => panel.getByRole('grid', { name: 'Records' });
export const rows = (panel: Panel) =>
  grid(panel)
    .getByRole('row')
    .filter({ has: panel.getByRole('gridcell') });
export const row = (panel: Panel, text: string | RegExp) => rows(panel).filter({ hasText: text });
export const header = (panel: Panel, name: string) =>
  grid(panel).getByRole('columnheader', { name, exact: true });

const collapseSpaces = (text: string) => text.replace(/\s+/g, ' ').trim();
export const textOf = async (locator: Locator) => collapseSpaces((await locator.allInnerTexts()).join(' '));
export const headers = async (panel: Panel) =>
  (await grid(panel).getByRole('columnheader').allInnerTexts()).map(collapseSpaces);

export async function models(panel: Panel) {
  return (await panel.getByRole('listbox', { name: 'Models' }).getByRole('option').allInnerTexts()).map(
    collapseSpaces,
  );
}

export async function openRecord(panel: Panel, type: string, text: string) {
  await openModel(panel, type);
  await row(panel, text).locator('.record-id').click();
  await property(panel, 'id').waitFor();
}

/** Returns the inspector's first row of that name. */
export const property = (panel: Panel, name: string) => inspectorOf(panel).row(name).first();

export async function edit(panel: Panel, value: Locator, text: string) {
  await value.dblclick();
  await panel.getByRole('textbox').fill(text);
  await panel.getByRole('textbox').press('Enter');
}

/** Waits until the locator's text matches. */
export const shows = (locator: Locator, text: string | RegExp) =>
  expect.poll(() => textOf(locator)).toMatch(text);

/** Captures the panel's downloads and clipboard writes. The returned function gives their texts so far. */
export async function catchOutput(panel: Panel) {
  await panel.evaluate(`{
    window.caught = [];
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (file) => {
      caught.push(file.arrayBuffer().then((bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)));
      return 'blob:caught';
    };
    addEventListener('copy', (event) => caught.push(event.clipboardData.getData('text/plain')));
  }`);
  return () => panel.evaluate<string[], undefined>('Promise.all(caught)');
}

export async function exportAs(panel: Panel, format: string) {
  await button(panel, 'Export').click();
  await button(panel, `Export as ${format}`).click();
}
