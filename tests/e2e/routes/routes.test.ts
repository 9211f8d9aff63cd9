import {
  bootWith1000Routes,
  bootWithCustomResolver,
  bootWithoutRouting,
} from '../../contract/routes/replace-app.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { activeNames, cellsOf, region, routeNames, routeRow } from './steps.ts';

onApp(modernBuild, ({ test }) => {
  test('a user reads the tree, follows the active routes, inspects their objects and filters', async ({
    page,
    panel,
  }) => {
    await panel.openTab('Routes');
    await expect
      .poll(() => cellsOf(panel, 'posts.post'))
      .toEqual([
        '/posts/:post_id',
        'app/routes/posts/post defined',
        'app/controllers/posts/post generated',
        'app/templates/posts/post defined',
      ]);
    expect(await routeRow(panel, 'posts.post').getAttribute('aria-level')).toBe('3');
    expect(await activeNames(panel)).toEqual(['application', 'index']);

    await page.evaluate(`fixture.visit('/posts/2')`);
    await expect.poll(() => activeNames(panel)).toEqual(['application', 'posts', 'posts.post']);
    const active = region(panel, 'Active routes');
    expect(await active.textContent()).toMatch(/\?sort: "title".*post_id: "2"/);
    await active.getByRole('button').last().click();
    await expect.poll(() => panel.inspector.innerText()).toContain('Routing basics');
    const inspected = () => panel.inspector.getByRole('heading').innerText();
    await routeRow(panel, 'posts').getByText('app/controllers/posts').click();
    await expect.poll(inspected).toContain('controller:posts');
    await routeRow(panel, 'posts').locator('.route-name').click();
    await expect.poll(inspected).toContain('route:posts');

    await routeRow(panel, 'unvisited').getByText('app/routes/unvisited').click();
    await panel.inspector.getByText('Not created yet. This is its class, app/routes/unvisited').waitFor();
    await panel.inspector.getByRole('button', { name: 'Create', exact: true }).click();
    await expect.poll(() => panel.inspector.innerText()).toMatch(/routeName\W+unvisited/);

    expect((await routeNames(panel)).join()).not.toMatch(/loading|error/);
    await panel.view.getByRole('checkbox', { name: 'Hide substates' }).uncheck();
    await panel.search.fill('posts.error');
    await expect
      .poll(async () => (await cellsOf(panel, 'posts.error')).slice(0, 2))
      .toEqual(['substate', 'app/routes/posts/error missing']);
    await panel.search.fill('nothing like it');
    await panel.view.getByText('No route has "nothing like it"').waitFor();
    await panel.search.fill('');
    await panel.view.getByRole('checkbox', { name: 'Current route only' }).check();
    await expect.poll(() => routeNames(panel)).toEqual(['application', 'posts', 'posts.post']);
  });

  test('a user tests a wrong URL, picks the nearest route, and goes there', async ({ page, panel }) => {
    await panel.openTab('Routes');
    const field = panel.view.getByRole('textbox', { name: 'Test a URL' });
    const result = region(panel, 'URL test');
    await field.fill('Post/3');
    await result.getByText('No route matches /Post/3.').waitFor();
    expect(await result.textContent()).toContain('Nearest:/posts/:post_id');
    await result.getByRole('button').first().click();
    await expect.poll(() => result.textContent()).toContain('post_id: "3"');

    await field.fill('/posts/2?sort=a%20b');
    await expect
      .poll(() => result.textContent())
      .toMatch(/\?sort: "a b".*application.*posts.*posts\.post.*posts\/post definedpost_id: "2"/);
    await result.getByRole('button', { name: 'posts.post' }).click();
    await panel.inspector.getByText('Not created yet').waitFor();
    expect(await activeNames(panel)).toEqual(['application', 'index']);
    await result.getByRole('button', { name: 'Go there' }).click();
    await expect.poll(() => page.locator('.post h2').innerText()).toBe('Routing basics');
  });

  test('the tab draws a window of 1,000 routes, and warns of a custom resolver', async ({ page, panel }) => {
    await page.evaluate(bootWith1000Routes);
    await panel.openTab('Routes');
    await expect.poll(() => routeNames(panel)).toContain('page-1');
    expect((await routeNames(panel)).length).toBeLessThan(100);

    await page.evaluate(bootWithCustomResolver);
    await panel.view.getByText('This app has a resolver of its own').waitFor();
  });
});

// Only an AMD build has modules that are not evaluated yet.
onApp('3.28', ({ test }) => {
  test('a user loads the class of a route, and is told when an app has not started routing', async ({
    page,
    panel,
  }) => {
    await panel.openTab('Routes');
    await routeRow(panel, 'unvisited').getByText('app/routes/unvisited').click();
    await panel.inspector.getByText('has not loaded its class').waitFor();
    await panel.inspector.getByRole('button', { name: 'Load class' }).click();
    await panel.inspector.getByText('This is its class, app/routes/unvisited').waitFor();

    await page.evaluate(bootWithoutRouting);
    await panel.view.getByText(/has not started it yet|has not finished/).waitFor();
  });
});
