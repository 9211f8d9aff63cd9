import { tabNames } from '../../../extension/protocol/tabs.ts';
import { expect, type Panel } from '../../support/index.ts';

/** Opens every tab, selects the first rows in each, and expects no error to show. */
export async function openEveryTab(panel: Panel, rowsPerTab: number) {
  await panel.status.getByRole('button', { name: 'Container' }).waitFor();
  for (const name of tabNames) {
    await panel.openTab(name);
    await panel.view.locator(':scope > *').first().waitFor({ state: 'attached' });
    await expect.poll(() => panel.view.getByText('Loading…').count()).toBe(0);
    const list = panel.view.locator('.row-scroller').last();
    const rows = Math.min(rowsPerTab, await list.locator('.row').count());
    for (let index = 0; index < rows; index++) {
      await list.press(index === 0 ? 'Home' : 'ArrowDown');
      await expect.poll(() => panel.inspector.getByText('Loading…').count()).toBe(0);
    }
    expect(await panel.getByRole('alert').allInnerTexts()).toEqual([]);
  }
}
