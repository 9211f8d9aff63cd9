import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { cellsOf, findRoute, testUrl, watchRoutes } from './steps.ts';

contractOn('ghost-0.7', ({ test }) => {
  test('settings are read from unevaluated modules, and URLs are tested under the base URL', async ({
    agent,
    app,
  }) => {
    expect(cellsOf(await findRoute(agent, 'error404'))).toEqual([
      '/*path',
      'app/routes/error404 defined',
      'app/controllers/error defined',
      'app/templates/error defined',
    ]);
    expect(cellsOf(await findRoute(agent, 'editor.edit')).slice(0, 2)).toEqual([
      '/editor/:post_id',
      'app/routes/editor/edit defined',
    ]);
    const { names, params } = await testUrl(agent, `${app.origin}/ghost/editor/2/`);
    expect([names.at(-1), params]).toEqual(['editor.edit', { post_id: '2' }]);
    expect((await testUrl(agent, `${app.origin}/blog/`)).note).toContain('outside the app');
  });
});

contractOn('ghost-5', ({ test }) => {
  test('class fields are read from minified modules, and hash URLs are tested', async ({ agent, app }) => {
    expect(cellsOf(await findRoute(agent, 'tag.new'))).toEqual([
      '/tags/new',
      'app/routes/tag/new defined',
      'app/controllers/tag defined',
      'app/templates/tag defined',
    ]);
    await expect.poll(watchRoutes(agent).activeNames).toContain('application');
    expect((await testUrl(agent, `${app.origin}/ghost/#/tags/news`)).params).toEqual({ tag_slug: 'news' });
  });
});

contractOn('lint-to-the-future', ({ test }) => {
  test('the routes of a production app with no Ember global are listed', async ({ agent }) => {
    expect(cellsOf(await findRoute(agent, 'application')).slice(0, 2)).toEqual([
      '/',
      'app/routes/application defined',
    ]);
    await expect.poll(watchRoutes(agent).activeNames).toEqual(['application', 'index']);
  });
});

for (const name of ['demo', 'demo-prod']) {
  contractOn(name, ({ test }) => {
    test('query params follow the app, and a URL that only the catch-all matches gets a note', async ({
      page,
      agent,
    }) => {
      const routes = watchRoutes(agent);
      expect(await routes.cells('songs.index')).toEqual([
        '/songs',
        'app/routes/songs/index generated',
        'app/controllers/songs/index generated',
        'app/templates/songs/index missing',
      ]);
      await page.getByRole('link', { name: 'Songs', exact: true }).click();
      await page.getByLabel('Search songs').fill('salt');
      await expect.poll(routes.queryParams).toMatchObject({ search: 'salt' });
      await inspect(agent, (await routes.row('songs'))?.route.value);

      const { names, note, nearest } = await testUrl(agent, 'album/3');
      expect(names.at(-1)).toBe('not-found');
      expect(note).toContain('catch-all');
      expect(nearest[0].pattern).toBe('/albums/:album_id');
    });
  });
}
