import { button, change, openRecord, property, shows, textOf } from './data-steps.ts';
import {
  addAlbums,
  inApp,
  kept,
  openRequest,
  openRequests,
  pane,
  raw,
  requestRow,
} from './requests-steps.ts';
import { contract, expect } from '../support/index.ts';

/** Notes the order of callbacks, and how many microtasks lie between a save and the app hearing of it. */
const flow = `(async () => {
  const store = fixture.store();
  const events = [];
  const find = (id) => (store.peekAll ? store.findRecord('post', id, { reload: true }) : store.find('post', id));
  const note = (name, start) => new Promise((done) => fixture.run(() => {
    start().then(() => done(events.push(name + ' fulfilled')), () => done(events.push(name + ' rejected')));
  }));
  await note('missing', () => find(String(window.nextId = (window.nextId ?? 500) + 1)));
  await note('reload', () => fixture.peek('post', 2).reload());

  const adapter = store.adapterFor(store.peekAll ? 'post' : store.modelFor('post'));
  for (const succeeds of [true, false]) {
    window.answer = () => (succeeds ? Promise.resolve() : Promise.reject(new Error('Refused')));
    let ticks = 0;
    const tick = () => ++ticks < 200 && queueMicrotask(tick);
    tick();
    await note('save', () => fixture.peek('post', 1).save());
    events.push(ticks);
    await new Promise((done) => setTimeout(done));
  }

  const unhandled = new Promise((done) => addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    done(event.reason.message);
  }, { once: true }));
  adapter.updateRecord();
  return [...events, await unhandled];
})()`;

contract('Requests', ({ test: anyTest, build }) => {
  const test = anyTest.runIf(build.traits.store);
  const { jsonApi } = build.traits;
  const find = jsonApi ? 'findRecord' : 'find';

  test('a request shows its call, its HTTP, and what was dropped or refused', async ({
    page,
    panel,
    app,
  }) => {
    const attributes = { title: 'Blue', release_year: 1971 };
    const json = jsonApi
      ? { data: { type: 'albums', id: '1', attributes } }
      : { album: { id: 1, ...attributes } };
    app.mock('GET', '/api/albums/1', () => ({ json }));
    await addAlbums(page);
    await openRequests(panel);

    expect(await inApp(page, `find('album', '1')`)).toBe('fulfilled');
    await openRequest(
      panel,
      'album 1',
      new RegExp(`^${find} album 1 1 dropped GET /api/albums/1 200 [\\d.]+ m?s album 1$`),
    );
    await shows(raw(panel), /title "Blue" release_year 1971 dropped releaseYear did not get it/);
    await shows(kept(panel), /album 1 title "Blue" releaseYear (null )?stayed empty sent as release_year/);

    expect(await inApp(page, `find('post', '99')`)).toBe('rejected');
    await shows(requestRow(panel, 'post 99'), /GET \/api\/posts\/99 404/);
    await change(page, 'post', '1', 'title', '');
    expect(await inApp(page, `fixture.peek('post', 1).save()`)).toBe('rejected');
    await openRequest(
      panel,
      'updateRecord',
      /^updateRecord post 1 (PUT|PATCH) \/api\/posts\/1 422 .* post 1$/,
    );
    await shows(raw(panel), /must not be empty.* Sent/);
    await inApp(page, `fixture.get(fixture.peek('post', 1), 'comments')`);
    await shows(requestRow(panel, /comment 1/), /GET \/api\/comments\S* 200 .*comment 1/);
  });

  test('a record tells where it came from and how it changed, from the boot on', async ({ page, panel }) => {
    await openRequests(panel);
    await page.evaluate(`fixture.visit('/posts/4')`);
    await button(panel, 'Reload and record').click();
    await page.locator('.post h2').waitFor();
    await expect
      .poll(() => page.evaluate(`performance.getEntriesByType('navigation')[0].type`).catch(() => ''))
      .toBe('reload');
    await page.locator('.post h2').waitFor();
    await shows(requestRow(panel, 'post 4'), new RegExp(`^${find} post 4 GET /api/posts/4 200`));

    await page.evaluate(`void fixture.create('post', { title: 'Fresh' })`);
    await change(page, 'post', '4', 'title', 'Edited');
    await button(panel, 'Records').click();
    await openRecord(panel, 'post', 'Fresh');
    await shows(
      property(panel, 'from'),
      /createRecord.* in the route posts?\.?post|createRecord.* in the route post/,
    );
    await openRecord(panel, 'post', 'Edited');
    await shows(property(panel, 'from'), `${find} post 4`);
    await shows(panel.inspector, '"edit" title: "From the server" → "Edited"');
    await page.evaluate(`void fixture.push('post', [{ id: '2', title: 'Pushed' }])`);
    await openRecord(panel, 'post', 'Pushed');
    await shows(property(panel, 'from'), '"push"');
    await shows(panel.inspector, '"push" title: "Routing basics" → "Pushed"');
  });

  test('recording changes no result, no order and no unhandled rejection', async ({
    page,
    panel,
    errors,
  }) => {
    errors.allow(/Refused/);
    await page.evaluate(`{
        const store = fixture.store();
        store.adapterFor(store.peekAll ? 'post' : store.modelFor('post')).updateRecord = () => window.answer();
        void 0;
      }`);
    await page.evaluate(flow);
    const unwatched = await page.evaluate(flow);
    await openRequests(panel);
    expect(await page.evaluate(flow)).toEqual(unwatched);
    expect(unwatched).toEqual(
      expect.arrayContaining(['missing rejected', 'save fulfilled', 'save rejected', 'Refused']),
    );
    await shows(requestRow(panel, 'updateRecord post 1'), /done .* failed/);
  });

  const hasHandlers = build.traits.store && build.traits.lazyStore;
  anyTest.runIf(hasHandlers)(
    'a request through the request manager shows too',
    async ({ page, panel, app }) => {
      const attributes = { title: 'Blue', 'release-year': 1971 };
      app.mock('GET', '/albums', () => ({ json: { data: [{ type: 'album', id: '1', attributes }] } }));
      app.mock('GET', '/gone', () => ({ status: 404, json: { errors: [{ title: 'Long gone' }] } }));
      await addAlbums(page);
      await openRequests(panel);
      await inApp(page, `store.request({ op: 'query', url: '/albums?page=1', method: 'GET' })`);
      await openRequest(panel, 'query', /^query 1 dropped GET \/albums\?page=1 200 .* album 1$/);
      await shows(pane(panel), 'Dropped: album.release-year. Stayed empty: album.releaseYear.');
      await shows(pane(panel), /^query GET \/albums\?page=1 [\d.]+ m?s /);
      expect(await inApp(page, `store.request({ url: '/gone' })`)).toBe('rejected');
      await openRequest(panel, '/gone', /^request GET \/gone 404/);
      await expect.poll(() => textOf(raw(panel))).toContain('Long gone');
    },
  );
});
