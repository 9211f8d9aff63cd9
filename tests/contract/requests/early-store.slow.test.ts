import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchRecords } from '../data/steps.ts';
import { defineBareRoute, recordTimeline, visit } from '../timeline/steps.ts';
import { addAlbums, runInApp, setAttribute } from './app-steps.ts';
import { recordRequests, watchRequests } from './steps.ts';

/** Makes the store use this adapter for albums, as `registerAdapter` does before the store exists. */
const albumAdapter = (adapter: string) =>
  `fixture.store().adapterForType(Album); fixture.store()._adaptersMap.set(Album, ${adapter}.create())`;

/** Returns the order in which a record's events and promises reach the app during a reload and a save. */
const observeCallbacks = `(async () => {
  const post = fixture.peek('post', 2);
  const events = [];
  const observe = (name) => new Promise((done) => fixture.run(() => {
    for (const event of ['didReload', 'didUpdate']) post.one(event, () => events.push(event));
    if (name === 'save') post.incrementProperty('views');
    post[name]().then(() => done(events.push(name + ' fulfilled')));
    events.push(name + ' returned');
  }));
  await observe('reload');
  await observe('save');
  return [...new Set(events)];
})()`;

contractOn('1.0', ({ test }) => {
  test('each kind of request to the REST adapter is recorded, and the app sees no difference', async ({
    page,
    agent,
  }) => {
    const unrecorded = await page.evaluate(observeCallbacks);
    const requests = await recordRequests(agent);
    expect(await page.evaluate(observeCallbacks)).toEqual(unrecorded);
    await page.evaluate(`void fixture.run(() => App.Author.find())`);
    await runInApp(page, `App.Comment.find({ page: 1 })`);
    await runInApp(page, `(window.fresh = App.Post.createRecord({ title: 'Fresh' })).save()`);
    await runInApp(page, `(fresh.deleteRecord(), fresh.save())`);
    await expect
      .poll(requests.lines)
      .toEqual([
        'find post 2: GET /api/posts/2 200 fulfilled [post 2]',
        'updateRecord post 2: PUT /api/posts/2 200 fulfilled [post 2]',
        'findAll author: GET /api/authors 200 fulfilled [author 1, author 2]',
        'findQuery comment {page: 1}: GET /api/comments?page=1 200 fulfilled [comment 1, comment 2]',
        'createRecord post: POST /api/posts 201 fulfilled [post 101]',
        'deleteRecord post 101: DELETE /api/posts/101 204 fulfilled [post 101]',
      ]);
  });

  test('the fixture adapter answers later, with no promise and no HTTP', async ({ page, agent, boot }) => {
    await boot();
    await addAlbums(
      page,
      `Album.FIXTURES = [{ id: 1, title: 'Blue', releaseYear: 1971 }]; ${albumAdapter('DS.FixtureAdapter')}`,
    );
    const requests = await recordRequests(agent);
    await page.evaluate(`void fixture.run(() => App.Album.find())`);
    const all = await requests.open('findAll album: fulfilled [album 1]');
    expect(await all.keptText()).toContain('title "Blue" releaseYear 1971');
    await setAttribute(page, 'album', '1', 'title', 'Hejira');
    await runInApp(page, `fixture.peek('album', 1).save()`);
    await requests.open('updateRecord album 1: fulfilled [album 1]');
  });

  test("an app's own adapter may load records itself, ignore an error, or abort through jQuery", async ({
    page,
    agent,
    app,
    boot,
  }) => {
    await boot();
    app.mock('GET', '/albums/1', () => ({ json: { id: 1, title: 'Blue' } }));
    app.mock('GET', '/albums/2', () => ({ status: 500, json: {} }));
    app.mock('GET', '/albums/3', () => new Promise<never>(() => {}));
    const adapter = `DS.Adapter.extend({
      find(store, type, id) {
        window.xhr = $.getJSON('/albums/' + id, (json) => Ember.run(() => store.load(type, json)));
      },
    })`;
    await addAlbums(page, albumAdapter(adapter));
    const requests = await recordRequests(agent);
    await page.evaluate(`fixture.run(() => [1, 2, 3].forEach((id) => App.Album.find(id))); void xhr.abort()`);
    const failed = 'find album 2: GET /albums/2 500 rejected []';
    await expect
      .poll(requests.lines)
      .toEqual([
        'find album 1: GET /albums/1 200 fulfilled [album 1]',
        failed,
        'find album 3: GET /albums/3 cancelled []',
      ]);
    expect(await watchRequests(agent, { problemsOnly: true }).lines()).toEqual([failed]);
  });

  test('a bulk commit is one request', async ({ page, agent, app, boot }) => {
    await boot();
    app.mock('PUT', '/api/posts/bulk', () => ({ status: 204 }));
    await page.evaluate(`void fixture.store().get('_adapter').set('bulkCommit', true)`);
    const requests = await recordRequests(agent);
    for (const id of ['1', '2']) await setAttribute(page, 'post', id, 'views', 0);
    await page.evaluate(`void fixture.run(() => fixture.store().commit())`);
    await expect
      .poll(requests.lines)
      .toEqual(['updateRecords post 1, 2: PUT /api/posts/bulk 204 fulfilled []']);
  });

  test('JSON that no record has read shows as the app will read it, or as unknown', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    await page.evaluate(`{
      App.Disc = DS.Model.extend({ name: DS.attr('string'), playCount: DS.attr('number'), tags: DS.attr('list') });
      Ember.Namespace.processAll();
      const Adapter = DS.RESTAdapter.extend();
      Adapter.map('App.Disc', { name: { key: 'TITLE' } });
      Adapter.registerTransform('list', { deserialize: (text) => (window.wasTransformed = text.split(',').join(' and ')) });
      fixture.store().adapterForType(App.Disc);
      fixture.store()._adaptersMap.set(App.Disc, Adapter.create());
      fixture.load('disc', [{ id: 1, TITLE: 'Blue', name: 'Wrong', play_count: '12', tags: 'folk,pop' }]);
    }`);
    const disc = await (await watchRecords(agent, 'disc')).inspect('Blue');
    expect((await disc.row('playCount')).value).toMatchObject({ type: 'number', text: '12' });
    expect(await disc.text('tags')).toBe('(...)');
    expect(await page.evaluate('window.wasTransformed')).toBeUndefined();
    await disc.evaluate('tags');
    await expect.poll(() => disc.text('tags')).toBe('folk and pop');
  });

  test('the Timeline names the route whose `events` handled an action, and a URL that matched nothing', async ({
    page,
    agent,
    boot,
    errors,
  }) => {
    errors.allow(/Assertion failed/);
    await boot();
    await defineBareRoute(page, '{ events: { wave() {} } }');
    await visit(page, '/bare');
    const timeline = await recordTimeline(agent);
    await page.evaluate(`fixture.run(() => fixture.lookup('controller:bare').send('wave'))`);
    await page.evaluate(`fixture.visit('/nowhere').catch(() => {})`);
    await timeline.expectLines('wave: handled by route:bare', 'bare → /nowhere: failed');
  });
});
