import { expect, type Locator, type Panel } from '../../support/index.ts';

export const button = (panel: Panel, name: string) => panel.getByRole('button', { name, exact: true });

export function expectText(locator: Locator, expected: string | RegExp) {
  const text = async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();
  return expect.poll(text).toMatch(expected);
}

/** Opens one of the Data tab's views. */
export async function openView(panel: Panel, name: string) {
  await panel.openTab('Data');
  await panel.getByRole('group', { name: 'Data views' }).getByRole('button', { name, exact: true }).click();
}

export async function openRequests(panel: Panel) {
  await openView(panel, 'Requests');
  await button(panel, 'Stop').waitFor();
}

export const requestRows = (panel: Panel) =>
  panel
    .getByRole('grid', { name: 'Requests' })
    .getByRole('row')
    .filter({ has: panel.getByRole('gridcell') });
export const requestRow = (panel: Panel, text: string | RegExp) =>
  requestRows(panel).filter({ hasText: text });
export const requestPane = (panel: Panel) => panel.getByRole('region', { name: 'Request', exact: true });
export const rawPayload = (panel: Panel) => panel.getByRole('tree', { name: 'Raw payload' });
export const keptByStore = (panel: Panel) => panel.getByRole('tree', { name: 'Kept by the store' });

/** Waits until the request whose row contains `text` reads as expected, and selects it. */
export async function selectRequest(panel: Panel, text: string, expected: string | RegExp) {
  await expectText(requestRow(panel, text).last(), expected);
  await requestRow(panel, text).last().getByRole('gridcell').first().click();
}
