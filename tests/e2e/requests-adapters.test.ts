import { button, change, openModel, openRecord, property, shows, textOf } from './data-steps.ts';
import {
  addAlbums,
  inApp,
  kept,
  openRequest,
  openRequests,
  pane,
  raw,
  requestRow,
  requestRows,
} from './requests-steps.ts';
import { expect, onAppSlowly } from '../support/index.ts';

onAppSlowly('1.6', ({ test }) => {
  test('the fixture adapter has calls and records, and no HTTP', async ({ page, panel }) => {
    await addAlbums(
      page,
      `Album.FIXTURES = [{ id: 1, title: 'Blue', year: 1971 }, { id: 2, title: 'Hejira', releaseYear: 1976 }];
      register('adapter:album', DS.FixtureAdapter)`,
    );
    await openRequests(panel);
    await inApp(page, `all('album')`);
    await openRequest(panel, 'findAll', /^findAll album 1 dropped no HTTP seen done .* album 1 album 2$/);
    await shows(pane(panel), 'Dropped: album.year. Stayed empty: album.releaseYear.');
    await shows(kept(panel), 'album 2 title "Hejira" releaseYear 1976');
  });
});

onAppSlowly('todomvc', ({ test }) => {
  test('the localStorage adapter shows the boot and a save', async ({ page, panel }) => {
    await openRequests(panel);
    await button(panel, 'Reload and record').click();
    await openRequest(panel, 'findAll', /^findAll todo no HTTP seen done/);
    await shows(kept(panel), 'title "Buy milk"');
    await page.locator('#new-todo').fill('Water the plants');
    await page.locator('#new-todo').press('Enter');
    await shows(requestRow(panel, 'createRecord'), /^createRecord todo \w+ no HTTP seen done .* todo \w+$/);
  });
});

onAppSlowly('1.13', ({ test }) => {
  test("ActiveModel's snake case is kept, and its 422 shows", async ({ page, panel, app }) => {
    const album = { id: 1, title: 'Blue', release_year: 1971, song_ids: [5], author_id: 1, run_time: 36 };
    app.mock('GET', '/albums/1', () => ({
      json: { album, songs: [{ id: 5, name: 'River', api_key: null }] },
    }));
    app.mock('PUT', '/albums/1', () => ({
      status: 422,
      json: { errors: { release_year: ['is too late'] } },
    }));
    await addAlbums(
      page,
      `register('adapter:album', DS.ActiveModelAdapter);
      for (const type of ['album', 'song']) register('serializer:' + type, DS.ActiveModelSerializer.extend())`,
    );
    await openRequests(panel);
    await inApp(page, `find('album', '1')`);
    await openRequest(panel, 'find album', /1 dropped GET \/albums\/1 200 .* song 5 album 1$/);
    await shows(pane(panel), /Dropped by \S+: album.run_time. Raw/);
    await shows(kept(panel), /releaseYear 1971 songs \[5\] author 1/);
    await change(page, 'album', '1', 'releaseYear', 3000);
    await inApp(page, `fixture.peek('album', 1).save()`);
    await openRequest(panel, 'updateRecord', /PUT \/albums\/1 422/);
    await shows(raw(panel), /"is too late" Sent .* release_year 3000/);
  });
});

const rest = `const { default: Serializer, EmbeddedRecordsMixin } = require('@ember-data/serializer/rest');
  register('adapter:album', require('@ember-data/adapter/rest').default);
  for (const type of ['song', 'author']) register('serializer:' + type, Serializer.extend());
  register('serializer:album', Serializer.extend(EmbeddedRecordsMixin, {
    attrs: { songs: { embedded: 'always' }, releaseYear: 'year' },
  }))`;

onAppSlowly('3.28', ({ test }) => {
  test('REST pairs sideloaded and embedded records with their part of the payload', async ({
    page,
    panel,
    app,
  }) => {
    const album = {
      id: 1,
      title: 'Blue',
      year: '1971',
      author: 7,
      songs: [{ id: 5, name: 'River', mood: 'sad' }],
    };
    const json = { album, authors: [{ id: 7, name: 'Joni' }], reviews: [{ id: 1 }], meta: { total: 1 } };
    app.mock('GET', '/albums/1', () => ({ json }));
    await addAlbums(page, rest);
    await openRequests(panel);
    await inApp(page, `find('album', '1')`);
    await inApp(page, `find('post', '99')`);
    await inApp(page, `all('post')`);
    await openRequest(panel, 'findRecord album', /2 dropped .* album 1 song 5 author 7$/);
    await shows(pane(panel), 'Dropped by serializer:album: song.mood, reviews. Stayed empty: song.apiKey.');
    await shows(kept(panel), 'releaseYear 1971 songs ["5"] author "7"');
    await panel.screenshots('requests');
    await kept(panel).getByRole('button', { name: 'song 5' }).click();
    await shows(property(panel, 'from'), 'findRecord album 1');
    await panel.screenshot('requests-origin');

    await panel.getByRole('checkbox', { name: 'Problems only' }).click();
    await expect.poll(() => requestRows(panel).count()).toBe(2);
    await panel.search.fill(` ${app.origin}/API/posts/99 `);
    await shows(requestRows(panel), /^findRecord post 99 /);
  });

  test('secrets are masked in URLs, queries, payloads and errors until revealed', async ({
    page,
    panel,
    app,
  }) => {
    const song = { type: 'songs', id: '1', attributes: { name: '<b>River</b>', 'api-key': 'hunter2' } };
    app.mock('GET', '/api/songs', () => ({ json: { data: [song], meta: { next: '/songs?token=hunter2' } } }));
    await addAlbums(page);
    await openRequests(panel);
    await inApp(page, `store.query('album', { password: 'hunter2' })`);
    await inApp(page, `store.query('song', { filter: { access_token: 'hunter2' }, page: 2 })`);
    await openRequest(panel, 'query album', /password=•+ 404/);
    await shows(pane(panel), '404');
    expect(await textOf(panel.view)).not.toContain('hunter2');
    await openRequest(panel, 'query song', /access_token%5D=•+&page=2 200/);
    await shows(kept(panel), /name "<b>River<\/b>" apiKey •+/);
    await shows(raw(panel), /api-key •+/);
    expect(await panel.evaluate(() => document.body.innerHTML)).not.toContain('hunter2');
    await button(panel, 'Reveal secrets').click();
    await shows(kept(panel), 'apiKey "hunter2"');
    await shows(requestRow(panel, 'query song'), 'access_token%5D=hunter2');
  });

  test('a huge payload is cut with a note, and the log and the changes are bounded', async ({
    page,
    panel,
    app,
  }) => {
    const data = Array.from({ length: 3000 }, (_, id) => ({
      type: 'tags',
      id: `${id}`,
      attributes: { name: 'n'.repeat(id ? 1 : 1e6) },
    }));
    app.mock('GET', '/api/tags', () => ({ json: { data } }));
    await page.evaluate(
      `void (fixture.store().adapterFor('post').queryRecord = async () => ({ data: null }))`,
    );
    await openRequests(panel);
    await inApp(page, `all('tag')`);
    await openRequest(panel, 'findAll', /200 .* 3,000 records$/);
    await shows(
      pane(panel),
      'too large to keep whole, so it was cut. The first 200 of 3,000 records are compared.',
    );

    await inApp(page, `Promise.all(Array.from({ length: 320 }, (_, n) => store.queryRecord('post', { n })))`);
    await shows(panel.view, '21 oldest dropped');
    await page.evaluate(
      `for (let views = 1; views <= 50; views++) fixture.push('post', [{ id: '1', views }])`,
    );
    await button(panel, 'Records').click();
    await openRecord(panel, 'post', 'Hello Ember');
    await shows(panel.inspector, 'views: 49 → 50');
    await panel.inspector.getByRole('searchbox').fill(':');
    await shows(panel.inspector, 'views: 30 → 31');
    expect(await textOf(panel.inspector)).not.toContain('views: 29 → 30');
  });

  test('a save is pending until it is answered; edits, a roll back and the answer are changes', async ({
    page,
    panel,
    app,
  }) => {
    await openRequests(panel);
    await change(page, 'post', '1', 'title', 'slow');
    const saved = inApp(page, `fixture.peek('post', 1).save()`);
    await shows(requestRow(panel, 'updateRecord'), 'PATCH /api/posts/1 pending');
    await app.release();
    await saved;
    await requestRow(panel, 'updateRecord').getByRole('button', { name: 'post 1' }).click();
    await change(page, 'post', '1', 'views', 5);
    await shows(panel.inspector, '"edit" views: 120 → 5');
    await button(panel, 'Roll back').click();
    await shows(panel.inspector, '"revert" views: 5 → 120');

    const data = { type: 'posts', id: '1', attributes: { title: 'Tidy' } };
    app.mock('PATCH', '/api/posts/1', () => ({ json: { data } }));
    await change(page, 'post', '1', 'title', ' tidy');
    await inApp(page, `fixture.peek('post', 1).save()`);
    await shows(panel.inspector, /Recent changes 5 .*"updateRecord post 1" title: " tidy" → "Tidy"/);
    expect(await property(panel, 'from').count()).toBe(0);
  });

  test('a call to the adapter from outside the store gets no cause', async ({ page, panel }) => {
    await openRequests(panel);
    await inApp(
      page,
      `Promise.all([find('post', '4'), store.adapterFor('post').ajax('/api/tags', 'GET'), fetch('/api/authors')])`,
    );
    await openRequest(panel, '/api/tags', /^adapter.ajax GET \/api\/tags 200/);
    await shows(pane(panel), 'the cause is not known');
    expect(await requestRows(panel).count()).toBe(2);
  });

  test('Stop takes every wrapper away, and opening Data again does not undo it', async ({ page, panel }) => {
    const wrappers = `[fixture.store(), fixture.container, fixture.store().adapterFor('post'), fixture.store().serializerFor('post')]
      .map((each) => Object.getOwnPropertyNames(each).filter((key) => typeof Object.getOwnPropertyDescriptor(each, key).value === 'function'))
      .concat(String(fetch), String(XMLHttpRequest.prototype.open))`;
    const before = await page.evaluate(wrappers);
    await openRequests(panel);
    await inApp(page, `find('post', '4')`);
    await button(panel, 'Stop').click();
    await expect.poll(() => page.evaluate(wrappers)).toEqual(before);
    await panel.openTab('Routes');
    await panel.openTab('Data');
    await inApp(page, `all('post')`);
    await button(panel, 'Record').waitFor();
    await shows(requestRows(panel), /^findRecord post 4 [^]* post 4$/);
  });
});

onAppSlowly('demo-prod', ({ test }) => {
  test("the app's own handler may wait, change the URL and reshape the answer", async ({
    page,
    panel,
    app,
  }) => {
    const data = { type: 'gadgets', id: '1', attributes: { 'short-name': 'Fan', 'list-price': 9 } };
    app.mock('GET', '/v2/gadgets/1', () => ({ json: { data } }));
    await openRecord(panel, 'artist', 'The Marrow Lanterns');
    await button(panel, 'Send to console').click();
    await expect.poll(() => page.evaluate('Boolean(window.$E)')).toBe(true);
    await page.evaluate(`{
      const { store } = $E;
      const fields = ['shortName', 'colour'].map((name) => ({ kind: 'field', name }));
      store.schema.registerResource({ type: 'gadget', legacy: true, identity: { kind: '@id', name: 'id' }, fields });
      store.requestManager._handlers.splice(1, 0, new (class Reshape {
        async request({ request }, next) {
          await new Promise((done) => setTimeout(done));
          const { data } = (await next({ ...request, url: '/v2' + request.url })).content;
          return { data: { type: 'gadget', id: data.id, attributes: { shortName: data.attributes['short-name'] } } };
        }
      })());
    }`);
    await openRequests(panel);
    await page.evaluate(`void $E.store.request({ op: 'findRecord', url: '/gadgets/1' })`);
    await openRequest(panel, 'findRecord', /1 dropped GET \/v2\/gadgets\/1 200 .* gadget 1$/);
    await shows(pane(panel), 'Dropped: gadget.list-price. Stayed empty: gadget.colour.');
    await shows(raw(panel), 'short-name "Fan" list-price 9 dropped');

    await button(panel, 'Model').click();
    await openModel(panel, 'gadget');
    await shows(panel.view, /gadget schema Attributes .* shortName colour/);
    await shows(panel.view, /CacheHandler Reshape LegacyNetworkHandler Fetch/);
  });
});

onAppSlowly('demo', ({ test }) => {
  test("WarpDrive's requests show from the boot, and a record made in a model hook names the route", async ({
    page,
    panel,
  }) => {
    await openRequests(panel);
    await button(panel, 'Reload and record').click();
    await shows(requestRow(panel, '/api/activities'), /GET \S+ 200 .* 300 records$/);
    expect(await textOf(requestRows(panel))).not.toContain('dropped');
    await page.getByText('Add song').click();
    await button(panel, 'Records').click();
    await panel.search.fill('Untitled');
    await openRecord(panel, 'song', 'Untitled');
    await shows(property(panel, 'from'), /createRecord.* the route songs.new/);
  });
});

for (const name of ['ghost-0.7', 'ghost-5']) {
  onAppSlowly(name, ({ test }) => {
    test("the boot's requests show with their records", async ({ panel }) => {
      await openRequests(panel);
      await button(panel, 'Reload and record').click();
      await openRequest(panel, /users\/me/, /user .*GET \S+users\/me\S* 200 .* user \w+/);
      await shows(kept(panel), /user \w+ /);
      await shows(requestRow(panel, /\/posts\//), /GET \S+ 200/);
      await panel.screenshot(`requests-${name}`);
    });
  });
}
