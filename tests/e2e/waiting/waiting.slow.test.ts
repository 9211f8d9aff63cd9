import { expect, onApp, onBlankPage } from '../../support/index.ts';
import { tabNames } from '../../../extension/protocol/tabs.ts';

onApp('addons-7.4', ({ test }) => {
  test('a task is listed, opened and cancelled from its row', async ({ page, panel }) => {
    await panel.openTab('Waiting');
    await panel.view.getByText('Nothing is pending. Emberscope looked at transitions').waitFor();
    await page.evaluate(`fixture.visit('/dropped-task')`);
    await page.locator('.dropped-task button').click();
    await page.locator('.dropped-task button').click();

    const row = panel.view.getByRole('row').filter({ hasText: '<DroppedTask>.save' });
    await expect.poll(() => row.innerText()).toContain('drop · 1 running · 1 dropped');
    await panel.getByRole('tab', { name: 'Waiting (1)' }).waitFor();
    for (const name of tabNames) await panel.getByRole('tab', { name: new RegExp(`^${name}`) }).waitFor();
    expect(await panel.getByRole('combobox', { name: 'More tabs' }).count()).toBe(0);

    await row.getByRole('button', { name: 'Show' }).click();
    await expect.poll(() => row.innerText()).toContain('start');
    await row.getByRole('button', { name: '<DroppedTask>.save' }).click();
    await expect.poll(() => panel.inspector.innerText()).toContain('Task save (running)');
    await row.getByRole('button', { name: 'Cancel' }).click();
    await panel.view.getByText('Nothing is pending').waitFor();
  });
});

onBlankPage(
  'A test page',
  ({ test }) => {
    test('a QUnit test that hangs is explained', async ({ page, panel, serve }) => {
      const app = await serve.app('addons-7.4-tests');
      await page.goto(`${app.url}?filter=a click that never settles`);
      await page.locator('.never-settles').waitFor();
      await panel.openTab('Waiting');
      await expect
        .poll(() => panel.view.getByRole('status').first().innerText())
        .toContain(
          'Running the test “Hanging: a click that never settles”. Not settled: settled() waits for 1 test waiter and 2 run-loop timers.',
        );
      await panel.view.getByRole('button', { name: 'Show only these' }).click();
      const rows = panel.view.getByRole('row').filter({ hasText: /launchpad:upload|later|running/ });
      await expect.poll(() => rows.count()).toBe(3);

      await rows.first().getByText('waiter', { exact: true }).click();
      const details = panel.view.getByRole('region', { name: 'Details' });
      await expect.poll(() => details.innerText()).toMatch(/app\/components\/never-settles\.js:\d+/);
      await panel.view.getByRole('button', { name: 'Show', exact: true }).first().click();
      for (const index of [0, 1, 2])
        await expect
          .poll(() => rows.nth(index).innerText())
          .toMatch(/app\/components\/never-settles\.js:\d+/);
    });
  },
  { apps: ['addons-7.4-tests'] },
);

onApp('demo', ({ test }) => {
  test('the player’s task shows while a song plays', async ({ page, panel, app }) => {
    await page.goto(`${app.origin}/albums/1`);
    await panel.openTab('Waiting');
    await panel.view.getByText('Nothing is pending').waitFor();
    await page.getByRole('button', { name: 'Play album' }).click();
    const row = panel.view.getByRole('row').filter({ hasText: 'restartable' });
    await expect.poll(() => row.innerText()).toContain('service:player.clock');
    await page.getByRole('button', { name: 'Pause' }).click();
    await panel.view.getByText('Nothing is pending').waitFor();
  });
});
