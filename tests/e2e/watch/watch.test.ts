import { noteProperties } from '../../contract/watch/steps.ts';
import { expect, onApp } from '../../support/index.ts';

onApp('3.28', ({ test }) => {
  test('Watch names the line that wrote, pauses once, and ends when DevTools closes', async ({
    page,
    panel,
    devtools,
  }) => {
    const add = page.getByRole('button', { name: 'Add' });
    const watches = panel.inspector.getByRole('region', { name: 'Watches' });
    const rows = () => watches.getByRole('treeitem').allInnerTexts();
    await page.evaluate(`fixture.counter.plain = 1;` + noteProperties('fixture.counter'));
    await panel.view.getByRole('treeitem').filter({ hasText: '<XCounter>' }).click();
    for (const name of [/^plain/, /^count/]) {
      const row = panel.inspector
        .getByRole('tree', { name: 'Properties' })
        .getByRole('treeitem', { name })
        .first();
      await row.hover();
      await row.getByRole('button', { name: 'Watch' }).click();
      await row.getByRole('button', { name: 'Watch', pressed: true }).waitFor();
    }
    expect(await page.evaluate('changedProperties()')).toContain('plain');

    await add.click();
    await expect.poll(async () => (await rows())[1]).toMatch(/^0\s+→\s+1\s+\S*x-counter/);
    await watches.getByRole('treeitem').nth(1).press('ArrowRight');
    await expect.poll(rows).toContainEqual(expect.stringMatching(/increment\s+\S*x-counter/));

    const chromium = devtools.chromium();
    const session = await chromium.page.context().newCDPSession(chromium.page);
    const pauses: string[][] = [];
    session.on('Debugger.paused', ({ callFrames }) => {
      pauses.push(callFrames.map(({ functionName }) => functionName));
      void session.send('Debugger.resume');
    });
    await session.send('Debugger.enable');
    const pause = watches.getByRole('button', { name: 'Pause on next write' }).first();
    await pause.click();
    await expect.poll(() => pause.getAttribute('aria-pressed')).toBe('true');
    await add.click();
    await add.click();
    await page.locator('.count', { hasText: '3' }).waitFor();
    expect(pauses).toEqual([
      expect.arrayContaining(['Emberscope: a watched property was written', 'increment']),
    ]);
    await session.detach();

    await devtools.closeDevTools();
    await expect.poll(() => page.evaluate('changedProperties()')).toEqual([]);
  });
});
