import { contract, expect } from '../../support/protocol/index.ts';
import { addAlbums, runInApp, setAttribute } from './app-steps.ts';
import { changesOf, inspectRecord, originOf, recordRequests, watchRequests } from './steps.ts';

const postAdapter = `fixture.store().adapterFor(fixture.store().peekAll ? 'post' : fixture.store().modelFor('post'))`;

/** Returns the order of the app's callbacks, and how many microtasks pass between a save and its callback. */
const observeCallbacks = `(async () => {
  const store = fixture.store();
  const events = [];
  const find = (id) => (store.peekAll ? store.findRecord('post', id, { reload: true }) : store.find('post', id));
  const observe = (name, start) => new Promise((done) => fixture.run(() => {
    start().then(() => done(events.push(name + ' fulfilled')), () => done(events.push(name + ' rejected')));
  }));
  await observe('missing', () => find(String(window.nextId = (window.nextId ?? 500) + 1)));
  await observe('reload', () => fixture.peek('post', 2).reload());

  for (const succeeds of [true, false]) {
    window.respond = () => (succeeds ? Promise.resolve() : Promise.reject(new Error('Refused')));
    let ticks = 0;
    const tick = () => ++ticks < 200 && queueMicrotask(tick);
    tick();
    await observe('save', () => fixture.peek('post', 3).save());
    events.push(ticks);
    await new Promise((done) => setTimeout(done));
  }

  const unhandled = new Promise((done) => addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    done(event.reason.message);
  }, { once: true }));
  ${postAdapter}.updateRecord();
  return [...events, await unhandled];
})()`;

contract(
  'Requests',
  ({ test, build }) => {
    const { jsonApi, earlyStore, lazyStore: hasRequestManager } = build.traits;
    const find = jsonApi ? 'findRecord' : 'find';

    // Ember Data 0.13's adapters return no promise of a payload, so `early-store.slow.test.ts` compares its callbacks.
    // This test comes first, because it compares with an app that has never been recorded.
    if (!earlyStore)
      test('recording changes no result, no order and no unhandled rejection', async ({
        page,
        agent,
        errors,
      }) => {
        errors.allow(/Refused/);
        await page.evaluate(`void (${postAdapter}.updateRecord = () => window.respond())`);
        await page.evaluate(observeCallbacks);
        const unrecorded = await page.evaluate(observeCallbacks);
        expect(unrecorded).toEqual(
          expect.arrayContaining(['missing rejected', 'save fulfilled', 'save rejected', 'Refused']),
        );

        await agent.call('requests.begin', {});
        const requests = watchRequests(agent);
        await requests.lines();
        expect(await page.evaluate(observeCallbacks)).toEqual(unrecorded);
        const saves = async () =>
          (await requests.lines()).filter((line) => line.startsWith('updateRecord post 3'));
        await expect
          .poll(saves)
          .toEqual(['updateRecord post 3: fulfilled [post 3]', 'updateRecord post 3: rejected [post 3]']);

        await agent.record('requests', 'stop');
        await page.evaluate(`delete ${postAdapter}.updateRecord`);
      });

    test('a request shows its call, its HTTP, and what was dropped or refused', async ({
      page,
      agent,
      app,
    }) => {
      // Ember Data 0.13 is the only one that expects underscores.
      const wrongKey = earlyStore ? 'releaseYear' : 'release_year';
      const attributes = { title: 'Blue', [wrongKey]: 1971 };
      const json = jsonApi
        ? { data: { type: 'albums', id: '1', attributes } }
        : { album: { id: 1, ...attributes } };
      app.mock('GET', '/api/albums/1', () => ({ json }));
      await addAlbums(page);
      const requests = await recordRequests(agent);

      expect(await runInApp(page, `find('album', '1')`)).toBe('fulfilled');
      const album = await requests.open(
        `${find} album 1: GET /api/albums/1 200 fulfilled, 1 dropped [album 1]`,
      );
      expect(album.row.durationMs).toBeGreaterThanOrEqual(0);
      expect(await album.rawText()).toContain(
        `title "Blue" ${wrongKey} 1971 dropped releaseYear did not get it`,
      );
      expect(await album.keptText()).toMatch(
        new RegExp(`album 1 title "Blue" releaseYear (null )?stayed empty sent as ${wrongKey}`),
      );

      expect(await runInApp(page, `find('post', '99')`)).toBe('rejected');
      await requests.open(`${find} post 99: GET /api/posts/99 404 rejected []`);

      await setAttribute(page, 'post', '1', 'title', '');
      expect(await runInApp(page, `fixture.peek('post', 1).save()`)).toBe('rejected');
      const save = await requests.open(
        /^updateRecord post 1: (PUT|PATCH) \/api\/posts\/1 422 rejected \[post 1]$/,
      );
      expect(await save.rawText()).toMatch(/must not be empty.* Sent/);

      await runInApp(page, `fixture.get(fixture.peek('post', 1), 'comments')`);
      await requests.open(/GET \/api\/comments\S* 200 fulfilled \[comment 1/);
    });

    if (hasRequestManager) {
      test('a request through the RequestManager is recorded too', async ({ page, agent, app }) => {
        const attributes = { title: 'Blue', 'release-year': 1971 };
        app.mock('GET', '/albums', () => ({ json: { data: [{ type: 'album', id: '2', attributes }] } }));
        app.mock('GET', '/gone', () => ({ status: 404, json: { errors: [{ title: 'Long gone' }] } }));
        await addAlbums(page);
        const requests = await recordRequests(agent);

        await runInApp(page, `store.request({ op: 'query', url: '/albums?page=1', method: 'GET' })`);
        const query = await requests.open('query: GET /albums?page=1 200 fulfilled, 1 dropped [album 2]');
        expect(await query.details()).toMatchObject({
          row: { call: 'query', method: 'GET', url: '/albums?page=1', durationMs: expect.any(Number) },
          warnings: ['Dropped: album.release-year.', 'Stayed empty: album.releaseYear.'],
        });

        expect(await runInApp(page, `store.request({ url: '/gone' })`)).toBe('rejected');
        const gone = await requests.open('request: GET /gone 404 rejected []');
        expect(await gone.rawText()).toContain('Long gone');
      });
    }

    test('a record shows where it came from and how it changed, from the boot on', async ({
      page,
      agent,
    }) => {
      await page.evaluate(`fixture.visit('/posts/4')`);
      await agent.reloadAndRecord('requests');
      await watchRequests(agent).open(`${find} post 4: GET /api/posts/4 200 fulfilled [post 4]`);
      await expect.poll(() => page.evaluate(`document.querySelector('.post h2') !== null`)).toBe(true);

      await page.evaluate(`void fixture.create('post', { title: 'Fresh' })`);
      const created = await inspectRecord(agent, 'post', 'Fresh');
      expect(await originOf(created)).toMatch(/^createRecord in the route post/);
      agent.closeFeeds();

      await setAttribute(page, 'post', '4', 'title', 'Edited');
      const edited = await inspectRecord(agent, 'post', 'Edited');
      expect(await originOf(edited)).toContain(`${find} post 4`);
      await expect.poll(() => changesOf(edited)).toContain('edit title: "From the server" → "Edited"');
      agent.closeFeeds();

      await page.evaluate(`void fixture.push('post', [{ id: '2', title: 'Pushed' }])`);
      const pushed = await inspectRecord(agent, 'post', 'Pushed');
      expect(await pushed.text('from')).toBe('push');
      await expect.poll(() => changesOf(pushed)).toContain('push title: "Routing basics" → "Pushed"');
    });
  },
  { only: (build) => build.traits.store },
);
