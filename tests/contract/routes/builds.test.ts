import { contract, expect, inspect } from '../../support/protocol/index.ts';
import { cellsOf, describePart, findRoute, paramTexts, testUrl, visit, watchRoutes } from './steps.ts';

contract('Routes', ({ test, build }) => {
  const { globals, pods, queryParams, lazyModules, substates } = build.traits;
  const classified = (name: string) => name.replace(/(?:^|\/)(.)/g, (_, letter) => letter.toUpperCase());
  const route = (name: string) => (globals ? `App.${classified(name)}Route` : `app/routes/${name}`);
  const controller = (name: string) =>
    globals ? `App.${classified(name)}Controller` : `app/controllers/${name}`;
  const template = (name: string) => (globals ? name : `app/templates/${name}`);

  // This test comes first, so that no other read has touched the app.
  test('listing creates nothing, evaluates no module, and leaves the loading template working', async ({
    page,
    agent,
    app,
  }) => {
    const appState = async () => [
      await page.evaluate('[fixture.instantiated(), fixture.counts]'),
      [...app.requests],
    ];
    const before = await appState();
    const routes = watchRoutes(agent, { hideSubstates: false });
    async function summaryOf(name: string) {
      const inspector = await inspect(agent, (await routes.row(name))?.route.value);
      const { summary } = await inspector.latest();
      inspector.close();
      return summary;
    }

    // The panel runs the Problems checks whichever tab is open, and they look for templates too.
    await agent.watch('problems.all', { memory: [] }).latest();
    expect(await routes.activeNames()).toEqual(['application', 'index']);
    expect((await routes.cells('drafts'))[2]).toBe(`${controller('posts')} defined`);
    expect((await routes.cells('loading'))[3]).toBe(`${template('loading')} defined`);
    expect((await testUrl(agent, '/unvisited')).names).toEqual(['application', 'unvisited']);
    expect(await summaryOf('unvisited')).toContain('Not created yet');
    routes.setQuery({ search: 'loading' });
    await expect.poll(routes.names).not.toContain('about');
    expect(await summaryOf('loading')).toContain(substates ? 'will generate it' : 'Not created yet');
    expect(await appState()).toEqual(before);

    await page.evaluate(`fixture.hold(); void fixture.visit('/posts')`);
    await page.locator('.loading').waitFor();
    // Before there were substates, the old routes stayed active beside `loading`.
    if (substates) await expect.poll(routes.activeNames).toEqual(['application', 'loading']);
    await page.evaluate('fixture.release()');
    await page.locator('.posts').waitFor();
  });

  test("each route has its URL and the names that this app's resolver looks for", async ({ agent }) => {
    const routes = watchRoutes(agent);
    expect(await routes.cells('posts.post')).toEqual([
      '/posts/:post_id',
      `${route('posts/post')} defined`,
      `${controller('posts/post')} generated`,
      `${template('posts/post')} defined`,
    ]);
    expect((await routes.row('posts.post'))?.depth).toBe(2);
    expect((await routes.cells('posts'))[0]).toBe('/posts');
    expect((await routes.cells('drafts')).slice(2)).toEqual([
      `${controller('posts')} defined`,
      `${template('about')} defined`,
    ]);
    if (pods) {
      expect(await routes.cells('settings')).toEqual([
        '/settings',
        'app/settings/route defined',
        'app/controllers/settings generated',
        'app/settings/template defined',
      ]);
    }
    expect((await routes.cells('bare'))[3]).toBe(`${template('bare')} missing`);
  });

  test('the active chain follows the app, with params and query params, and its objects open', async ({
    page,
    agent,
  }) => {
    await visit(page, '/');
    const routes = watchRoutes(agent);
    const leaf = async () => (await routes.latest()).chain.at(-1)!;
    expect(await routes.activeNames()).toEqual(['application', 'index']);
    await visit(page, '/posts/2');
    await expect.poll(routes.activeNames).toEqual(['application', 'posts', 'posts.post']);
    expect(paramTexts((await leaf()).params)).toEqual({ post_id: '2' });
    if (queryParams) {
      expect(await routes.queryParams()).toEqual({ sort: 'title' });
      await visit(page, '/posts/2?sort=views');
      await expect.poll(routes.queryParams).toEqual({ sort: 'views' });
    }

    const model = await inspect(agent, (await leaf()).model);
    expect(await model.text('title')).toBe('Routing basics');
    model.close();
    const posts = await routes.row('posts');
    const postsController = await inspect(agent, posts?.controller.value);
    await postsController.send();
    expect(await page.evaluate(`window.$E === fixture.lookup('controller:posts')`)).toBe(true);
    postsController.close();
    const postsRoute = await inspect(agent, posts?.route.value);
    expect((await postsRoute.latest()).subject.text).toMatch(/route:posts|PostsRoute/);
  });

  test('filters show substates, or only the current route', async ({ page, agent }) => {
    const routes = watchRoutes(agent);
    expect(await routes.names()).toContain('about');
    expect((await routes.names()).join()).not.toMatch(/loading|error/);
    routes.setQuery({ hideSubstates: false });
    await expect.poll(async () => (await routes.cells('loading'))[3]).toBe(`${template('loading')} defined`);
    if (substates) {
      expect((await routes.cells('posts.error')).slice(0, 2)).toEqual([
        undefined,
        `${route('posts/error')} missing`,
      ]);
    }
    routes.setQuery({ currentOnly: true });
    await visit(page, '/about');
    await expect.poll(routes.names).toEqual(['application', 'about']);
  });

  test('a tested URL gives its chain, params and templates, and is visited only on request', async ({
    page,
    agent,
    app,
  }) => {
    await visit(page, '/');
    // The router of Ember 1.0 neither decodes a URL nor reads its query.
    const url = `  ${app.origin}/posts/${substates ? '%32' : '2'}/?sort=a%20b `;
    const result = await testUrl(agent, url);
    expect(result.names).toEqual(['application', 'posts', 'posts.post']);
    expect(result.params).toEqual({ post_id: '2' });
    expect(paramTexts(result.queryParams)).toEqual(substates ? { sort: 'a b' } : {});
    expect(describePart(result.chain[2].template)).toBe(`${template('posts/post')} defined`);
    const routes = watchRoutes(agent);
    expect(await routes.activeNames()).toEqual(['application', 'index']);

    await agent.call('routes.visit', { url });
    await expect.poll(() => page.locator('.post h2').innerText()).toBe('Routing basics');
    if (queryParams) await expect.poll(routes.queryParams).toEqual({ sort: 'a b' });
  });

  test('a route or controller that does not exist yet shows its class, and is created only on request', async ({
    page,
    agent,
  }) => {
    const routes = watchRoutes(agent);
    const unvisited = await inspect(agent, (await routes.row('unvisited'))?.route.value);
    const summary = async () => (await unvisited.latest()).summary;
    expect(await summary()).toContain('Not created yet');
    if (lazyModules) await unvisited.act('Load class');
    await expect.poll(summary).toContain(`This is its class, ${route('unvisited')}`);
    expect(await page.evaluate('fixture.counts.unvisitedRoute')).toBe(0);
    await unvisited.act('Create');
    await expect.poll(() => unvisited.text('routeName')).toBe('unvisited');
    expect(await page.evaluate('fixture.counts.unvisitedRoute')).toBe(1);
    unvisited.close();

    const bare = await inspect(agent, (await routes.row('bare'))?.controller.value);
    const inspection = await bare.latest();
    expect(inspection.summary).toContain('will generate it');
    // Ember 1 picks the class of a generated controller by its model, so it cannot be created before a visit.
    const create = inspection.actions.find(({ label }) => label === 'Create')!;
    expect(create.disabled !== undefined).toBe(globals);
    if (globals) return;
    await bare.act('Create');
    await expect.poll(() => page.evaluate('fixture.instantiated()')).toContain('controller:bare');
  });

  test('a class that Ember generated on a visit is "generated", and one that the app registered is "defined"', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    await page.evaluate(`{
      const { container, owner } = fixture;
      const Route = owner.factoryFor ? owner.factoryFor('route:basic').class : container.lookupFactory('route:basic');
      fixture.app.register('route:bare', Route.extend({ templateName: 'about' }));
    }`);
    await visit(page, '/about');
    await visit(page, '/bare');
    const routes = watchRoutes(agent);
    expect(await routes.cells('about')).toEqual([
      '/about',
      `${route('about')} generated`,
      `${controller('about')} generated`,
      `${template('about')} defined`,
    ]);
    expect(await routes.cells('bare')).toEqual([
      '/bare',
      `${route('bare')} defined`,
      `${controller('bare')} generated`,
      `${template('about')} defined`,
    ]);
  });

  // On 1.12 and 1.13 the shelf's router class cannot be mapped again. Ghost 0.7 covers resources on 1.13.
  if (!/^1\.1[23]/.test(build.ember)) {
    test('a resource starts a new namespace, wherever it is used', async ({ page, agent }) => {
      await page.evaluate(`{
        const nest = (map, name, inside) => (${globals} ? map.resource(name, inside) : map.route(name, { resetNamespace: true }, inside));
        void fixture.lookup('router:main').constructor.map(function () {
          for (const parent of ['photos', 'films']) {
            nest(this, parent, function () { nest(this, 'notes', function () { this.route('page', { path: '/*page' }); }); });
          }
        });
      }`);
      if (!globals) await agent.waitForNewApp(() => page.evaluate('fixture.destroy(); fixture.boot()'));
      const rows = await watchRoutes(agent, { search: 'notes.page' }).rows();
      const urls = [
        '/',
        '/photos',
        '/photos/notes',
        '/photos/notes/*page',
        '/films',
        '/films/notes',
        '/films/notes/*page',
      ];
      // Ember 1.0 keeps no entry for a parent route, so the order in which they were declared is lost.
      expect(rows.map(({ url }) => url)).toEqual(substates ? urls : urls.toSorted());
      expect(cellsOf(await findRoute(agent, 'notes.page'))[1]).toBe(`${route('notes/page')} generated`);
    });
  }
});
