import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { addAlbums, queryWithSecrets, runInApp, setAttribute } from './app-steps.ts';
import { changesOf, originOf, recordRequests, watchRequests } from './steps.ts';

const useRestAdapter = `const { default: Serializer, EmbeddedRecordsMixin } = require('@ember-data/serializer/rest');
  register('adapter:album', require('@ember-data/adapter/rest').default);
  for (const type of ['song', 'author']) register('serializer:' + type, Serializer.extend());
  register('serializer:album', Serializer.extend(EmbeddedRecordsMixin, {
    attrs: { songs: { embedded: 'always' }, releaseYear: 'year' },
  }))`;

contractOn('3.28', ({ test }) => {
  // This test comes first, because it compares with an app that has never been recorded.
  test('Stop removes every wrapper, and opening Data again does not restart the recording', async ({
    page,
    agent,
  }) => {
    const ownMethods = `[fixture.store(), fixture.container, fixture.store().adapterFor('post'), fixture.store().serializerFor('post')]
      .map((each) => Object.getOwnPropertyNames(each).filter((key) => typeof Object.getOwnPropertyDescriptor(each, key).value === 'function'))
      .concat(String(fetch), String(XMLHttpRequest.prototype.open))`;
    const before = await page.evaluate(ownMethods);
    await agent.call('requests.begin', {});
    await runInApp(page, `find('post', '4')`);
    await agent.record('requests', 'stop');
    expect(await page.evaluate(ownMethods)).toEqual(before);

    await agent.call('requests.begin', {});
    await runInApp(page, `all('post')`);
    expect(await agent.read('recorder.status', { name: 'requests' })).toMatchObject({ active: false });
    expect(await watchRequests(agent).lines()).toEqual([
      'findRecord post 4: GET /api/posts/4 200 fulfilled [post 4]',
    ]);
  });

  test('a save is pending until its response, and edits, a rollback and the response are changes', async ({
    page,
    agent,
    app,
  }) => {
    const requests = await recordRequests(agent);
    await setAttribute(page, 'post', '1', 'title', 'slow');
    const saved = runInApp(page, `fixture.peek('post', 1).save()`);
    const save = await requests.open('updateRecord post 1: PATCH /api/posts/1 pending [post 1]');
    await app.release();
    await saved;
    const post = await inspect(agent, save.row.records[0]);
    await setAttribute(page, 'post', '1', 'views', 5);
    await expect.poll(() => changesOf(post)).toContain('edit views: 120 → 5');
    await post.act('Roll back');
    await expect.poll(() => changesOf(post)).toContain('revert views: 5 → 120');

    const data = { type: 'posts', id: '1', attributes: { title: 'Tidy' } };
    app.mock('PATCH', '/api/posts/1', () => ({ json: { data } }));
    await setAttribute(page, 'post', '1', 'title', ' tidy');
    await runInApp(page, `fixture.peek('post', 1).save()`);
    await expect.poll(() => changesOf(post)).toContain('updateRecord post 1 title: " tidy" → "Tidy"');
    expect(await changesOf(post)).toHaveLength(5);
    expect(await post.find('from')).toBeUndefined();
  });

  test('secrets are masked in URLs, queries, payloads and errors until they are revealed', async ({
    page,
    agent,
    app,
  }) => {
    const requests = await recordRequests(agent);
    await queryWithSecrets(page, app);
    const failed = await requests.open(/^query album .*password=•+ 404/);
    const details = await failed.details();
    expect(details.row.failure).toContain('404');
    const song = await requests.open(/^query song .*access_token%5D=•+&page=2 200/);
    const texts = [await failed.rawText(), await song.rawText(), await song.keptText()];
    expect(texts[1]).toMatch(/api-key •+/);
    expect(texts[2]).toMatch(/name "<b>River<\/b>" apiKey •+/);
    expect(JSON.stringify([details, await song.details(), texts])).not.toContain('hunter2');

    const revealed = await watchRequests(agent, { unmasked: true }).open(
      /^query song .*access_token%5D=hunter2/,
    );
    expect(await revealed.keptText()).toContain('apiKey "hunter2"');
  });

  test('the REST adapter matches sideloaded and embedded records with their part of the payload', async ({
    page,
    agent,
    app,
    boot,
  }) => {
    await boot();
    const album = {
      id: 1,
      title: 'Blue',
      year: '1971',
      author: 7,
      songs: [{ id: 5, name: 'River', mood: 'sad' }],
    };
    const json = { album, authors: [{ id: 7, name: 'Joni' }], reviews: [{ id: 1 }], meta: { total: 1 } };
    app.mock('GET', '/albums/1', () => ({ json }));
    await addAlbums(page, useRestAdapter);
    const requests = await recordRequests(agent);
    await runInApp(page, `find('album', '1')`);
    await runInApp(page, `find('post', '99')`);
    await runInApp(page, `all('post')`);

    const request = await requests.open(/^findRecord album 1: .* 1 dropped \[album 1, song 5, author 7]$/);
    expect((await request.details()).warnings).toEqual([
      'Dropped by serializer:album: song.mood.',
      'Stayed empty: song.apiKey.',
    ]);
    expect((await request.details()).notes).toContain('Sent, but not kept: reviews.');
    expect(await request.keptText()).toContain('releaseYear 1971 songs ["5"] author "7"');
    const song = (await request.payloadRows('kept')).find(({ value }) => value?.text === 'song 5');
    expect(await originOf(await inspect(agent, song?.value))).toContain('findRecord album 1');

    expect(await watchRequests(agent, { problemsOnly: true }).lines()).toHaveLength(2);
    const found = await watchRequests(agent, { search: ` ${app.origin}/API/posts/99 ` }).lines();
    expect(found).toEqual([expect.stringMatching(/^findRecord post 99:/)]);
  });

  test('a call to the adapter from outside the store has no cause', async ({ page, agent, boot }) => {
    await boot();
    const requests = await recordRequests(agent);
    await runInApp(
      page,
      `Promise.all([find('post', '4'), store.adapterFor('post').ajax('/api/tags', 'GET'), fetch('/api/authors')])`,
    );
    const request = await requests.open(/^adapter.ajax: GET \/api\/tags 200/);
    expect((await request.details()).notes).toContainEqual(expect.stringContaining('the cause is not known'));
    expect(await requests.lines()).toHaveLength(2);
  });

  test('an XHR that asks for JSON and gets an error page shows its status', async ({
    page,
    agent,
    app,
    boot,
  }) => {
    await boot();
    app.mock('GET', '/broken', () => ({ status: 502, body: '<h1>Bad gateway</h1>' }));
    await page.evaluate(`void (fixture.store().adapterFor('post').queryRecord = () => new Promise((_, reject) => {
      const xhr = Object.assign(new XMLHttpRequest(), { responseType: 'json', onload: () => reject(new Error('Failed')) });
      xhr.open('GET', '/broken');
      xhr.send();
    }))`);
    const requests = await recordRequests(agent);
    await runInApp(page, `store.queryRecord('post', {})`);
    await requests.open('queryRecord post {}: GET /broken 502 rejected []');
  });
});
