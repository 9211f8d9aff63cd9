import { addNoteModels, callRecord, loadRows, setAttribute } from '../../contract/data/app-steps.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import {
  button,
  catchOutput,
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
} from './steps.ts';

onApp(modernBuild, ({ test }) => {
  test('the user lists, sorts, filters and searches the records of two stores', async ({ page, panel }) => {
    await openModel(panel, 'tag');
    await shows(panel.view, 'no tag records');
    await expect.poll(() => models(panel)).toEqual(['author 2', 'post 3', 'comment 0', 'tag 0']);
    await openModel(panel, 'post');
    await shows(rows(panel).first(), /^1 Hello Ember 120 true 2020-01-02/);
    expect(await headers(panel)).toEqual(['id', 'title', 'views', 'published', 'date']);
    await panel.getByLabel('Hide empty').check();
    await expect.poll(() => models(panel)).toEqual(['author 2', 'post 3']);
    await panel.getByLabel('By count').check();
    await expect.poll(() => models(panel)).toEqual(['post 3', 'author 2']);

    await header(panel, 'views').click();
    await expect.poll(() => ids(panel)).toEqual(['3', '2', '1']);
    await header(panel, 'views').click();
    await expect.poll(() => ids(panel)).toEqual(['1', '2', '3']);

    await page.evaluate(`void fixture.create('post', { title: 'Fresh' })`);
    await setAttribute(page, 'post', '2', 'title', 'Amazing grace');
    await callRecord(page, 'post', '3', 'deleteRecord');
    await shows(rows(panel), /2 modified Amazing grace .* 3 deleted Draft ideas .* none new Fresh/);
    const stateMenu = panel.getByRole('combobox', { name: 'State' });
    await stateMenu.selectOption('modified');
    await expect.poll(() => ids(panel)).toEqual(['2']);
    await stateMenu.selectOption('');

    await panel.search.fill('titel:ember');
    await shows(panel.view.getByRole('alert'), 'post has no field “titel”');
    await panel.search.fill('grace');
    await panel.getByRole('checkbox', { name: 'All models' }).check();
    await shows(rows(panel), /^author 2 name: Grace post 2 modified title: Amazing grace/);
    await panel.search.fill('');

    await page.evaluate(`{
      fixture.app.register('service:archive', class extends fixture.store().constructor {});
      void fixture.lookup('service:archive').push({ data: { type: 'post', id: '1', attributes: { title: 'Archived' } } });
    }`);
    await openModel(panel, 'post');
    await panel.getByRole('combobox', { name: 'Store' }).selectOption('archive');
    await panel.getByLabel('Hide empty').uncheck();
    await expect.poll(() => models(panel)).toEqual(['post 1', 'author 0', 'comment 0', 'tag 0']);
    await edit(panel, row(panel, 'Archived').getByRole('gridcell').nth(1), 'Dusty');
    await expect
      .poll(() => page.evaluate(`fixture.lookup('service:archive').peekRecord('post', '1').title`))
      .toBe('Dusty');
    expect(await page.evaluate(`fixture.peek('post', 1).title`)).toBe('Hello Ember');
  });

  test('the user edits a record, rolls it back, sees a save fail, and loads a related record', async ({
    page,
    panel,
  }) => {
    await openRecord(panel, 'post', 'Hello Ember');
    await setAttribute(page, 'post', '1', 'views', 121);
    const flashing = grid(panel)
      .getByRole('gridcell')
      .filter({ has: panel.locator('.flash') });
    await shows(flashing, /^121$/);
    await edit(panel, flashing, 'lots');
    await shows(panel.view.getByRole('alert'), 'lots is not a number');
    expect(await page.evaluate(`fixture.peek('post', 1).views`)).toBe(121);
    await panel.getByRole('textbox').press('Escape');
    await shows(panel.inspector, 'Modified: it has unsaved changes.');
    await button(panel, 'Roll back').click();
    await shows(property(panel, 'views'), /120$/);

    await edit(panel, property(panel, 'title').locator('.value'), '');
    await shows(property(panel, 'title'), '"" was "Hello Ember"');
    await button(panel, 'Save').click();
    await shows(property(panel, 'title'), '"" was "Hello Ember" must not be empty');
    await shows(panel.inspector.getByRole('alert'), /Save failed: .*title: must not be empty/);
    await shows(rows(panel).first(), /^1 modified invalid /);

    await property(panel, 'comments').locator('.value').click();
    await shows(property(panel, '1'), 'comment 2 not loaded');
    await property(panel, '1').locator('.value').click();
    await button(panel, 'Load').click();
    await shows(property(panel, 'body'), 'Nice post');
  });

  test('the user copies and exports records, with secrets masked until they are revealed', async ({
    page,
    panel,
  }) => {
    const output = await catchOutput(panel);
    await loadRows(page, 'post', [
      { id: '8', title: '=1+1', views: -1 },
      { id: '9', title: 'É, "b"\nc', views: 0 },
    ]);
    await addNoteModels(page);
    const text = '<img src=x onerror=alert(1)>';
    await loadRows(page, 'note', [{ id: '1', text, password: 'hunter2', settings: { apiToken: 'abc123' } }]);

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

    await panel.search.fill('');
    await openModel(panel, 'note');
    await shows(rows(panel), /^1 <img src=x onerror=alert\(1\)> .*•••••• \{apiToken: "••••••"\}/);
    expect(await grid(panel).locator('img').count()).toBe(0);
    await exportAs(panel, 'JSON');
    await shows(panel.view, 'Exported 1 record');
    expect((await output())[3]).not.toMatch(/hunter2|abc123/);
    await panel.search.fill('hunter2');
    await shows(panel.view, 'No note record matches');
    await button(panel, 'Reveal secrets').click();
    await shows(rows(panel), /hunter2 \{apiToken: "abc123"\}/);
    await exportAs(panel, 'CSV');
    await expect.poll(async () => (await output())[4]).toContain('hunter2');
  });

  test('the search and the selection survive a reload of the page, and the columns one of the panel', async ({
    page,
    panel,
    app,
  }) => {
    await openRecord(panel, 'post', 'Routing basics');
    await panel.search.fill('views<100');
    await setAttribute(page, 'post', '2', 'title', 'Before the reload');
    await shows(property(panel, 'title'), 'Before the reload');
    await page.reload();
    await shows(grid(panel).getByRole('row', { selected: true }), 'Routing basics');
    expect(await ids(panel)).toEqual(['2', '3']);
    await shows(property(panel, 'title'), /^title:? "Routing basics"$/);

    const width = async () => (await header(panel, 'views').boundingBox())?.width ?? 0;
    await button(panel, 'Columns').click();
    await panel.getByRole('checkbox', { name: 'published' }).uncheck();
    await button(panel, 'Move views earlier').click();
    const before = await width();
    await header(panel, 'views').press('ArrowRight');
    await expect.poll(width).toBeCloseTo(before + 16, -1);
    await panel.evaluate('void setTimeout(() => location.reload(), 0, (window.isOld = true))');
    await expect.poll(() => panel.evaluate('!window.isOld').catch(() => false)).toBe(true);
    await openModel(panel, 'post');
    await expect.poll(() => headers(panel)).toEqual(['id', 'views', 'title', 'date']);
    expect(await width()).toBeCloseTo(before + 16, -1);
    await openModel(panel, 'author');
    await expect.poll(() => headers(panel)).toEqual(['id', 'name']);

    await page.goto(`${app.url}?store=none`);
    await shows(panel.view, 'has not created its store yet');
  });
});
