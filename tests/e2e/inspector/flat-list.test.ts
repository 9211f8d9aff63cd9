import { expect, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp('3.28', ({ test }) => {
  test('a flat list has every property by name, and edits as the groups do', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await panel.inspector.getByRole('checkbox', { name: 'Flat list' }).check();
    await expect.poll(inspector.sections).toEqual(['All properties']);
    const names = await panel.inspector.locator('.property-name').allTextContents();
    expect(names.slice(0, 6)).toEqual(['actions', 'args', 'audit', 'bounds', 'broken', 'count']);
    await inspector.edit('count', '7');
    await expect.poll(() => page.locator('.count').innerText()).toBe('7');
    expect(await page.evaluate('fixture.counts')).toMatchObject({ getter: 0, computed: 0, audit: 0 });
  });
});
