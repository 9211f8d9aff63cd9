import { expect, type Panel } from '../../support/index.ts';

export const findingRows = (panel: Panel) => panel.view.locator('.problem-row');
export const finding = (panel: Panel, text: string) => findingRows(panel).filter({ hasText: text });
export const findings = (panel: Panel) => findingRows(panel).locator('.clipped').allTextContents();
export const details = (panel: Panel) => panel.getByRole('region', { name: 'Selected problem' });
export const problemsTab = (panel: Panel) => panel.getByRole('tab', { name: /^Problems/ });

export async function press(panel: Panel, name: string) {
  await panel.view.getByRole('button', { name, exact: true }).click();
}

export async function record(panel: Panel) {
  await panel.openTab('Problems');
  await panel.view.getByText(/Recording is off/).waitFor();
  await press(panel, 'Record');
  await panel.view.getByRole('button', { name: 'Stop' }).waitFor();
}

export async function explanationOf(panel: Panel, text: string) {
  await finding(panel, text).locator('.badge').click();
  await expect.poll(() => details(panel).textContent()).toContain(text);
  return details(panel).textContent();
}

/** Every finding, once a round of checks that began after this call has ended. Opening the panel's feed anew asks for one. */
export async function settledFindings(panel: Panel) {
  await panel.openTab('Problems');
  await panel.view.getByRole('grid', { name: 'Problems' }).waitFor();
  await panel.evaluate(`(async () => {
    const show = (detail) => dispatchEvent(new CustomEvent('emberscope:shown', { detail }));
    const frame = () => new Promise(requestAnimationFrame);
    const isChecking = () => document.querySelector('[role=tabpanel]').textContent.includes('Loading…');
    for (show(false); !isChecking(); ) await frame();
    for (show(true); isChecking(); ) await frame();
    await frame();
  })()`);
  expect(await panel.view.getByText(/could not run/).count()).toBe(0);
  return findings(panel);
}
