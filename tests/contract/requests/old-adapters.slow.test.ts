import { contractOn, expect } from '../../support/protocol/index.ts';
import { addAlbums, runInApp, setAttribute } from './app-steps.ts';
import { recordRequests, watchRequests } from './steps.ts';

contractOn('1.6', ({ test }) => {
  test('the fixture adapter has calls and records, and no HTTP', async ({ page, agent }) => {
    await addAlbums(
      page,
      `Album.FIXTURES = [{ id: 1, title: 'Blue', year: 1971 }, { id: 2, title: 'Hejira', releaseYear: 1976 }];
      register('adapter:album', DS.FixtureAdapter)`,
    );
    const requests = await recordRequests(agent);
    await runInApp(page, `all('album')`);
    const request = await requests.open('findAll album: fulfilled, 1 dropped [album 1, album 2]');
    expect((await request.details()).warnings).toEqual([
      'Dropped: album.year.',
      'Stayed empty: album.releaseYear.',
    ]);
    expect(await request.keptText()).toContain('album 2 title "Hejira" releaseYear 1976');
  });

  test('a jQuery request that the app aborts is cancelled, and one that times out has failed', async ({
    page,
    agent,
    app,
  }) => {
    app.mock('GET', /^\/api\/posts\/[78]$/, () => new Promise<never>(() => {}));
    const requests = await recordRequests(agent);
    await agent.record('requests', 'clear');
    await page.evaluate(`$.ajaxPrefilter((options, original, xhr) => {
      if (options.url.endsWith('7')) setTimeout(() => xhr.abort());
      if (options.url.endsWith('8')) options.timeout = 1;
    })`);
    for (const id of [7, 8]) expect(await runInApp(page, `find('post', ${id})`)).toBe('rejected');
    const timedOut = expect.stringMatching(/^find post 8: .* rejected/);
    await expect.poll(requests.lines).toEqual(['find post 7: GET /api/posts/7 cancelled []', timedOut]);
    expect(await watchRequests(agent, { problemsOnly: true }).lines()).toEqual([timedOut]);
  });
});

contractOn('1.13', ({ test }) => {
  test("ActiveModel's snake case counts as kept, and its 422 shows", async ({ page, agent, app }) => {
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
    const requests = await recordRequests(agent);
    await runInApp(page, `find('album', '1')`);
    const found = await requests.open('find album 1: GET /albums/1 200 fulfilled [song 5, album 1]');
    expect(await found.details()).toMatchObject({
      warnings: [],
      notes: ['Sent, but not kept: album.run_time.'],
    });
    expect(await found.keptText()).toContain('releaseYear 1971 songs [5] author 1');

    await setAttribute(page, 'album', '1', 'releaseYear', 3000);
    await runInApp(page, `fixture.peek('album', 1).save()`);
    const save = await requests.open(/^updateRecord album 1: PUT \/albums\/1 422/);
    expect(await save.rawText()).toMatch(/"is too late" Sent .* release_year 3000/);
  });
});
