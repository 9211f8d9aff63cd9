import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { counterRow, waitForNoApp } from './steps.ts';

onApp('3.28', ({ test }) => {
  test('the panel keeps its state across a restart of the worker, a reload, and leaving and coming back', async ({
    page,
    panel,
    serve,
    devtools,
  }) => {
    const inspector = inspectorOf(panel);
    await counterRow(panel).click();
    await inspector.row('count').waitFor();
    await devtools.stopWorker();
    await inspector.send();
    await expect.poll(() => page.evaluate('window.$E === fixture.counter')).toBe(true);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.poll(() => inspector.value('count').innerText()).toBe('1');

    await panel.openTab('Data');
    await panel.getByRole('option', { name: /^post/ }).click();
    await panel.search.fill('basics');
    await panel.view.getByRole('row').filter({ hasText: 'Routing basics' }).click();
    await panel.inspector.getByRole('heading', { name: 'post 2' }).waitFor();
    const elsewhere = await serve.pages({ '/': '<body>Elsewhere' });
    async function leaveAndComeBack() {
      await page.goto(elsewhere.url);
      await waitForNoApp(panel);
      await page.goBack();
    }
    for (const navigate of [() => page.reload(), leaveAndComeBack]) {
      await inspector.edit('views', '46');
      await expect.poll(() => inspector.value('views').innerText()).toBe('46');
      await navigate();
      await expect.poll(() => inspector.value('views').innerText()).toBe('45');
      expect(await panel.search.inputValue()).toBe('basics');
      expect(await panel.view.getByRole('row', { selected: true }).innerText()).toContain('Routing basics');
    }
  });
});

onApp(
  modernBuild,
  ({ test }) => {
    test('a page that comes back from the back/forward cache is inspected again', async ({
      page,
      panel,
      app,
    }) => {
      const elsewhere = app.page('/elsewhere', '<body>Elsewhere', { 'cache-control': 'private' });
      await page.goto(
        app.page('/cached', `<body><div id="app"></div>${app.scripts}`, { 'cache-control': 'private' }),
      );
      await page.getByRole('button', { name: 'Add' }).click();
      await counterRow(panel).click();
      await inspectorOf(panel).row('count').waitFor();
      await page.goto(elsewhere);
      await waitForNoApp(panel);
      await page.evaluate('void setTimeout(() => history.back())');
      // The count is still 1 only if the page came from the cache.
      await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe('1');
    });
  },
  { open: false, backForwardCache: true },
);
