import { contractOn, expect } from '../../support/protocol/index.ts';
import { spyOnOverlays } from './overlays.ts';
import { watchTree } from './watch-tree.ts';

for (const [name, route, component, selector] of [
  ['ghost-0.7', 'posts', 'gh-nav-menu', '.gh-nav'],
  ['ghost-5', 'posts', 'gh-nav-menu', '.gh-nav'],
  ['lint-to-the-future', 'application', 'chart', '.lttf-chart:first-child'],
] as const) {
  contractOn(name, ({ test }) => {
    test('every row has a readable name, and the overlay covers a component', async ({ page, agent }) => {
      const [tree, overlay] = [watchTree(agent), await spyOnOverlays(page)];
      await tree.row(component);
      // Ghost 5 makes a nameless class for each `(element "div")`, and passes it to `ensure-safe-component`.
      const unreadable = /^\s*(\w{1,3}|class|ensure\d+|\((?!div\.emberbasicdropdowntrigger).*)$/;
      expect((await tree.outline()).filter((row) => unreadable.test(row))).toEqual([]);
      expect(await watchTree(agent, { search: route }).parts(route)).toMatchObject({
        template: route,
        controller: expect.any(String),
      });
      await watchTree(agent, { search: component }).highlight(component);
      await expect.poll(overlay.box).toEqual(await overlay.boxAround(selector));
    });
  });
}

for (const name of ['demo', 'demo-prod']) {
  contractOn(name, ({ test }) => {
    test('every kind of component has its name, and a .gjs template has its route’s', async ({
      page,
      agent,
    }) => {
      const tree = watchTree(agent);
      await expect
        .poll(() => tree.parts('index'))
        .toEqual({ template: 'index', controller: 'controller:index', model: expect.any(String) });
      expect(await tree.outline()).toEqual(
        expect.arrayContaining(['application', '  pageheading', '  stattile', '  albumcard']),
      );
      await tree.row('cover-art');
      await tree.inspect('album-card');

      await page
        .getByRole('link', { name: /Salt and Cinder/ })
        .first()
        .click();
      await expect
        .poll(() => tree.parts('album'))
        .toEqual({
          template: 'album',
          controller: 'controller:album',
          model: expect.stringMatching(/^album 1/),
        });
      for (const component of ['play-album', 'song-list', 'song-row', 'player-bar'])
        await tree.row(component);
    });

    test('modifiers and in-element are listed on request', async ({ page, agent }) => {
      await page.getByRole('link', { name: 'Songs' }).click();
      await page.getByRole('button', { name: 'Delete Harbour Smoke' }).click();
      await page.locator('.toast').waitFor();
      const tree = watchTree(agent, { search: 'in-element' });
      expect(await tree.outline()).toEqual([]);
      tree.setQuery({ extras: true });
      await expect.poll(tree.outline).toEqual(['application', ' noticetoast', '  inelement']);
      tree.setQuery({ search: 'scroll to top' });
      await expect.poll(tree.outline).toEqual(['application', ' scrolltotop']);
    });
  });
}

contractOn('engines', ({ test }) => {
  test('an engine is the parent of its own templates and components', async ({ page, agent }) => {
    const tree = watchTree(agent);
    await tree.row('index');
    await page.evaluate(`fixture.visit('/reviews/7')`);
    await expect
      .poll(async () => (await tree.outline()).slice(5))
      .toEqual([' reviews', '  application', '   starrating', '   review']);
    expect((await tree.row('reviews')).kind).toBe('engine');
  });
});

contractOn('ghost-5', ({ test }) => {
  test('a component that went through ensure-safe-component has its own name', async ({ page, agent }) => {
    const tree = watchTree(agent, { search: 'loading spinner' });
    const registeredAs = await page.evaluate(`{
      const container = Ember.Namespace.NAMESPACES.find((each) => each instanceof Ember.Application).__container__;
      const Spinner = require('ghost-admin/components/gh-loading-spinner').default;
      Ember.run(() => void container.lookup('service:modals').open(Spinner));
      Object.entries(container.registry.registrations).find(([, each]) => each === Spinner)?.[0];
    }`);
    expect(registeredAs).toMatch(/^component:-ensure\d+$/);
    expect((await tree.row('gh-loading-spinner')).name).toBe('<GhLoadingSpinner>');
  });
});
