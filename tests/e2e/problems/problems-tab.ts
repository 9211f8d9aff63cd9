import { expect, type Panel } from '../../support/index.ts';

const findingRows = (panel: Panel) => panel.view.locator('.problem-row');
export const findingRow = (panel: Panel, text: string) => findingRows(panel).filter({ hasText: text });
export const findings = (panel: Panel) => findingRows(panel).locator('.clipped').allTextContents();
export const details = (panel: Panel) => panel.getByRole('region', { name: 'Selected problem' });
export const problemsTab = (panel: Panel) => panel.getByRole('tab', { name: /^Problems/ });

export async function clickButton(panel: Panel, name: string) {
  await panel.view.getByRole('button', { name, exact: true }).click();
}

export async function startRecording(panel: Panel) {
  await panel.openTab('Problems');
  await clickButton(panel, 'Record');
  await panel.view.getByRole('button', { name: 'Stop' }).waitFor();
}

/** Selects the finding that contains `text`, and returns the text of its details. */
export async function selectFinding(panel: Panel, text: string) {
  await findingRow(panel, text).locator('.badge').click();
  await expect.poll(() => details(panel).textContent()).toContain(text);
  return details(panel).textContent();
}
