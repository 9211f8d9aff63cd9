import * as mistakes from '../../contract/render-errors/mistakes.ts';
import { expect, onApp } from '../../support/index.ts';
import { findings } from '../problems/problems-tab.ts';

for (const name of ['vite-7.4', 'vite-7.4-prod']) {
  onApp(name, ({ test }) => {
    test('a panel that is opened later finds an update that failed', async ({
      page,
      panel,
      devtools,
      errors,
    }) => {
      errors.allow('No date');
      await devtools.closeDevTools();
      await page.evaluate(mistakes.badUpdate(true));
      await expect.poll(() => errors.page).toHaveLength(1);
      await devtools.reopen();
      await panel.openTab('Problems');
      await expect
        .poll(() => findings(panel))
        .toEqual([expect.stringMatching(/^A render failed in or near <XCounter>.*: No date$/)]);
    });

    test('a panel that is opened later finds a first render that failed', async ({
      page,
      panel,
      app,
      devtools,
      errors,
    }) => {
      errors.allow('No date');
      await devtools.closeDevTools();
      await page.goto(`${app.url}?boot=manual`);
      await page.evaluate(mistakes.badFirstRender);
      await page.evaluate(mistakes.bootLater);
      await expect.poll(() => errors.page.length).toBeGreaterThan(0);
      await devtools.reopen();
      await panel.view.getByText('The failed render left no tree to show.').waitFor();
      await panel.openTab('Problems');
      await expect
        .poll(() => findings(panel))
        .toEqual([expect.stringMatching(/^The first render failed.*: No date$/)]);
    });
  });
}
