import { contract, expect } from '../../support/protocol/index.ts';
import { recordRequests } from '../requests/steps.ts';
import { recordTimeline } from '../timeline/steps.ts';
import { holdsOf, startInApp } from './steps.ts';

contract('Holds', ({ test, build }) => {
  const onPurpose = /on purpose|Error while (loading|processing) route/;

  test('a route that was never created waits in its loading state until it is released', async ({
    page,
    agent,
    boot,
  }) => {
    await boot();
    const holds = holdsOf(agent);
    const instantiated = await page.evaluate('fixture.instantiated()');
    await holds.holdRoute('unvisited');
    expect(await page.evaluate('fixture.instantiated()')).toEqual(instantiated);

    const visit = await startInApp(page, `router.transitionTo('/unvisited')`);
    await expect.poll(holds.lines).toEqual(['hold unvisited 1']);
    await page.locator('.loading').waitFor();
    expect(await visit()).toBe('pending');

    await holds.releaseAll();
    await expect.poll(visit).toBe('fulfilled');
    await expect.poll(holds.lines).toEqual([]);
    // The router's `getRoute` is its own in some versions, so its source tells a wrapper from it.
    const library = `((router) => router._routerMicrolib ?? router.router)(fixture.lookup('router:main'))`;
    expect(await page.evaluate(`String(${library}.getRoute ?? ${library}.getHandler)`)).not.toContain(
      '.interceptors',
    );
  });

  test('a route that the user leaves while it is held never runs its model', async ({ page, agent }) => {
    const holds = holdsOf(agent);
    await page.evaluate(`fixture.visit('/')`);
    await page.evaluate(`{
      const { posts } = fixture.shelf;
      window.modelRuns = 0;
      fixture.shelf.posts = (route) => (modelRuns++, posts(route));
    }`);
    await holds.holdRoute('posts');
    await startInApp(page, `router.transitionTo('/posts')`);
    await expect.poll(holds.lines).toEqual(['hold posts 1']);
    await page.evaluate(`fixture.visit('/about')`);
    await expect.poll(holds.lines).toEqual(['hold posts 0']);
    await holds.releaseAll();
    expect(await page.evaluate('modelRuns')).toBe(0);
    await page.evaluate(`fixture.visit('/posts')`);
    expect(await page.evaluate('modelRuns')).toBe(1);
  });

  test('a held route can be failed, also when a link passes its model, and that is no problem', async ({
    page,
    agent,
    errors,
  }) => {
    errors.allow(onPurpose);
    const holds = holdsOf(agent);
    await page.evaluate(`fixture.visit('/posts')`);
    await holds.holdRoute('posts.post');
    const model = build.traits.store ? `fixture.peek('post', 1)` : `{ id: '1' }`;
    const visit = await startInApp(page, `router.transitionTo('posts.post', ${model})`);
    await expect.poll(holds.lines).toEqual(['hold posts.post 1']);
    await holds.failRoute('posts.post');
    await expect.poll(visit).toContain('Emberscope made the route posts.post fail on purpose.');
    await expect.poll(holds.lines).toEqual(['fail posts.post 1']);
    const { problems } = await agent.read('problems.all', { memory: [] });
    expect(problems.filter(({ key }) => key.startsWith('failed-hook'))).toEqual([]);

    await holds.releaseAll();
    await page.evaluate(`fixture.visit('/posts/1')`);
    await page.locator('.post h2').waitFor();
  });

  if (build.stack !== '1.0')
    test('the active route is held when it is refreshed, and the Timeline shows its hook waiting', async ({
      page,
      agent,
    }) => {
      const holds = holdsOf(agent);
      await page.evaluate(`fixture.visit('/posts')`);
      await holds.holdRoute('posts');
      const timeline = await recordTimeline(agent);
      await agent.call('holds.refresh', { route: 'posts' });
      await timeline.expectLines(' posts model: running');
      await holds.releaseAll();
      await timeline.expectLines('…: completed', ' posts model: resolved');
      await agent.record('timeline', 'stop');
    });

  test('a route that cannot be held says why', async ({ agent }) => {
    const holds = holdsOf(agent);
    await expect(holds.holdRoute('nowhere')).rejects.toThrow('no route named nowhere');
    await expect(holds.holdRoute('loading')).rejects.toThrow('is a substate');
  });

  if (!build.traits.store) {
    test('requests cannot be held without a store', async ({ agent }) => {
      await expect(holdsOf(agent).holdRequests('*')).rejects.toThrow('has not created an Ember Data store');
    });
    return;
  }

  test('the requests of one model wait in the page until they are released', async ({ page, agent, app }) => {
    const holds = holdsOf(agent);
    const requests = await recordRequests(agent);
    app.reset();
    await holds.holdRequests('post');
    const posts = await startInApp(page, `query('post')`);
    await expect.poll(holds.lines).toEqual(['hold post 1']);
    await expect.poll(await startInApp(page, `query('author')`)).toBe('fulfilled');
    expect(app.requests.join()).not.toContain('/api/posts');
    expect(await posts()).toBe('pending');

    await holds.releaseAll();
    await expect.poll(posts).toBe('fulfilled');
    const { row } = await requests.open(/uery post .*: GET \/api\/posts\S* 200 fulfilled/);
    expect(row).toMatchObject({ onPurpose: 'held', recordCount: 4 });
  });

  test('a read and a save fail with the chosen status, and neither reaches the server', async ({
    page,
    agent,
    app,
    errors,
  }) => {
    errors.allow(/returned a 50|on purpose|Object/);
    const holds = holdsOf(agent);
    const requests = await recordRequests(agent);
    app.reset();
    await holds.failRequests('*', 503);
    await startInApp(page, `query('post')`);
    const { row } = await requests.open(/uery post .*: GET \/api\/posts\S* 503 rejected/);
    expect(row.onPurpose).toBe('failed');

    await page.evaluate(`fixture.set(fixture.peek('author', 2), 'name', 'Unsaved')`);
    const save = await startInApp(page, `fixture.peek('author', 2).save()`);
    // In some builds `updateRecord` has a branch or an assertion before it calls `ajax`. It is then not run, and has no URL.
    const http = `((PUT|PATCH) /api/authors/2 )${build.quick ? '' : '?'}`;
    await requests.open(new RegExp(`updateRecord author 2: ${http}503 rejected`));
    await expect.poll(save).toMatch(build.traits.earlyStore ? /^rejected/ : /^rejected.* 503/);
    await expect.poll(holds.lines).toEqual(['fail * 2']);
    expect(app.requests).toEqual([]);

    await holds.releaseAll();
    await expect.poll(await startInApp(page, `query('post')`)).toBe('fulfilled');
  });
});
