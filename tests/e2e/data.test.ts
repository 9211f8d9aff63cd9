import {
  addModels,
  button,
  call,
  change,
  grid,
  header,
  headers,
  ids,
  models,
  openModel,
  openRecord,
  property,
  row,
  rows,
  shows,
} from './data-steps.ts';
import { contract, expect } from '../support/index.ts';

contract('Data', ({ test: anyTest, build }) => {
  const test = anyTest.runIf(build.traits.store);

  anyTest.runIf(!build.traits.store)('an app with no store says so', async ({ panel }) => {
    await panel.openTab('Data');
    await shows(panel.view, 'no Ember Data store');
  });

  test('every model and attribute shows, and looking materialises, creates and fetches nothing', async ({
    page,
    panel,
    app,
  }) => {
    const facts = '[fixture.materialised(), fixture.instantiated()]';
    const [before, requests] = [await page.evaluate(facts), app.requests.length];
    await openModel(panel, 'tag');
    await expect.poll(() => models(panel)).toEqual(['author 2', 'comment 0', 'post 3', 'tag 0']);
    await openRecord(panel, 'post', 'Hello Ember');
    expect(await headers(panel)).toEqual(['id', 'State', 'title', 'views', 'published', 'date']);
    await shows(rows(panel).first(), /^1 Hello Ember 120 true 2020-01-02/);
    await shows(property(panel, 'comments'), /comment 1, comment 2.*not loaded/);
    await panel.search.fill('ember author:1');
    await expect.poll(() => ids(panel)).toEqual(['1']);
    expect(await page.evaluate(facts)).toEqual(before);
    expect(JSON.stringify(before)).not.toContain('data-adapter');
    expect(app.requests.slice(requests)).toEqual([]);
    await button(panel, 'Send to console').click();
    await expect.poll(() => page.evaluate(`window.$E === fixture.peek('post', 1)`)).toBe(true);
  });

  test('what the app creates, changes, pushes and deletes shows with no refresh', async ({ page, panel }) => {
    await openModel(panel, 'post');
    await page.evaluate(`void fixture.create('post', { title: 'Fresh' })`);
    await shows(row(panel, 'Fresh'), /^none new /);
    await change(page, 'post', '1', 'title', 'Edited');
    await shows(row(panel, 'Edited'), /^1 modified /);
    await page.evaluate(`void fixture.push('post', [{ id: '2', title: 'Pushed' }])`);
    await shows(row(panel, 'Pushed'), /^2 Pushed/);
    await call(page, 'post', '3', 'deleteRecord');
    await shows(row(panel, 'Draft ideas'), /^3 deleted /);
    await expect.poll(() => models(panel)).toContain('post 4');
    await call(page, 'post', '3', 'save');
    await expect.poll(() => ids(panel)).toEqual(['1', '2', 'none']);
  });

  test('a record shows as saving, then as saved; a refused one as invalid', async ({ page, panel, app }) => {
    await openModel(panel, 'post');
    await change(page, 'post', '1', 'title', 'slow');
    await call(page, 'post', '1', 'save');
    await shows(row(panel, 'slow'), 'saving');
    await app.release();
    await shows(row(panel, 'slow'), /^1 slow/);
    await change(page, 'post', '2', 'title', '');
    await call(page, 'post', '2', 'save');
    await panel.getByRole('combobox', { name: 'State' }).selectOption('invalid');
    await shows(rows(panel), /^2 modified invalid [^]*2020-02-03\S*$/);
  });

  test('an order, a search and a state filter all follow changes', async ({ page, panel }) => {
    await openModel(panel, 'post');
    await header(panel, 'views').click();
    await expect.poll(() => ids(panel)).toEqual(['3', '2', '1']);
    await header(panel, 'views').click();
    await expect.poll(() => ids(panel)).toEqual(['1', '2', '3']);
    await change(page, 'post', '3', 'views', 50);
    await page.evaluate(`void fixture.load('post', [{ id: '9', views: 1000 }, { id: '10' }])`);
    await expect.poll(() => ids(panel)).toEqual(['9', '1', '3', '2', '10']);
    await panel.search.fill(' ROUTING ');
    await expect.poll(() => ids(panel)).toEqual(['2']);
    await change(page, 'post', '1', 'title', 'More routing');
    await expect.poll(() => ids(panel)).toEqual(['1', '2']);
    await panel.getByRole('combobox', { name: 'State' }).selectOption('modified');
    await expect.poll(() => ids(panel)).toEqual(['1']);
  });

  test('an empty store fills and empties live, and is not made by us', async ({ page, panel, app }) => {
    await page.goto(`${app.url}?store=none`);
    await openModel(panel, 'post');
    await shows(panel.view, build.traits.lazyStore ? 'has not made its store yet' : 'no post records');
    if (build.traits.lazyStore)
      expect(await page.evaluate('fixture.instantiated()')).not.toContain('service:store');
    await page.evaluate(`void fixture.load('post', [{ id: '7', title: 'Seven' }])`);
    await expect.poll(() => ids(panel)).toEqual(['7']);
    await expect.poll(() => models(panel)).toContain('post 1');
    await page.evaluate(`fixture.run(() => void fixture.store().unloadAll('post'))`);
    await expect.poll(() => ids(panel)).toEqual([]);
    await expect.poll(() => models(panel)).toContain('post 0');
  });

  test('an id of 0, an attribute named type, and markup show as they are; no default is run', async ({
    page,
    panel,
  }) => {
    await addModels(page);
    await page.evaluate(
      `void fixture.load('note', [{ id: 0, type: 'memo', text: '<img src=x onerror=alert(1)>' }])`,
    );
    await openRecord(panel, 'note', 'memo');
    await shows(rows(panel), /^0 <img src=x onerror=alert\(1\)> memo/);
    await shows(property(panel, 'colour'), '(...)');
    expect(await grid(panel).locator('img').count()).toBe(0);
    expect(await page.evaluate('defaults')).toBe(0);
  });

  test('records, arrays and promise proxies met elsewhere open without materialising', async ({
    page,
    panel,
    app,
  }) => {
    await addModels(page);
    await page.evaluate(`fixture.run(() => {
      const store = fixture.store();
      const post = fixture.peek('post', 1);
      const all = store.peekAll ? store.peekAll('author') : store.all('author');
      fixture.load('author', [{ id: '3', name: 'Edsger' }]);
      const comments = fixture.get(post, 'comments');
      fixture.load('note', [{ id: '1', text: 'Holder', settings: { post, all, comments } }]);
      return Promise.resolve(comments).then(() => {});
    })`);
    const before = [await page.evaluate('fixture.materialised()'), app.requests.length];
    await openRecord(panel, 'note', 'Holder');
    await property(panel, 'settings').locator('.value').click();
    await shows(property(panel, 'post'), 'post 1');
    await shows(property(panel, 'comments'), '(2) [comment 1, comment 2]');
    await property(panel, 'all').getByText('(3) [author 1, author 2, author 3]').click();
    await panel.inspector.getByText('author 3', { exact: true }).click();
    await shows(property(panel, 'name'), 'Edsger');
    expect([await page.evaluate('fixture.materialised()'), app.requests.length]).toEqual(before);
  });
});
