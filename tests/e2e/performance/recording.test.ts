import { spyOnOverlays } from '../../contract/view-tree/overlays.ts';
import { expect, modernBuild, onApp, type Panel } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

function performanceTabOf(panel: Panel) {
  return {
    button: (name: string) => panel.view.getByRole('button', { name, exact: true }),
    rows: panel.view.getByRole('grid').locator('.row'),
    passes: panel.view.getByRole('option'),
    spans: panel.view.getByRole('region', { name: 'Flame chart' }).getByRole('button'),
  };
}

onApp(modernBuild, ({ test }) => {
  test('a recorded boot shows as passes, a flame chart and a ranking that can be searched', async ({
    page,
    panel,
  }) => {
    const { button, rows, passes, spans } = performanceTabOf(panel);
    const cellsOf = (name: string) => rows.filter({ hasText: name }).getByRole('gridcell').allInnerTexts();
    const time = expect.stringMatching(/^\d+\.\d ms$/);
    await panel.openTab('Performance');
    await button('Reload and record').click();
    await expect.poll(() => cellsOf('<ListItem>')).toEqual(['<ListItem>', time, time, '3']);

    await page.evaluate(`fixture.visit('/posts')`);
    await spans.filter({ hasText: '<PostCard>' }).first().waitFor();
    await passes.first().click();
    await spans.filter({ hasText: '<XCounter>' }).waitFor();

    await button('Stop').click();
    await button('Record').waitFor();
    await panel.search.fill('item');
    await expect.poll(() => rows.count()).toBe(1);
  });

  test('updates are highlighted without a recording, then recorded, explained and sorted', async ({
    page,
    panel,
  }) => {
    const { button, rows, passes, spans } = performanceTabOf(panel);
    const overlay = await spyOnOverlays(page);
    await panel.openTab('Performance');
    await panel.view.getByLabel('Highlight updates').check();
    await expect
      .poll(async () => {
        await page.evaluate(`fixture.set(fixture.counter, 'count', Math.random())`);
        return overlay.updateBoxes();
      })
      .toEqual([await overlay.boxAround('.counter')]);
    await panel.view.getByLabel('Highlight updates').uncheck();
    await expect.poll(() => page.locator('emberscope-updates').count()).toBe(0);

    await button('Record').click();
    await button('Stop').waitFor();
    await page.evaluate(`{
      for (let count = 1; count <= 508; count++) fixture.set(fixture.counter, 'count', count);
      fixture.set(fixture.lookup('service:session'), 'userName', 'Grace');
      fixture.set(fixture.counter, 'step', 2);
    }`);
    await panel.view.getByText('10 oldest dropped').waitFor();
    await expect.poll(() => passes.first().getAttribute('aria-label')).toMatch(/^Pass 11:/);

    await panel.view.getByRole('columnheader', { name: 'Count' }).click();
    await expect.poll(() => rows.first().innerText()).toMatch(/outlet application.*500$/s);
    await spans.filter({ hasText: '<XCounter>' }).press('Enter');
    await expect.poll(() => inspectorOf(panel).row('this.step').first().innerText()).toMatch(/2\s+changed/);
  });
});
