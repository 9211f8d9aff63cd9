import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from './watch-tree.ts';

contractOn('3.28', ({ test }) => {
  test('a search accepts a name in any spelling', async ({ agent }) => {
    const find = (search: string) => watchTree(agent, { search }).outline();
    for (const search of ['side-note', 'SideNote', ' side note ', '<SideNote>'])
      expect(await find(search)).toEqual(['application', ' index', '  sidenote']);
    expect(await find('zebra')).toEqual([]);
  });

  test('the tree narrows to one branch, until that branch leaves the page', async ({ page, agent }) => {
    const tree = watchTree(agent);
    tree.setQuery({ only: (await tree.row('index')).subject.id });
    await expect
      .poll(async () => (await tree.outline()).slice(0, 3))
      .toEqual(['application', ' index', '  xcounter']);
    tree.setQuery({ only: (await tree.row('list-item', 1)).subject.id });
    await expect.poll(tree.outline).toEqual(['application', ' index', '  listitem']);
    expect(await tree.parts('list-item')).toEqual({ number: '2' });
    expect((await tree.latest()).narrowed).toBe(true);

    await page.evaluate(`fixture.visit('/about')`);
    await expect.poll(tree.outline).toEqual(expect.arrayContaining([' linkto', ' about']));
    expect((await tree.latest()).narrowed).toBe(false);
  });

  test('a collapsed row stays collapsed after a re-render and a reload', async ({ page, agent, boot }) => {
    await page.evaluate(`fixture.visit('/')`);
    const { key } = await watchTree(agent).row('index');
    const tree = watchTree(agent, { toggled: [[key, false]] });
    expect(await tree.named('x-counter')).toEqual([]);
    await page.evaluate(`fixture.visit('/about')`);
    await tree.row('about');
    await page.evaluate(`fixture.visit('/')`);
    expect((await tree.row('index')).expanded).toBe(false);

    await boot();
    expect((await watchTree(agent, { toggled: [[key, false]] }).row('index')).expanded).toBe(false);
  });
});
