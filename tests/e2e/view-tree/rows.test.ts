import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

onApp(modernBuild, ({ test }) => {
  test('rows show their arguments and links, open in the inspector, and can be searched', async ({
    page,
    panel,
  }) => {
    const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
    await expect.poll(() => tree.text('two-roots')).toMatch(/@title= ?"Two" @unused= ?\(\.\.\.\)/);
    await tree.select('two-roots');
    await inspector.title.filter({ hasText: '<TwoRoots>' }).waitFor();
    await inspector.value('@unused').click();
    await expect.poll(() => inspector.text('@unused')).toContain('This argument is never used');

    await page.evaluate(`void fixture.set(fixture.lookup('controller:index'), 'model', '<img src=x>')`);
    await expect.poll(() => tree.text('index')).toContain('"<img src=x>"');

    await panel.search.fill('side note');
    await expect.poll(tree.outline).toEqual(['application', ' index', '  sidenote']);
    await panel.search.fill('zebra');
    await panel.view.getByText('Nothing that is rendered now matches “zebra”.').waitFor();
    await panel.search.fill('');

    await page.evaluate(`fixture.visit('/posts/1')`);
    await expect
      .poll(() => tree.text('posts.post'))
      .toMatch(/^outlet posts\.post template posts\/post controller \S*post model /);
    // The first click on a link selects its row, and the next opens the link.
    const model = tree
      .named('posts.post')
      .locator('.view-part', { hasText: /^model/ })
      .getByRole('button');
    await model.click();
    await inspector.title.filter({ hasText: 'outlet posts.post' }).waitFor();
    await model.click();
    await expect.poll(() => inspector.text('title')).toContain('Hello Ember');

    expect(await tree.named('on').count()).toBe(0);
    await panel.view.getByLabel('Modifiers and in-element').check();
    await tree.named('on').first().waitFor();
  });

  test('the selection, the chosen branch and collapsed rows follow the app as it changes', async ({
    page,
    panel,
  }) => {
    const tree = viewTreeOf(panel);
    const button = (name: string) => panel.view.getByRole('button', { name });
    const showOnlyBranch = () => tree.selected.getByRole('button', { name: 'Show only this branch' }).click();
    await tree.select('list-item', 1);
    await page.evaluate(`void fixture.set(fixture.lookup('controller:index'), 'items', [9, 3, 1, 2])`);
    await expect.poll(() => tree.named('list-item').count()).toBe(4);
    expect(await tree.selected.innerText()).toMatch(/@number=\s*2/);

    await showOnlyBranch();
    await expect.poll(tree.outline).toEqual(['application', ' index', '  listitem']);
    await button('Show all').click();
    await expect.poll(() => tree.named('list-item').count()).toBe(4);
    await showOnlyBranch();
    await button('Show all').waitFor();
    await page.evaluate(`fixture.visit('/about')`);
    await tree.named('about').waitFor();
    expect(await button('Show all').count()).toBe(0);

    await page.evaluate(`fixture.visit('/')`);
    await button('Collapse all').click();
    await expect.poll(tree.outline).toEqual(['application']);
    await button('Expand all').click();
    await tree.select('index');
    await panel.keyboard.press('ArrowLeft');
    await expect.poll(() => tree.named('x-counter').count()).toBe(0);
    await page.reload();
    await inspectorOf(panel).title.filter({ hasText: 'outlet index' }).waitFor();
    await expect.poll(() => tree.selected.getAttribute('aria-expanded')).toBe('false');
  });
});
