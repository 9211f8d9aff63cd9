import { expect, modernBuild, onApp } from '../../support/index.ts';
import { openEveryTab } from './open-every-tab.ts';

onApp(modernBuild, ({ test }) => {
  test('opening every tab runs, creates, fetches and logs nothing', async ({
    page,
    panel,
    app,
    devtools,
  }) => {
    const state = async () => [
      await page.evaluate('[fixture.counts, fixture.instantiated()]'),
      [...app.requests],
      devtools.console.map(({ text }) => text.slice(0, 300)),
    ];
    const before = await state();
    await openEveryTab(panel, 2);
    expect(await state()).toEqual(before);
  });
});
