import {
  button,
  catchOutput,
  edit,
  exportAs,
  grid,
  header,
  ids,
  models,
  openModel,
  openRecord,
  property,
  row,
  rows,
  shows,
} from './data-steps.ts';
import { expect, onApp } from '../support/index.ts';

onApp('todomvc', ({ test }) => {
  test('a todo that is typed in shows, and an edit reaches the page', async ({ page, panel }) => {
    await openModel(panel, 'todo');
    await shows(row(panel, 'Walk the dog'), 'true');
    await page.locator('#new-todo').fill('Water the plants');
    await page.locator('#new-todo').press('Enter');
    await expect.poll(() => models(panel)).toEqual(['todo 4']);
    await edit(panel, row(panel, 'Buy milk').getByRole('gridcell').nth(2), 'Buy oats');
    await shows(page.locator('#todo-list'), 'Buy oats');
    await button(panel, 'Save').click();
    await expect.poll(() => page.evaluate('JSON.stringify(localStorage)')).toContain('Buy oats');
  });
});

for (const name of ['ghost-0.7', 'ghost-5']) {
  onApp(name, ({ test }) => {
    test('every model opens with no request, and a post leads to its author', async ({
      page,
      panel,
      app,
    }) => {
      await openRecord(panel, 'post', 'Welcome aboard');
      const requests = app.requests.length;
      const all = await models(panel);
      expect(all).toEqual(expect.arrayContaining(['post 3', 'user 1']));
      expect(all.filter((model) => model.endsWith(' 0')).length).toBeGreaterThan(0);
      await panel.inspector.getByRole('searchbox').fill('created');
      await shows(panel.inspector, /created\w+ Moment \d{4}-/);
      await edit(
        panel,
        row(panel, 'Second thoughts').getByText('Second thoughts', { exact: true }).first(),
        'Third thoughts',
      );
      await page.getByText('Third thoughts').first().waitFor();
      await panel.inspector.getByRole('searchbox').fill('author');
      await shows(panel.inspector, /authors? .*user 1/);
      for (const model of all) {
        const [type, count] = model.split(' ');
        await openModel(panel, type);
        await shows(panel.view.locator('.record-count'), new RegExp(`^${count} record`));
      }
      expect(app.requests.slice(requests).filter((request) => request.includes('/api/'))).toEqual([]);
    });
  });
}

onApp('lint-to-the-future', ({ test }) => {
  test('an app with no Ember Data says so', async ({ panel }) => {
    await panel.openTab('Data');
    await shows(panel.view, 'no Ember Data store');
  });
});

for (const name of ['demo', 'demo-prod']) {
  onApp(name, ({ test }) => {
    test('a song that the user adds shows as new, then invalid, then saved', async ({ page, panel }) => {
      await openModel(panel, 'song');
      await expect
        .poll(() => models(panel))
        .toEqual(['activity 300', 'album 12', 'artist 6', 'label 0', 'song 60']);
      await panel.getByRole('combobox', { name: 'State' }).selectOption('dirty');
      await page.getByText('Add song').first().click();
      await shows(row(panel, 'Untitled'), 'new');
      await page.getByLabel('Title').fill('Harbour Smoke');
      await page.getByRole('button', { name: 'Save song' }).click();
      await shows(rows(panel), 'new invalid Harbour Smoke');
      await page.getByLabel('Title').fill('Low Tide');
      await page.getByRole('button', { name: 'Save song' }).click();
      await shows(panel.view, 'No song record matches');
      expect(await models(panel)).toContain('song 61');
    });

    test('a resource with a schema and no class works as a model does', async ({ page, panel }) => {
      await openRecord(panel, 'artist', 'The Marrow Lanterns');
      await button(panel, 'Send to console').click();
      await expect.poll(() => page.evaluate('Boolean(window.$E)')).toBe(true);
      await page.evaluate(`{
        window.store = $E.store;
        store.schema.registerResource({ type: 'venue', legacy: true, identity: { kind: '@id', name: 'id' }, fields: [
          { kind: 'field', name: 'name', sourceKey: 'venue_name' },
          { kind: 'field', name: 'constructor' },
          { kind: 'belongsTo', name: 'resident', type: 'artist', options: { async: false, inverse: null } },
        ] });
      }`);
      await expect.poll(() => models(panel)).toContain('venue 0');
      await page.evaluate(`void (window.venue = store.push({ data: { type: 'venue', id: '1',
        attributes: { venue_name: 'Cellar', constructor: 'Brunel' },
        relationships: { resident: { data: { type: 'artist', id: $E.id } } } } }))`);
      await openRecord(panel, 'venue', 'Cellar');
      await shows(rows(panel), /^1 Cellar Brunel$/);
      await shows(property(panel, 'resident'), /artist \d belongs to artist/);
      await edit(panel, row(panel, 'Cellar').getByRole('gridcell').nth(2), 'Attic');
      await shows(property(panel, 'name'), '"Attic" was "Cellar"');
      expect(await page.evaluate('venue.name')).toBe('Attic');
      await button(panel, 'Roll back').click();
      await shows(rows(panel), /^1 Cellar Brunel$/);
      await button(panel, 'Send to console').click();
      await expect.poll(() => page.evaluate('$E === venue')).toBe(true);
    });
  });
}

onApp(
  'demo-prod',
  ({ test }) => {
    test('100,000 records open, scroll, sort, search and export with a screenful of rows', async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(`${app.url}?activities=100000`);
      await page.getByText('100,000 plays loaded').waitFor({ timeout: 45_000 });
      await catchOutput(panel);
      await openModel(panel, 'activity');
      await shows(panel.view.locator('.record-count'), /^100,000 records$/);
      await grid(panel).press('End');
      await grid(panel).locator('[aria-rowindex="100001"]').waitFor();
      expect(await rows(panel).count()).toBeLessThan(100);
      await header(panel, 'id').click();
      await header(panel, 'id').click();
      await expect.poll(async () => (await ids(panel)).slice(0, 2)).toEqual(['100000', '99999']);
      await exportAs(panel, 'JSON');
      await shows(panel.view, /Exporting [\d,]+ of 100,000/);
      await button(panel, 'Cancel').click();
      await exportAs(panel, 'CSV');
      await panel.getByText('Exported 100,000 records').waitFor({ timeout: 45_000 });
      expect(
        await panel.evaluate(
          `Promise.all(caught).then((files) => files.map((text) => text.split('\\n').length))`,
        ),
      ).toEqual([100_002]);
      await panel.search.fill('id:54321');
      await expect.poll(() => ids(panel)).toEqual(['54321']);
    }, 150_000);
  },
  { open: false },
);
