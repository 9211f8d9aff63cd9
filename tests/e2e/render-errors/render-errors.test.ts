import * as mistakes from '../../contract/render-errors/mistakes.ts';
import { expect, onApp } from '../../support/index.ts';
import { details, findings, selectFinding } from '../problems/problems-tab.ts';

onApp('3.28', ({ test }) => {
  test('a panel that is opened after a crash marks the row, and the finding leads back to it', async ({
    page,
    panel,
    devtools,
    errors,
  }) => {
    errors.allow('Broken on purpose');
    await devtools.closeDevTools();
    await page.evaluate(mistakes.thirdItem(true));
    await expect.poll(() => errors.page).toHaveLength(1);
    await devtools.reopen();

    await expect
      .poll(() => panel.view.getByRole('alert').innerText())
      .toContain('cannot render until it is reloaded');
    const row = panel.view.getByRole('treeitem').filter({ hasText: 'Broken on purpose' });
    expect(await row.innerText()).toContain('<ListItem>');
    await row.getByRole('button', { name: 'Show problem' }).click();
    await expect.poll(() => findings(panel)).toEqual(['<ListItem> threw while rendering: Broken on purpose']);
    expect(await selectFinding(panel, 'Broken on purpose')).toContain('before the panel was opened');
    await expect.poll(() => details(panel).textContent()).toMatch(/Where.*x-counter/);

    await details(panel).getByRole('button', { name: 'outlet index' }).click();
    await expect
      .poll(() => panel.view.getByRole('treeitem', { selected: true }).innerText())
      .toContain('index');
  });

  test('"Pause on uncaught exceptions" still stops where the app threw', async ({
    page,
    panel,
    devtools,
    errors,
  }) => {
    errors.allow('Broken on purpose');
    await panel.view.getByRole('treeitem').first().waitFor();
    const chromium = devtools.chromium();
    const session = await chromium.context.newCDPSession(chromium.page);
    const pausedIn: string[] = [];
    session.on('Debugger.paused', ({ callFrames }) => {
      pausedIn.push(callFrames[0].functionName);
      void session.send('Debugger.resume');
    });
    await session.send('Debugger.enable');
    await session.send('Debugger.setPauseOnExceptions', { state: 'uncaught' });
    await page.evaluate(mistakes.thirdItem(true));
    await expect.poll(() => errors.page).toHaveLength(1);
    await session.detach();
    expect(pausedIn).toEqual([expect.stringContaining('broken')]);
  });
});
