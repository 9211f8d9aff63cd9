import { expect, onApp } from '../../support/index.ts';
import { entryRow, listTexts, matching, rowTexts } from './steps.ts';

onApp('engines', ({ test }) => {
  test('an engine has its own entries, and a lazy one is not loaded', async ({ app, page, panel }) => {
    await panel.openTab('Container');
    await panel.getByRole('button', { name: 'Collapse all' }).click();
    await expect.poll(() => rowTexts(panel)).toContain('archive engine not loaded');
    await panel.search.fill('ratings');
    await expect
      .poll(() => rowTexts(panel))
      .toEqual(['reviews engine not started', matching(/^service/), matching(/^ratings not instantiated/)]);
    await page.evaluate(`fixture.visit('/reviews/1')`);
    await expect.poll(() => rowTexts(panel)).toContainEqual(matching(/^ratings instantiated/));
    await entryRow(panel, /^ratings/).click();
    await expect
      .poll(() => listTexts(panel, 'Injected by'))
      .toEqual(['reviews > component:star-rating as ratings']);
    await expect.poll(() => panel.inspector.innerText()).toMatch(/stars\W+4/);
    expect(app.requests.filter((request) => request.includes('archive'))).toEqual([]);
  });
});
