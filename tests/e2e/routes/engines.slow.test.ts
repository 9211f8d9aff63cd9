import { expect, onApp } from '../../support/index.ts';
import { activeNames, routeRow } from './steps.ts';

onApp('engines', ({ test }) => {
  test("the badge on an engine's mount point opens the engine in the inspector", async ({ page, panel }) => {
    await page.evaluate(`fixture.visit('/reviews/1')`);
    await panel.openTab('Routes');
    await expect.poll(() => activeNames(panel)).toContain('reviews.review');
    await routeRow(panel, 'reviews').getByRole('button', { name: 'engine' }).click();
    await panel.inspector
      .getByRole('button', { name: /ratings/i })
      .first()
      .click();
    await expect.poll(() => panel.inspector.innerText()).toMatch(/stars\D+4/);
  });
});
