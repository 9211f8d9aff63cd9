import type { Panel } from '../panel.ts';

export const button = (panel: Panel, name: string) => panel.getByRole('button', { name, exact: true });

/** Opens one of the Data tab's views: Records, Model, Diagram or Requests. */
export async function openDataView(panel: Panel, name: string) {
  await panel.openTab('Data');
  await panel.getByRole('group', { name: 'Data views' }).getByRole('button', { name, exact: true }).click();
}

export async function openRequests(panel: Panel) {
  await openDataView(panel, 'Requests');
  await button(panel, 'Stop').waitFor();
}

export async function openModel(panel: Panel, type: string) {
  await panel.openTab('Data');
  const name = new RegExp(`^${type} [\\d,]+$`);
  await panel.getByRole('listbox', { name: 'Models' }).getByRole('option', { name }).click();
}

export const recordIds = (panel: Panel) =>
  panel.getByRole('grid', { name: 'Records' }).locator('.record-id').allTextContents();

/** Opens a tab that has a recorder, and presses its Record button. */
export async function startRecording(panel: Panel, tab: string) {
  await panel.openTab(tab);
  await button(panel, 'Record').click();
  await button(panel, 'Stop').waitFor();
}
