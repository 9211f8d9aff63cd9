import {
  addAlbums,
  queryRecords,
  queryWithSecrets,
  runInApp,
  setAttribute,
  stubQueryRecord,
} from '../../contract/requests/app-steps.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import {
  button,
  expectText,
  keptByStore,
  openRequests,
  rawPayload,
  requestPane,
  requestRow,
  requestRows,
  selectRequest,
} from './steps.ts';

onApp(modernBuild, ({ test }) => {
  test('a user finds a dropped key, follows its record, filters the list and reveals a secret', async ({
    page,
    panel,
    app,
  }) => {
    const attributes = { title: 'Blue', release_year: 1971 };
    app.mock('GET', '/api/albums/1', () => ({ json: { data: { type: 'albums', id: '1', attributes } } }));
    await addAlbums(page);
    await openRequests(panel);
    await runInApp(page, `find('album', '1')`);
    await selectRequest(
      panel,
      'album 1',
      /^findRecord album 1 1 dropped GET \/api\/albums\/1 200 [\d.]+ m?s album 1$/,
    );
    await expectText(
      requestPane(panel),
      /^findRecord album 1 GET \/api\/albums\/1 [\d.]+ m?s Dropped.*: album.release_year. Stayed empty: album.releaseYear./,
    );
    await expectText(rawPayload(panel), 'title "Blue" release_year 1971 dropped releaseYear did not get it');
    await expectText(
      keptByStore(panel),
      'album 1 title "Blue" releaseYear stayed empty sent as release_year',
    );

    await keptByStore(panel).getByRole('button', { name: 'album 1' }).click();
    await setAttribute(page, 'album', '1', 'title', 'Court');
    await expectText(
      panel.inspector,
      /from findRecord album 1 .* Recent changes 1 .*"edit" title: "Blue" → "Court"/,
    );

    await queryWithSecrets(page, app);
    await selectRequest(panel, 'query album', /password=•+ 404/);
    await expectText(requestPane(panel), '404');
    expect(await panel.evaluate(() => document.body.innerHTML)).not.toContain('hunter2');
    await selectRequest(panel, 'query song', /access_token%5D=•+&page=2 200/);
    await expectText(keptByStore(panel), /name "<b>River<\/b>" apiKey •+/);
    await expectText(rawPayload(panel), /api-key •+/);
    expect(await panel.evaluate(() => document.body.innerHTML)).not.toContain('hunter2');
    await button(panel, 'Reveal secrets').click();
    await expectText(keptByStore(panel), 'apiKey "hunter2"');
    await expectText(requestRow(panel, 'query song'), 'access_token%5D=hunter2');

    await panel.getByRole('checkbox', { name: 'Problems only' }).click();
    await expect.poll(() => requestRows(panel).count()).toBe(2);
    await panel.search.fill('404');
    await expectText(requestRows(panel), /^query album /);
  });

  test('the list shows each state of a request, and Stop holds until Reload and record', async ({
    page,
    panel,
    app,
  }) => {
    await stubQueryRecord(page);
    await page.evaluate(
      `void (fixture.store().adapterFor('post').query = () => Promise.reject(new Error('Refused')))`,
    );
    await openRequests(panel);
    await setAttribute(page, 'post', '1', 'title', 'slow');
    const saved = runInApp(page, `fixture.peek('post', 1).save()`);
    await expectText(requestRow(panel, 'updateRecord'), 'PATCH /api/posts/1 pending');
    await app.release();
    await saved;
    await runInApp(page, `store.query('post', {})`);
    await queryRecords(page, 1);
    await expectText(requestRows(panel), /no HTTP seen failed .* no HTTP seen done/);

    const data = Array.from({ length: 1200 }, (_, id) => ({ type: 'tags', id: `${id}`, attributes: {} }));
    app.mock('GET', '/api/tags', () => ({ json: { data } }));
    await runInApp(page, `all('tag')`);
    await selectRequest(panel, 'findAll', /200 .* 1,200 records$/);
    await expectText(requestPane(panel), 'so it was cut. The first 200 of 1,200 records are compared.');
    await requestRow(panel, 'updateRecord').getByRole('button', { name: 'post 1' }).click();
    await expectText(panel.inspector, '"edit" title: "Hello Ember" → "slow"');
    await queryRecords(page, 300);
    await expectText(panel.view, '4 oldest dropped');

    await button(panel, 'Stop').click();
    await panel.openTab('Routes');
    await panel.openTab('Data');
    await expectText(requestRows(panel), 'queryRecord post');
    await button(panel, 'Record').waitFor();

    await page.evaluate(`fixture.visit('/posts/4')`);
    await button(panel, 'Reload and record').click();
    await expectText(requestRows(panel), /^findRecord post 4 GET \/api\/posts\/4 200/);
  });
});
