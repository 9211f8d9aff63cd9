import { expect, onApp } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { drawingsOn, viewTreeOf } from '../support/ui/view-tree.ts';

onApp('todomvc', ({ test }) => {
  test('outlets name their template and controller, and a classic view its context', async ({
    page,
    panel,
  }) => {
    const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
    await expect
      .poll(() => tree.text('todos.index'))
      .toMatch(/template todo-list controller Todos.TodosListController.* model /);
    await page.locator('#new-todo').fill('Water the plants');
    await expect.poll(() => tree.text('todo-input')).toContain('"Water the plants"');
    await page.locator('#new-todo').press('Enter');
    await expect.poll(() => tree.named('Ember.Checkbox').count()).toBe(5);
    await tree.select('Ember.Checkbox', 1);
    await expect.poll(() => inspector.text('context')).toContain('TodoController');
    await tree.select('todos');
    await expect.poll(() => inspector.text('context')).toContain('Todos.TodosController');
  });
});

for (const [name, route, component, selector] of [
  ['ghost-0.7', 'posts', 'gh-nav-menu', '.gh-nav'],
  ['ghost-5', 'posts', 'gh-nav-menu', '.gh-nav'],
  ['lint-to-the-future', 'application', 'chart', '.lttf-chart:first-child'],
] as const) {
  onApp(name, ({ test }) => {
    test('the tree names every row, and outlines a component', async ({ page, panel }) => {
      const [tree, overlay] = [viewTreeOf(panel), await drawingsOn(page)];
      await tree.named('application').waitFor();

      expect((await tree.outline()).filter((row) => /^\s*(\w{1,3}|class|\(.*)$/.test(row))).toEqual([]);
      await panel.screenshot(`view-tree-${name}`);
      await panel.search.fill(route);
      await expect.poll(() => tree.text(route)).toContain(`template ${route} controller`);
      await panel.search.fill(component);
      await tree.select(component);
      await expect.poll(overlay.box).toEqual(await overlay.around(selector));
    });
  });
}

for (const name of ['demo', 'demo-prod']) {
  onApp(name, ({ test }) => {
    test('every kind of component has its name, and a .gjs template its route’s', async ({ page, panel }) => {
      const tree = viewTreeOf(panel);
      await expect
        .poll(() => tree.text('index'))
        .toMatch(/template index controller controller:index model /);
      expect(await tree.outline()).toEqual(
        expect.arrayContaining(['application', '  pageheading', '  stattile', '  albumcard']),
      );
      await tree.named('cover-art').first().waitFor();
      await tree.select('album-card');
      await panel.screenshots(`view-tree-${name}`);
      await page
        .getByRole('link', { name: /Salt and Cinder/ })
        .first()
        .click();
      await expect
        .poll(() => tree.text('album'))
        .toMatch(/template album controller controller:album model album 1/);
      for (const component of ['play-album', 'song-list', 'song-row', 'player-bar'])
        await tree.named(component).first().waitFor();
    });

    test('modifiers and in-element show on request', async ({ page, panel }) => {
      const tree = viewTreeOf(panel);
      await page.getByRole('link', { name: 'Songs' }).click();
      await page.getByRole('button', { name: 'Delete Harbour Smoke' }).click();
      await page.locator('.toast').waitFor();
      await panel.search.fill('in-element');
      await panel.view.getByText(/Nothing that is rendered/).waitFor();
      await panel.view.getByLabel('Modifiers and in-element').check();
      await expect.poll(tree.outline).toEqual(['application', ' noticetoast', '  inelement']);
      await panel.search.fill('scroll to top');
      await expect.poll(tree.outline).toEqual(['application', ' scrolltotop']);
    });
  });
}

onApp('engines', ({ test }) => {
  test('an engine shows above its own templates and components', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    await page.evaluate(`fixture.visit('/reviews/7')`);
    await expect
      .poll(async () => (await tree.outline()).slice(5))
      .toEqual([' reviews', '  application', '   starrating', '   review']);
    expect(await tree.text('reviews')).toMatch(/^engine/);
  });
});

onApp('6.12', ({ test }) => {
  test('what renderComponent renders is a root', async ({ page, panel }) => {
    const tree = viewTreeOf(panel);
    await tree.named('x-counter').waitFor();
    await page.evaluate(`void (fixture.run(() => require('@ember/renderer').renderComponent(
      require('shelf/components/two-roots').default,
      { owner: fixture.owner, into: document.body.appendChild(document.createElement('div')), args: { title: 'Alone' } },
    )))`);
    await expect.poll(async () => (await tree.outline()).at(-1)).toBe('tworoots');
    expect((await tree.texts('two-roots')).at(-1)).toContain('"Alone"');
  });
});
