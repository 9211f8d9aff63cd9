import { expect, onApp } from '../../support/index.ts';
import { button, catchOutput, exportAs, grid, header, ids, openModel, rows, shows } from './steps.ts';

onApp('lint-to-the-future', ({ test }) => {
  test('an app with no Ember Data says so', async ({ panel }) => {
    await panel.openTab('Data');
    await shows(panel.view, 'no Ember Data store');
  });
});

onApp(
  'demo-prod',
  ({ test }) => {
    test('100,000 records open, scroll, sort, search and export with a screenful of rows', async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(`${app.url}?activities=100000`);
      await page.getByText('100,000 plays loaded').waitFor({ timeout: 45_000 });
      await catchOutput(panel);
      await openModel(panel, 'activity');
      await shows(panel.view.locator('.record-count'), /^100,000 records$/);
      await grid(panel).press('End');
      await grid(panel).locator('[aria-rowindex="100001"]').waitFor();
      expect(await rows(panel).count()).toBeLessThan(100);
      await header(panel, 'id').click();
      await header(panel, 'id').click();
      await expect.poll(async () => (await ids(panel)).slice(0, 2)).toEqual(['100000', '99999']);
      await exportAs(panel, 'JSON');
      await shows(panel.view, /Exporting [\d,]+ of 100,000/);
      await button(panel, 'Cancel').click();
      await exportAs(panel, 'CSV');
      await panel.getByText('Exported 100,000 records').waitFor({ timeout: 45_000 });
      expect(
        await panel.evaluate(
          `Promise.all(caught).then((files) => files.map((text) => text.split('\\n').length))`,
        ),
      ).toEqual([100_002]);
      await panel.search.fill('id:54321');
      await expect.poll(() => ids(panel)).toEqual(['54321']);
    }, 150_000);
  },
  { open: false },
);
