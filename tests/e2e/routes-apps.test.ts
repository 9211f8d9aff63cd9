import { activeNames, cellsOf, region, routeNames, routeRow, visit } from './routes-panel.ts';
import { expect, onApp, type Page, type Panel } from '../support/index.ts';

async function find(panel: Panel, name: string) {
  await panel.search.fill(name);
  await routeRow(panel, name).waitFor();
  return cellsOf(panel, name);
}

async function testUrl(panel: Panel, url: string) {
  await panel.view.getByRole('textbox', { name: 'Test a URL' }).fill(url);
  return () => region(panel, 'URL test').textContent();
}

onApp('todomvc', ({ test }) => {
  test('Routes spells globals, and honours settings that a route inherits', async ({ page, panel, app }) => {
    await panel.openTab('Routes');
    await expect
      .poll(() => cellsOf(panel, 'todos.active'))
      .toEqual([
        '/active',
        'Todos.TodosActiveRoute defined',
        'Todos.TodosListController defined',
        'todo-list defined',
      ]);
    await page.getByRole('link', { name: 'Completed' }).click();
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'todos', 'todos.completed']);
    await routeRow(panel, 'todos.active').locator('.route-name').click();
    await expect.poll(await testUrl(panel, `${app.url}#/active`)).toContain('todos.active');
    await panel.screenshots('routes-todomvc');
  });
});

onApp('ghost-0.7', ({ test }) => {
  test('Routes reads modules that have not been evaluated, under a base URL', async ({ panel, app }) => {
    await panel.openTab('Routes');
    expect(await find(panel, 'error404')).toEqual([
      '/*path',
      'app/routes/error404 defined',
      'app/controllers/error defined',
      'app/templates/error defined',
    ]);
    expect((await find(panel, 'editor.edit')).slice(0, 2)).toEqual([
      '/editor/:post_id',
      'app/routes/editor/edit defined',
    ]);
    await expect
      .poll(await testUrl(panel, `${app.origin}/ghost/editor/2/`))
      .toMatch(/editor\.edit.*post_id: "2"/);
    await expect.poll(await testUrl(panel, `${app.origin}/blog/`)).toContain('outside the app');
  });
});

onApp('ghost-5', ({ test }) => {
  test('Routes reads fields from minified modules, and tests hash URLs', async ({ panel, app }) => {
    await panel.openTab('Routes');
    expect(await find(panel, 'tag.new')).toEqual([
      '/tags/new',
      'app/routes/tag/new defined',
      'app/controllers/tag defined',
      'app/templates/tag defined',
    ]);
    await panel.search.fill('');
    await expect.poll(() => activeNames(panel)).toContain('application');
    await panel.screenshots('routes-ghost');
    await expect.poll(await testUrl(panel, `${app.origin}/ghost/#/tags/news`)).toContain('tag_slug: "news"');
  });
});

onApp('lint-to-the-future', ({ test }) => {
  test('Routes lists a production app that has no Ember global', async ({ panel }) => {
    await panel.openTab('Routes');
    expect((await find(panel, 'application')).slice(0, 2)).toEqual(['/', 'app/routes/application defined']);
    await panel.search.fill('');
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'index']);
  });
});

for (const name of ['demo', 'demo-prod']) {
  onApp(name, ({ test }) => {
    test('Routes follows the app, and tells what only the catch-all route matches', async ({
      page,
      panel,
    }) => {
      await panel.openTab('Routes');
      await expect
        .poll(() => cellsOf(panel, 'songs.index'))
        .toEqual([
          '/songs',
          'app/routes/songs/index generated',
          'app/controllers/songs/index generated',
          'app/templates/songs/index missing',
        ]);
      await page.getByRole('link', { name: 'Songs', exact: true }).click();
      await page.getByLabel('Search songs').fill('salt');
      await expect.poll(() => region(panel, 'Active routes').textContent()).toContain('?search: "salt"');
      await routeRow(panel, 'songs').locator('.route-name').click();
      await expect
        .poll(await testUrl(panel, 'album/3'))
        .toMatch(/not-found.*catch-all.*Nearest:\/albums\/:album_id/);
      if (name === 'demo') await panel.screenshots('routes-demo');
    });
  });
}

onApp('engines', ({ test }) => {
  test("an engine's routes have its own names, and its services can be browsed", async ({ page, panel }) => {
    await panel.openTab('Routes');
    const names = [
      '/reviews/:review_id',
      'reviews/routes/review defined',
      'reviews/controllers/review generated',
      'reviews/templates/review defined',
    ];
    await expect.poll(() => cellsOf(panel, 'reviews.review')).toEqual(names);
    await visit(page, '/reviews/1');
    await expect.poll(() => activeNames(panel)).toContain('reviews.review');
    expect(await cellsOf(panel, 'reviews.review')).toEqual(names);
    await routeRow(panel, 'reviews').getByRole('button', { name: 'engine' }).click();
    await panel.inspector
      .getByRole('button', { name: /ratings/i })
      .first()
      .click();
    await expect.poll(() => panel.inspector.innerText()).toMatch(/stars\D+4/);
  });

  test('a lazy engine is listed as not loaded, and nothing is fetched', async ({ page, panel, app }) => {
    const before = [...app.requests];
    await panel.openTab('Routes');
    await expect
      .poll(async () => (await cellsOf(panel, 'archive'))[3])
      .toBe('archive/templates/application not loaded');
    await routeRow(panel, 'archive').locator('.route-name').click();
    await expect.poll(await testUrl(panel, '/archive')).toContain('archive.index');
    expect(app.requests).toEqual(before);
    await visit(page, '/archive');
    await expect
      .poll(async () => (await cellsOf(panel, 'archive'))[3])
      .toBe('archive/templates/application defined');
  });
});

onApp('3.28', ({ test }) => {
  test('a search finds a route by name, URL, class or file', async ({ panel }) => {
    await panel.openTab('Routes');
    for (const typed of [' Posts.Post ', '/posts/7', ':post_id', 'routes/posts/post.js']) {
      await panel.search.fill('nothing like it');
      await panel.view.getByText('No route has "nothing like it"').waitFor();
      await panel.search.fill(typed);
      await expect.poll(() => routeNames(panel)).toEqual(['application', 'posts', 'posts.post']);
    }
  });

  test('a URL that matches nothing says why, and offers the nearest routes', async ({ panel }) => {
    await panel.openTab('Routes');
    const field = panel.view.getByRole('textbox', { name: 'Test a URL' });
    const result = region(panel, 'URL test');
    await field.fill('posts/100%');
    await result.getByText('no valid escape').waitFor();
    await field.fill('Post/3');
    await result.getByText('No route matches /Post/3.').waitFor();
    await result.getByRole('button').first().click();
    await expect.poll(() => result.textContent()).toContain('post_id: "3"');
  });

  test('1,000 routes show a window of rows, and none is created', async ({ page, panel }) => {
    await page.evaluate(`{
      fixture.lookup('router:main').constructor.map(function () {
        for (let n = 1; n <= 1000; n++) this.route('page-' + n);
      });
      fixture.destroy();
      fixture.boot();
    }`);
    const before = await page.evaluate('fixture.instantiated()');
    await panel.openTab('Routes');
    await expect.poll(() => routeNames(panel)).toContain('page-1');
    expect((await routeNames(panel)).length).toBeLessThan(100);
    expect((await find(panel, 'page-987'))[1]).toBe('app/routes/page-987 generated');
    expect(await page.evaluate('fixture.instantiated()')).toEqual(before);
  });

  test('a module that throws on import is listed, and not evaluated', async ({ page, panel }) => {
    await page.evaluate(`define('shelf/routes/bare', [], () => { throw new Error('Evaluated'); })`);
    await panel.openTab('Routes');
    await routeRow(panel, 'bare').getByText('app/routes/bare').click();
    await panel.inspector.getByText('has not loaded its class').waitFor();
    expect(await page.evaluate(`requirejs.entries['shelf/routes/bare'].state`)).toBe('new');
  });

  test('an app that has not started its router says so', async ({ page, panel }) => {
    await page.evaluate(`{
      const App = fixture.app.constructor;
      fixture.destroy();
      window.waiting = App.create({ rootElement: '#app', routerLocation: 'none', autoboot: false });
      waiting.boot().then(() => (window.instance = waiting.buildInstance()).boot({ rootElement: '#app' }) && undefined);
    }`);
    await panel.openTab('Routes');
    await panel.view.getByText(/has not started it yet|has not finished/).waitFor();
  });
});

/** Replaces the shelf by an app of this class body, which can use `Router`, `Route` and the shelf's `Resolver`. */
async function bootInstead(page: Page, body: string) {
  await page.evaluate(`{
    const { Resolver } = fixture.app;
    const Application = Object.getPrototypeOf(fixture.app.constructor);
    const Route = fixture.owner.factoryFor('route:basic').class;
    class Router extends Object.getPrototypeOf(fixture.lookup('router:main').constructor) { location = 'none'; }
    Router.map(function () { this.route('user-profile'); this.route('bare'); });
    fixture.destroy();
    void (class extends Application { rootElement = '#app'; ${body} }).create();
  }`);
}

onApp('vite-7.4-prod', ({ test }) => {
  test("Routes reads Ember's strict resolver", async ({ page, panel }) => {
    await bootInstead(
      page,
      `modules = { './router.js': { default: Router }, './routes/user-profile.ts': { default: class extends Route {} } };`,
    );
    await panel.openTab('Routes');
    await expect
      .poll(async () => (await cellsOf(panel, 'user-profile'))[1])
      .toBe('app/routes/user-profile defined');
    expect((await cellsOf(panel, 'bare'))[1]).toBe('app/routes/bare generated');
  });

  test('under a podModulePrefix, what is missing is spelled as a pod too', async ({ page, panel }) => {
    await bootInstead(
      page,
      `modulePrefix = 'shop'; podModulePrefix = 'shop/pods';
      Resolver = Resolver.withModules({ 'shop/router': { default: Router }, 'shop/pods/user-profile/route': { default: class extends Route {} } });`,
    );
    await panel.openTab('Routes');
    await expect
      .poll(() => cellsOf(panel, 'user-profile'))
      .toEqual([
        '/user-profile',
        'app/pods/user-profile/route defined',
        'app/pods/user-profile/controller generated',
        'app/pods/user-profile/template missing',
      ]);
  });

  test('a resolver of unknown rules is not asked, and Routes says so', async ({ page, panel }) => {
    await bootInstead(
      page,
      `Resolver = { create: () => ({ resolve(name) { (window.asked ??= []).push(name); if (name === 'router:main') return Router; } }) };`,
    );
    await panel.openTab('Routes');
    await panel.view.getByText('This app has a resolver of its own').waitFor();
    await expect.poll(async () => (await cellsOf(panel, 'bare'))[1]).toBe('route:bare unknown');
    expect(await page.evaluate('asked')).not.toContain('route:bare');
  });
});
