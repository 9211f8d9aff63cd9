import {
  addModels,
  button,
  catchOutput,
  change,
  edit,
  exportAs,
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
  textOf,
} from './data-steps.ts';
import { browserName, expect, onApp } from '../support/index.ts';

onApp('vite-7.4-prod', ({ test }) => {
  test('after a reload the model, the search and the selection are back', async ({ page, panel }) => {
    await openRecord(panel, 'post', 'Routing basics');
    await panel.search.fill('views<100');
    await change(page, 'post', '2', 'title', 'Before the reload');
    await shows(property(panel, 'title'), 'Before the reload');
    await page.reload();
    await expect
      .poll(() => textOf(grid(panel).getByRole('row', { selected: true })))
      .toContain('Routing basics');
    expect(await ids(panel)).toEqual(['2', '3']);
    await expect.poll(() => textOf(property(panel, 'title'))).toMatch(/^title:? "Routing basics"$/);
  });

  test('empty models can be hidden, and models ordered by count', async ({ panel }) => {
    const listed = () => panel.getByRole('listbox', { name: 'Models' }).getByRole('option').allTextContents();
    await openModel(panel, 'post');
    await panel.getByLabel('Hide empty').check();
    await expect.poll(listed).toEqual(['author 2', 'post 3']);
    await panel.getByLabel('By count').check();
    await expect.poll(listed).toEqual(['post 3', 'author 2']);
  });

  test('a search takes words, fields, comparisons and states', async ({ page, panel }) => {
    await openModel(panel, 'post');
    await change(page, 'post', '3', 'views', 8);
    const searches = {
      'EMBER hello': ['1'],
      'Title:"routing b"': ['2'],
      'views > 10': ['1', '2'],
      'is:dirty': ['3'],
      'published:true -views=120': ['2'],
      'date>=2020-02 author:1': ['3'],
      'comments:2': ['1'],
      'https://example.com/a': [],
    };
    for (const [search, found] of Object.entries(searches)) {
      await panel.search.fill(search);
      await expect.poll(() => ids(panel), { message: search }).toEqual(found);
    }
  });

  test('a search that cannot be read says why', async ({ panel }) => {
    await openModel(panel, 'post');
    await panel.search.fill('titel:ember');
    await shows(panel.view.getByRole('alert'), 'post has no field “titel”. It has id, title, views');
    await panel.search.fill('views>many');
    await shows(panel.view.getByRole('alert'), 'views> needs a number or a date');
    await panel.search.fill('views>100');
    await expect.poll(() => ids(panel)).toEqual(['1']);
  });

  test('one search spans all models', async ({ page, panel }) => {
    await openModel(panel, 'post');
    await change(page, 'post', '2', 'title', 'Amazing grace');
    await panel.getByRole('checkbox', { name: 'All models' }).check();
    await panel.search.fill('grace');
    await shows(rows(panel), /^author 2 name: Grace post 2 modified title: Amazing grace/);
  });

  test('columns are hidden, moved and resized, and stay so for that model', async ({ panel }) => {
    const width = async () => (await header(panel, 'views').boundingBox())?.width ?? 0;
    await openModel(panel, 'post');
    await button(panel, 'Columns').click();
    await panel.getByRole('checkbox', { name: 'published' }).uncheck();
    await button(panel, 'Move views earlier').click();
    const before = await width();
    await header(panel, 'views').press('ArrowRight');
    await expect.poll(width).toBeCloseTo(before + 16, -1);
    await panel.evaluate('void setTimeout(() => location.reload(), 0, (window.old = true))');
    await expect.poll(() => panel.evaluate('!window.old').catch(() => false)).toBe(true);
    await openModel(panel, 'post');
    await expect.poll(() => headers(panel)).toEqual(['id', 'State', 'views', 'title', 'date']);
    expect(await width()).toBeCloseTo(before + 16, -1);
    await openModel(panel, 'author');
    await expect.poll(() => headers(panel)).toEqual(['id', 'State', 'name']);
  });

  test('only a cell that changes flashes, and one that refuses an edit keeps its value', async ({
    page,
    panel,
  }) => {
    await openModel(panel, 'post');
    await row(panel, 'Hello Ember').waitFor();
    await change(page, 'post', '1', 'views', 121);
    const flashed = grid(panel)
      .getByRole('gridcell')
      .filter({ has: panel.locator('.flash') });
    await shows(flashed, /^121$/);
    await edit(panel, flashed, 'lots');
    await shows(panel.view.getByRole('alert'), 'lots is not a number');
    expect(await page.evaluate(`fixture.peek('post', 1).views`)).toBe(121);
  });

  test('a record is copied as JSON, and the filtered records are exported', async ({ page, panel }) => {
    const output = await catchOutput(panel);
    await page.evaluate(
      `void fixture.load('post', [{ id: '8', title: '=1+1', views: -1 }, { id: '9', title: 'É, "b"\\nc', views: 0 }])`,
    );
    await openRecord(panel, 'post', 'Hello Ember');
    await button(panel, 'Copy as JSON').click();
    await shows(panel.view, 'Copied post 1');
    await panel.search.fill('views<1');
    await exportAs(panel, 'CSV');
    await shows(panel.view, 'Exported 2 records to post.csv');
    await exportAs(panel, 'JSON');
    await shows(panel.view, 'Exported 2 records to post.json');
    const [copied, csv, json] = await output();
    expect(JSON.parse(copied)).toMatchObject({
      id: '1',
      attributes: { title: 'Hello Ember', date: '2020-01-02T00:00:00.000Z' },
      relationships: { author: { type: 'author', id: '1' }, comments: [{ id: '1' }, { id: '2' }] },
    });
    expect(csv).toBe(
      `\uFEFFmodel,id,title,views,published,date\r\npost,8,'=1+1,-1,,\r\npost,9,"É, ""b""\nc",0,,\r\n`,
    );
    expect(JSON.parse(json)).toMatchObject({
      version: 1,
      records: [{ attributes: { title: '=1+1' } }, { id: '9' }],
    });
  });

  test('secrets are masked in the grid, the search and exports until revealed', async ({ page, panel }) => {
    const output = await catchOutput(panel);
    await addModels(page);
    await page.evaluate(
      `void fixture.load('note', [{ id: '1', password: 'hunter2', settings: { apiToken: 'abc123' } }])`,
    );
    await openModel(panel, 'note');
    await shows(rows(panel), /•••••• \{apiToken: "••••••"\}/);
    await exportAs(panel, 'JSON');
    await shows(panel.view, 'Exported 1 record');
    expect((await output())[0]).not.toMatch(/hunter2|abc123/);
    await panel.search.fill('hunter2');
    await shows(panel.view, 'No note record matches');
    await button(panel, 'Reveal secrets').click();
    await shows(rows(panel), /hunter2 \{apiToken: "abc123"\}/);
    await exportAs(panel, 'CSV');
    await expect.poll(async () => (await output())[1]).toContain('hunter2');
  });

  test('a second store, under another name, has records of its own', async ({ page, panel }) => {
    await openModel(panel, 'post');
    await page.evaluate(`{
      fixture.app.register('service:archive', class extends fixture.store().constructor {});
      fixture.lookup('service:archive').push({ data: { type: 'post', id: '1', attributes: { title: 'Archived' } } });
    }`);
    await panel.getByRole('combobox', { name: 'Store' }).selectOption('archive');
    await expect.poll(() => models(panel)).toEqual(['author 0', 'comment 0', 'post 1', 'tag 0']);
    await edit(panel, row(panel, 'Archived').getByRole('gridcell').nth(2), 'Dusty');
    await expect
      .poll(() => page.evaluate(`fixture.lookup('service:archive').peekRecord('post', '1').title`))
      .toBe('Dusty');
    expect(await page.evaluate(`fixture.peek('post', 1).title`)).toBe('Hello Ember');
  });

  test.runIf(browserName === 'chromium')(
    'unloaded records can be collected while Data is open',
    async ({ page, panel, devtools }) => {
      await page.evaluate(
        `void fixture.push('tag', Array.from({ length: 20 }, (_, id) => ({ id, name: 'Tag ' + id })))`,
      );
      await page.evaluate(
        `void (window.tags = Array.from({ length: 20 }, (_, id) => new WeakRef(fixture.peek('tag', id))))`,
      );
      await openRecord(panel, 'tag', 'Tag 3');
      await header(panel, 'name').click();
      await page.evaluate(`fixture.store().unloadAll('tag')`);
      await expect.poll(() => ids(panel)).toEqual([]);
      const alive = async () => {
        await devtools.chromium().page.requestGC();
        return page.evaluate('tags.filter((tag) => tag.deref()).length');
      };
      await expect.poll(alive).toBe(0);
    },
  );
});
