import { contract, expect, onApp, type Panel } from '../support/index.ts';

const lines = (texts: string[]) => texts.map((text) => text.replace(/\s+/g, ' ').trim());
const rows = async (panel: Panel) => lines(await panel.view.getByRole('treeitem').allInnerTexts());
const row = (panel: Panel, name: RegExp) => panel.view.getByRole('treeitem').filter({ hasText: name });
const list = async (panel: Panel, name: string) =>
  lines(await panel.view.getByRole('list', { name, exact: true }).getByRole('listitem').allInnerTexts());
const line = (pattern: RegExp) => expect.stringMatching(pattern);

contract('Container', ({ test, build }) => {
  test('it lists and links entries, creates nothing, and follows the app', async ({ page, panel }) => {
    const state = 'JSON.stringify([fixture.instantiated(), fixture.counts])';
    const before = await page.evaluate(state);
    await panel.openTab('Container');
    await row(panel, /^session/).click();
    await expect.poll(() => rows(panel)).toContainEqual(line(/^session instantiated/));
    await expect.poll(() => panel.inspector.innerText()).toContain('"Ada"');
    await expect
      .poll(() => list(panel, 'Injected by'))
      .toContainEqual(line(/^controller:application as session/));

    if (build.traits.services) {
      // This bundle holds the name nowhere, so the component goes by its first element.
      const counter =
        build.name === 'vite-6.4-prod'
          ? /^\(div\.counter\) as audit$/
          : /^(component:x-counter|<XCounter>) as audit$/;
      await row(panel, /^audit/).click();
      await expect.poll(() => list(panel, 'Injected by')).toEqual([line(counter)]);
    }
    await panel.search.fill('UnvisitedRoute');
    await expect.poll(() => rows(panel)).toEqual([line(/^route/), line(/^unvisited not instantiated/)]);
    await row(panel, /^unvisited/).click();
    await panel.getByRole('heading', { name: 'route:unvisited injects' }).waitFor();
    expect(await page.evaluate(state)).toEqual(before);

    await page.evaluate(`fixture.visit('/unvisited')`);
    await expect.poll(() => rows(panel)).toContainEqual(line(/^unvisited instantiated/));
  });
});

onApp('2.18', ({ test }) => {
  test('one search spans all types, and private entries show on request', async ({ panel }) => {
    await panel.openTab('Container');
    await panel.search.fill(' POSTS ');
    await expect.poll(() => rows(panel)).toContainEqual('posts/post not instantiated app/routes/posts/post');
    expect(await rows(panel)).toContain('template 3');
    expect(await rows(panel)).toContainEqual('posts factory app/templates/posts');
    await panel.search.fill('service:-routing');
    await panel.getByRole('button', { name: 'Show 1 private match' }).click();
    await expect.poll(() => rows(panel)).toContainEqual(line(/^-routing instantiated/));
    await panel.search.fill('audit');
    await panel.getByRole('checkbox', { name: 'Instantiated only' }).check();
    await panel.getByText('Nothing that is instantiated matches “audit”').waitFor();
  });

  test('a class that was never instantiated shows its injections, and each is a link', async ({
    page,
    panel,
  }) => {
    await page.evaluate(`void fixture.owner.register('gateway:mail', Ember.Object.extend({
      who: Ember.inject.service('session'), lost: Ember.inject.service() }))`);
    await panel.openTab('Container');
    await panel.search.fill('gateway');
    await row(panel, /^mail/).click();
    await expect
      .poll(() => list(panel, 'Injects'))
      .toEqual(['service:session as who', 'service:lost as lost not found']);
    await panel.view.getByRole('button', { name: 'service:session' }).click();
    await expect.poll(() => list(panel, 'Injected by')).toContain('gateway:mail as who');
    expect(await panel.view.getByRole('treeitem', { selected: true }).innerText()).toMatch(/^session/);
  });
});

onApp('engines', ({ test }) => {
  test('an engine has its own entries, and a lazy one is not loaded', async ({ app, page, panel }) => {
    await panel.openTab('Container');
    await panel.getByRole('button', { name: 'Collapse all' }).click();
    await expect.poll(() => rows(panel)).toContain('archive engine not loaded');
    await panel.search.fill('ratings');
    await expect
      .poll(() => rows(panel))
      .toEqual(['reviews engine not started', line(/^service/), line(/^ratings not instantiated/)]);
    await page.evaluate(`fixture.visit('/reviews/1')`);
    await expect.poll(() => rows(panel)).toContainEqual(line(/^ratings instantiated/));
    await row(panel, /^ratings/).click();
    await expect
      .poll(() => list(panel, 'Injected by'))
      .toEqual(['reviews > component:star-rating as ratings']);
    await expect.poll(() => panel.inspector.innerText()).toMatch(/stars\W+4/);
    expect(app.requests.filter((request) => request.includes('archive'))).toEqual([]);
  });
});
