import { activeNames, cellsOf, defineRoute, region, routeNames, routeRow, visit } from './routes-panel.ts';
import { contract, expect, type Panel } from '../support/index.ts';

contract('Routes', ({ test, build }) => {
  const { globals, pods, queryParams, lazyModules } = build.traits;
  const classified = (name: string) => name.replace(/(?:^|\/)(.)/g, (_, letter) => letter.toUpperCase());
  const route = (name: string) => (globals ? `App.${classified(name)}Route` : `app/routes/${name}`);
  const controller = (name: string) =>
    globals ? `App.${classified(name)}Controller` : `app/controllers/${name}`;
  const template = (name: string) => (globals ? name : `app/templates/${name}`);
  const substatesHidden = (panel: Panel) => panel.view.getByRole('checkbox', { name: 'Hide substates' });

  test("each route has its URL and the names that this app's resolver looks for", async ({ panel }) => {
    await panel.openTab('Routes');
    await expect
      .poll(() => cellsOf(panel, 'posts.post'))
      .toEqual([
        '/posts/:post_id',
        `${route('posts/post')} defined`,
        `${controller('posts/post')} generated`,
        `${template('posts/post')} defined`,
      ]);
    expect(await routeRow(panel, 'posts.post').getAttribute('aria-level')).toBe('3');
    expect((await cellsOf(panel, 'posts'))[0]).toBe('/posts');
    expect((await cellsOf(panel, 'drafts')).slice(2)).toEqual([
      `${controller('posts')} defined`,
      `${template('about')} defined`,
    ]);
    if (pods) {
      expect(await cellsOf(panel, 'settings')).toEqual([
        '/settings',
        'app/settings/route defined',
        'app/controllers/settings generated',
        'app/settings/template defined',
      ]);
    }

    expect((await cellsOf(panel, 'bare'))[3]).toBe(`${template('bare')} missing`);
  });

  test("what Ember generated on a visit is not taken for the app's own, but what the app registers is", async ({
    page,
    panel,
  }) => {
    await defineRoute(page, 'bare', `{ templateName: 'about' }`);
    await visit(page, '/about');
    await visit(page, '/bare');
    await panel.openTab('Routes');
    await expect
      .poll(() => cellsOf(panel, 'about'))
      .toEqual([
        '/about',
        `${route('about')} generated`,
        `${controller('about')} generated`,
        `${template('about')} defined`,
      ]);
    expect(await cellsOf(panel, 'bare')).toEqual([
      '/bare',
      `${route('bare')} defined`,
      `${controller('bare')} generated`,
      `${template('about')} defined`,
    ]);
  });

  test('the active chain follows the app, with params and query params, and its objects open', async ({
    page,
    panel,
  }) => {
    await panel.openTab('Routes');
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'index']);
    await visit(page, '/posts/2');
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'posts', 'posts.post']);
    const active = region(panel, 'Active routes');
    expect(await active.textContent()).toContain('post_id: "2"');
    if (queryParams) {
      expect(await active.textContent()).toContain('?sort: "title"');
      await visit(page, '/posts/2?sort=views');
      await expect.poll(() => active.textContent()).toContain('?sort: "views"');
    }
    await active.getByRole('button').last().click();
    await expect.poll(() => panel.inspector.innerText()).toContain('Routing basics');

    await routeRow(panel, 'posts').getByText(controller('posts')).click();
    await panel.inspector.getByRole('button', { name: 'Send to console' }).click();
    await expect.poll(() => page.evaluate(`window.$E === fixture.lookup('controller:posts')`)).toBe(true);
    await routeRow(panel, 'posts').locator('.route-name').click();
    await expect
      .poll(() => panel.inspector.getByRole('heading').innerText())
      .toMatch(/route:posts|PostsRoute/);
  });

  test('filters show substates, or only the current route', async ({ page, panel }) => {
    await panel.openTab('Routes');
    await expect.poll(() => routeNames(panel)).toContain('about');
    expect((await routeNames(panel)).join()).not.toMatch(/loading|error/);
    await substatesHidden(panel).uncheck();
    await expect
      .poll(async () => (await cellsOf(panel, 'loading'))[3])
      .toBe(`${template('loading')} defined`);
    expect((await cellsOf(panel, 'posts.error')).slice(0, 2)).toEqual([
      'substate',
      `${route('posts/error')} missing`,
    ]);
    await panel.view.getByRole('checkbox', { name: 'Current route only' }).check();
    await visit(page, '/about');
    await expect.poll(() => routeNames(panel)).toEqual(['application', 'about']);
  });

  test('a route or controller that does not exist yet shows its class, and is created only on request', async ({
    page,
    panel,
  }) => {
    await panel.openTab('Routes');
    await routeRow(panel, 'unvisited').getByText(route('unvisited')).click();
    await panel.inspector.getByText('Not created yet').waitFor();
    if (lazyModules) await panel.inspector.getByRole('button', { name: 'Load class' }).click();
    await panel.inspector.getByText(`This is its class, ${route('unvisited')}`).waitFor();
    expect(await page.evaluate('fixture.counts.unvisitedRoute')).toBe(0);
    await panel.inspector.getByRole('button', { name: 'Create', exact: true }).click();
    await expect.poll(() => panel.inspector.innerText()).toMatch(/routeName\W+unvisited/);
    expect(await page.evaluate('fixture.counts.unvisitedRoute')).toBe(1);

    await routeRow(panel, 'bare').getByText(controller('bare')).click();
    await panel.inspector.getByText('will generate it').waitFor();
    // Ember 1 picks a generated controller's class by the model.
    const create = panel.inspector.getByRole('button', { name: 'Create', exact: true });
    expect(await create.isDisabled()).toBe(globals);
    if (globals) return;
    await create.click();
    await expect.poll(() => page.evaluate('fixture.instantiated()')).toContain('controller:bare');
  });

  test('looking creates nothing, evaluates no module, and leaves the loading template working', async ({
    page,
    panel,
    app,
  }) => {
    const state = async () => [
      await page.evaluate('[fixture.instantiated(), fixture.counts]'),
      [...app.requests],
    ];
    const before = await state();
    await panel.openTab('Routes');
    await substatesHidden(panel).uncheck();
    await panel.view.getByRole('textbox', { name: 'Test a URL' }).fill('/unvisited');
    await region(panel, 'URL test').getByRole('button', { name: 'unvisited' }).click();
    await panel.inspector.getByText('Not created yet').waitFor();
    await panel.search.fill('loading');
    await routeRow(panel, 'about').waitFor({ state: 'detached' });
    await routeRow(panel, 'loading').locator('.route-name').click();
    await panel.inspector.getByText('will generate it').waitFor();
    expect(await state()).toEqual(before);

    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await page.locator('.loading').waitFor();
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'loading']);
  });

  // The shelf's router class does not outlive its app on 1.12 and 1.13. Ghost 0.7 has resources on 1.13.
  test.skipIf(/^1\.1[23]/.test(build.ember))(
    'a resource starts a new namespace, wherever it is used',
    async ({ page, panel }) => {
      await page.evaluate(`(async () => {
      const Router = fixture.lookup('router:main').constructor;
      const nest = (map, name, inside) => (${globals} ? map.resource(name, inside) : map.route(name, { resetNamespace: true }, inside));
      Router.map(function () {
        for (const parent of ['photos', 'films']) {
          nest(this, parent, function () { nest(this, 'notes', function () { this.route('page', { path: '/*page' }); }); });
        }
      });
      if (${globals}) return;
      fixture.destroy();
      await fixture.boot();
    })()`);
      await panel.openTab('Routes');
      await panel.search.fill('notes.page');
      await expect
        .poll(() => panel.view.locator('.route-url').allTextContents())
        .toEqual([
          '/',
          '/photos',
          '/photos/notes',
          '/photos/notes/*page',
          '/films',
          '/films/notes',
          '/films/notes/*page',
        ]);
      expect((await cellsOf(panel, 'notes.page'))[1]).toBe(`${route('notes/page')} generated`);
    },
  );
});

contract('Test a URL', ({ test, build }) => {
  test('a URL shows its chain, params and templates, and the button goes there', async ({
    page,
    panel,
    app,
  }) => {
    await panel.openTab('Routes');
    await panel.view
      .getByRole('textbox', { name: 'Test a URL' })
      .fill(`  ${app.origin}/posts/%32/?sort=a%20b `);
    const result = region(panel, 'URL test');
    await expect
      .poll(() => result.textContent())
      .toMatch(/\?sort: "a b".*application.*posts.*posts\.post.*posts\/post definedpost_id: "2"/);
    expect(await activeNames(panel)).toEqual(['application', 'index']);
    await result.getByRole('button', { name: 'Go there' }).click();
    await expect.poll(() => page.locator('.post h2').innerText()).toBe('Routing basics');
    if (build.traits.queryParams)
      await expect.poll(() => region(panel, 'Active routes').textContent()).toContain('"a b"');
  });
});
