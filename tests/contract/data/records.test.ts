import { contractOn, expect } from '../../support/protocol/index.ts';
import { setAttribute } from './app-steps.ts';
import { watchModels, watchRecords } from './steps.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test('a search takes words, fields, comparisons and states', async ({ page, agent }) => {
    await setAttribute(page, 'post', '3', 'views', 8);
    const idsBySearch = {
      'EMBER hello': ['1'],
      'Title:"routing b"': ['2'],
      'views > 10': ['1', '2'],
      'is:dirty': ['3'],
      'published:true -views=120': ['2'],
      'date>=2020-02 author:1': ['3'],
      'comments:2': ['1'],
      'https://example.com/a': [],
    };
    const posts = await watchRecords(agent, 'post');
    for (const [search, ids] of Object.entries(idsBySearch)) {
      posts.setQuery({ search });
      await expect.poll(posts.ids, { message: search }).toEqual(ids);
    }
  });

  test('an invalid search says why, and the next valid one works', async ({ agent }) => {
    const posts = await watchRecords(agent, 'post', { search: 'titel:ember' });
    const problem = async () => (await posts.latest()).problem;
    expect(await problem()).toContain('post has no field “titel”. It has id, title, views');
    posts.setQuery({ search: 'views>many' });
    await expect.poll(problem).toContain('views> needs a number or a date');
    posts.setQuery({ search: 'views>100' });
    await expect.poll(posts.ids).toEqual(['1']);
  });

  test('unloaded records can be garbage-collected while their feeds are open', async ({
    page,
    agent,
    browser,
  }) => {
    await page.evaluate(`{
      const ids = Array.from({ length: 20 }, (_, id) => id);
      fixture.push('tag', ids.map((id) => ({ id, name: 'Tag ' + id })));
      window.tags = ids.map((id) => new WeakRef(fixture.peek('tag', id)));
      void 0;
    }`);
    await watchModels(agent).latest();
    const tags = await watchRecords(agent, 'tag', { sort: { column: '.name', descending: false } });
    await tags.inspect('Tag 3');
    await page.evaluate(`fixture.store().unloadAll('tag')`);
    await expect.poll(tags.ids).toEqual([]);
    const retainedCount = async () => {
      await browser.chromiumPage().requestGC();
      return page.evaluate('tags.filter((tag) => tag.deref()).length');
    };
    await expect.poll(retainedCount).toBe(0);
  });
});

contractOn('todomvc', ({ test }) => {
  test('a todo that is typed in is listed, and an edit reaches the page', async ({ page, agent }) => {
    const models = watchModels(agent);
    const todos = await watchRecords(agent, 'todo');
    expect(await todos.text('Walk the dog')).toContain('true');
    await page.locator('#new-todo').fill('Water the plants');
    await page.locator('#new-todo').press('Enter');
    await expect.poll(models.counts).toEqual(['todo 4']);

    await todos.edit('Buy milk', 'title', 'Buy oats');
    await expect.poll(() => page.locator('#todo-list').innerText()).toContain('Buy oats');
    await (await todos.inspect('Buy oats')).act('Save');
    await expect.poll(() => page.evaluate('JSON.stringify(localStorage)')).toContain('Buy oats');
  });
});
