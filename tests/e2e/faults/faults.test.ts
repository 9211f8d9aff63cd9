import { limits } from '../../../extension/protocol/limits.ts';
import { breakOpeningApps, plantFaults, takePlantedFaults } from '../../contract/faults/plant-faults.ts';
import { expect, modernBuild, onApp, openApp } from '../../support/index.ts';
import { copyReport } from '../info/copy-report.ts';

onApp(modernBuild, ({ test }) => {
  test('our own errors show in Info, in the report, and in place of an app that fails to open', async ({
    page,
    panel,
    app,
    errors,
  }) => {
    const section = panel.getByRole('region', { name: 'Errors in Emberscope' });
    const summaries = () => section.locator('summary').allInnerTexts();
    await panel.openTab('Info');
    await panel.view.getByRole('table', { name: 'Application' }).waitFor();
    expect(await section.count()).toBe(0);

    const withSecret = 'Planted <b>at</b> https://api.test/?token=hidden';
    await plantFaults(page, [withSecret, withSecret]);
    errors.allow('Planted in the panel');
    await panel.evaluate(() => {
      reportError(new Error('Planted in the panel'));
      void Promise.reject(new Error('Planted in the panel, in a promise'));
    });
    await expect
      .poll(summaries)
      .toEqual([
        'Planted <b>at</b> https://api.test/?token=•••••• 2 times in the page',
        'Planted in the panel once in the panel',
        'Planted in the panel, in a promise once in the panel',
      ]);
    await section.locator('summary').first().click();
    expect(await section.innerText()).toMatch(/at .*agent\.js/);
    expect(await section.innerText()).not.toContain('hidden');

    await panel.getByRole('checkbox', { name: 'Show secrets' }).check();
    await expect.poll(summaries).toContain(`${withSecret} 2 times in the page`);
    const report = await copyReport(panel);
    expect(report).toMatch(
      /format 1\n.*Optional features.*\n {4}Errors in Emberscope\n {6}Planted <b>.*\(2 times in the page\)\n.*agent\.js.*\(once in the panel\)/s,
    );
    expect(report).not.toContain('hidden');

    await panel.evaluate((count) => {
      for (let index = 0; index < count; index++) reportError(new Error(`Planted in the panel ${index}`));
    }, 2 * limits.faults);
    await expect.poll(summaries).toHaveLength(1 + limits.faults);

    await openApp(page, { ...app, url: app.page('/broken', `<body>${breakOpeningApps}${app.scripts}`) });
    await panel.getByText('Emberscope could not open an app on this page').waitFor();
    expect((await summaries())[0]).toContain('Planted while opening the app');
    expect(await copyReport(panel)).toMatch(/format 1\n.*Browser: .*Planted while opening the app/s);
    await page.evaluate('repair()');
    await panel.status.getByText('production').waitFor();
    expect(takePlantedFaults(errors)).not.toEqual([]);
  });

  test.fails(
    'a fault in the agent fails the test during which it happens',
    { retry: 0 },
    async ({ page }) => {
      await plantFaults(page, ['Planted and not expected']);
    },
  );
});
