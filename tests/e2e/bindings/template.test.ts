import { spyOnOverlays } from '../../contract/view-tree/overlays.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

onApp(modernBuild, ({ test }) => {
  test('a picked text selects its binding, which is outlined, marked when stale, and listed in Problems', async ({
    page,
    panel,
  }) => {
    const [tree, inspector, overlay] = [viewTreeOf(panel), inspectorOf(panel), await spyOnOverlays(page)];
    await tree.pick.click();
    await expect.poll(() => page.locator('.colour').hover().then(overlay.isShown)).toBe(true);
    await page.locator('.colour').click();
    await expect
      .poll(() => panel.inspector.getByRole('treeitem', { selected: true }).innerText())
      .toContain('this.options.colour');

    await inspector.row('this.count').hover();
    await expect.poll(overlay.box).toEqual(await overlay.boxAround('.count'));

    await page.evaluate(`fixture.counter.options.colour = 'blue'`);
    await expect
      .poll(() => inspector.text('this.options.colour'))
      .toBe('this.options.colour "red" text in <span> stale: now "blue" ← options');
    await panel.openTab('Problems');
    await expect.poll(() => panel.view.innerText()).toContain('but this.options.colour is "blue"');
  });
});
