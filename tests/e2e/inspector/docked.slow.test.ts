import { tabNames } from '../../../extension/protocol/tabs.ts';
import { expect, type Locator, onApp, type Panel } from '../../support/index.ts';
import { dockedSizes, resizeDevTools, rowsInSight } from '../../support/ui/geometry.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { openModel } from '../../support/ui/navigation.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

const properties = (panel: Panel) => panel.inspector.getByRole('tree', { name: 'Properties' });
const countProperties = async (panel: Panel) =>
  (await rowsInSight(properties(panel))).filter(({ level }) => level > 1).length;

/** Returns how many rows are in sight above or below the selected row, whichever is fewer, or -1 without that row. */
async function contextAroundSelection(list: Locator) {
  const rows = await rowsInSight(list);
  const index = rows.findIndex(({ isSelected }) => isSelected);
  return Math.min(index, rows.length - 1 - index);
}

onApp('large', ({ test }) => {
  for (const size of dockedSizes) {
    test(`the tree and the inspector are readable at ${size.width} x ${size.height}`, async ({
      page,
      panel,
      devtools,
    }) => {
      const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
      const list = panel.view.getByRole('tree');
      await resizeDevTools(devtools, size);
      await tree.rows.first().waitFor();

      // The empty inspector takes no room.
      const whole = await panel.getByRole('main').boundingBox();
      expect(await panel.view.boundingBox()).toEqual(whole);

      // Every tab shows at 1280 px, and Problems at any size.
      const shownTabs = () => panel.getByRole('tab').allInnerTexts();
      if (size.width === 1280) await expect.poll(shownTabs).toHaveLength(tabNames.length);
      else await panel.getByRole('combobox', { name: 'More tabs' }).waitFor({ state: 'attached' });
      const problems = (await panel.getByRole('tab', { name: /^Problems/ }).boundingBox())!;
      const goTo = (await panel.getByRole('button', { name: /^Go to anything/ }).boundingBox())!;
      expect(problems.x + problems.width).toBeLessThanOrEqual(goTo.x);

      // A row that is picked from another tab is in sight, although the inspector opens at the same time.
      await panel.openTab('Routes');
      const badge = page.locator('.status-badge').nth(5);
      await tree.pick.click();
      await expect.poll(() => badge.hover().then(() => page.locator('emberscope-overlay').count())).toBe(1);
      await badge.click();
      await inspector.title.waitFor();
      await expect.poll(() => contextAroundSelection(list)).toBeGreaterThanOrEqual(2);

      // It also stays in sight when the list gets lower.
      await resizeDevTools(devtools, { ...size, height: size.height * 0.8 });
      await expect.poll(() => contextAroundSelection(list)).toBeGreaterThanOrEqual(2);
      await resizeDevTools(devtools, size);

      // Deep rows start in the left half of the list, and lead with the arguments that have a value.
      const edges = await list.evaluate((scroller) => ({
        half: scroller.clientWidth / 2,
        names: [...scroller.querySelectorAll('.view-name')].map((name) => name.getBoundingClientRect().left),
      }));
      expect(Math.max(...edges.names)).toBeLessThan(edges.half);
      const texts = (await tree.rows.allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
      expect(texts.filter((text) => /\+\d+ undefined/.test(text))).not.toEqual([]);
      expect(texts.filter((text) => /undefined.*@\w+=/.test(text))).toEqual([]);

      // A component's state is in sight without scrolling.
      await panel.search.fill('FilterBar');
      await tree.rows.last().filter({ hasText: 'FilterBar' }).click();
      await inspector.title.filter({ hasText: 'FilterBar' }).waitFor();
      await expect
        .poll(async () => (await rowsInSight(properties(panel))).map(({ text }) => text))
        .toContain('pageSize 10 tracked');
      expect((await rowsInSight(properties(panel))).length).toBeGreaterThanOrEqual(9);

      await panel.inspector.getByRole('button', { name: 'Close the inspector' }).click();
      await expect.poll(() => panel.view.boundingBox()).toEqual(whole);

      await openModel(panel, 'deployment');
      await panel.view.locator('.record-id').first().click();
      await panel.inspector.getByRole('button', { name: 'Roll back' }).waitFor();
      await expect.poll(() => countProperties(panel)).toBeGreaterThanOrEqual(9);
      const summary = panel.inspector.getByText('Saved: it has no unsaved changes.');
      expect(await summary.evaluate((line) => line.scrollWidth - line.clientWidth)).toBe(0);
    });
  }

  test('a double click edits a cell that the inspector is about to cover', async ({ panel }) => {
    await openModel(panel, 'deployment');
    const cells = panel.view.locator('.row').first().locator('.attribute-cell');
    await cells.first().waitFor();
    const lefts = await cells.evaluateAll((all) => all.map((cell) => cell.getBoundingClientRect().left));
    const cell = cells.nth(lefts.findIndex((left) => left > 900));
    await cell.dblclick();
    await cell.getByRole('textbox').waitFor();
    await inspectorOf(panel).title.waitFor();
    const { x, width } = (await panel.view.boundingBox())!;
    await expect.poll(async () => (await cell.getByRole('textbox').boundingBox())!.x).toBeLessThan(x + width);
  });
});
