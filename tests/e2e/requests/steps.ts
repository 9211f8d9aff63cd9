import { expect, type Locator, type Panel } from '../../support/index.ts';

export { button, openRequests } from '../../support/ui/navigation.ts';

export function expectText(locator: Locator, expected: string | RegExp) {
  const text = async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();
  return expect.poll(text).toMatch(expected);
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
