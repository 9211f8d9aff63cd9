import { spyOnOverlays } from '../../contract/view-tree/overlays.ts';
import { expect, onApp } from '../../support/index.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

/** Whether Glimmer's `commit` and `handleException` are wrapped, read from the internals of Ember 3.28. */
const areGlimmerMethodsWrapped = `{
  const renderer = fixture.lookup('renderer:-dom');
  const block = renderer._roots[0].result.updating.find((opcode) => opcode.handleException);
  [Object.hasOwn(renderer._runtime.env, 'commit'), block.handleException.name !== 'handleException'];
}`;

onApp('3.28', ({ test }) => {
  test('the picker cancels or selects, a hover highlights, and a closed panel leaves nothing behind', async ({
    page,
    panel,
    devtools,
  }) => {
    const [tree, overlay] = [viewTreeOf(panel), await spyOnOverlays(page)];
    const addButton = page.getByRole('button', { name: 'Add' });
    async function startPicking() {
      await tree.pick.click();
      await expect.poll(() => page.locator('.badge').hover().then(overlay.isShown)).toBe(true);
    }

    for (const keyboard of [page.keyboard, panel.keyboard]) {
      await startPicking();
      await keyboard.press('Escape');
      await expect.poll(() => tree.pick.getAttribute('aria-pressed')).toBe('false');
      await expect.poll(overlay.isShown).toBe(false);
    }
    await addButton.click();
    expect([await page.locator('.count').innerText(), await tree.selected.count()]).toEqual(['1', 0]);

    await panel.view.getByRole('button', { name: 'Collapse all' }).click();
    await startPicking();
    await addButton.click();
    await expect.poll(() => tree.selected.innerText()).toContain('<XCounter>');
    expect(await tree.pick.getAttribute('aria-pressed')).toBe('false');

    await tree.hover('side-note');
    await expect.poll(overlay.box).toEqual(await overlay.boxAround('.side-note'));
    await panel.search.hover();
    await expect.poll(overlay.isShown).toBe(false);

    await tree.hover('x-counter');
    await expect.poll(overlay.isShown).toBe(true);
    expect(await page.evaluate(areGlimmerMethodsWrapped)).toEqual([true, true]);
    await devtools.hidePanel();
    await expect.poll(overlay.isShown).toBe(false);
    // The monitor of render errors keeps its own wrapper of `commit` until the panel closes.
    await expect.poll(() => page.evaluate(areGlimmerMethodsWrapped)).toEqual([true, false]);
    await devtools.closeDevTools();
    await expect.poll(() => page.evaluate(areGlimmerMethodsWrapped)).toEqual([false, false]);
  });
});
