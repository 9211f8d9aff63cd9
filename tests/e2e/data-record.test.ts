import { addModels, button, edit, ids, openRecord, property, pushLinked, row, shows } from './data-steps.ts';
import { contract, expect } from '../support/index.ts';

contract('A record in depth', ({ test: anyTest, build }) => {
  const test = anyTest.runIf(build.traits.store);

  test('an edit shows its old value, and can be rolled back, saved, reloaded and unloaded', async ({
    page,
    panel,
    app,
  }) => {
    await openRecord(panel, 'post', 'Draft ideas');
    await edit(panel, row(panel, 'Draft ideas').getByRole('gridcell').nth(2), 'Mine');
    await shows(property(panel, 'title'), '"Mine" was "Draft ideas"');
    await shows(panel.inspector, 'Modified: it has unsaved changes.');
    expect(await page.evaluate(`fixture.get(fixture.peek('post', 3), 'title')`)).toBe('Mine');
    await button(panel, 'Roll back').click();
    await shows(property(panel, 'title'), /"Draft ideas"$/);
    await edit(panel, property(panel, 'views').locator('.value'), '8');
    await shows(property(panel, 'views'), '8 was 7');
    await button(panel, 'Save').click();
    await shows(panel.inspector, 'Saved: it has no unsaved changes.');
    await button(panel, 'Reload').click();
    await expect
      .poll(() => app.requests.slice(-2).join())
      .toMatch(/^(PUT|PATCH) \/api\/posts\/3,GET \/api\/posts\/3$/);
    await expect.poll(() => button(panel, 'Reload').isDisabled()).toBe(false);
    await button(panel, 'Unload').click();
    await expect.poll(() => ids(panel)).toEqual(['1', '2']);
    await shows(panel.inspector, 'Not in the store');
  });

  test('a refused or failed save shows why, loses no edit and raises nothing in the app', async ({
    panel,
    app,
  }) => {
    await openRecord(panel, 'post', 'Routing basics');
    await edit(panel, property(panel, 'title').locator('.value'), '');
    await shows(property(panel, 'title'), 'was');
    await button(panel, 'Save').click();
    await shows(property(panel, 'title'), /"" was "Routing basics" must not be empty/);
    await shows(panel.inspector.getByRole('alert'), /Save failed: .*title: must not be empty/);
    await edit(panel, property(panel, 'title').locator('.value'), 'Better');
    await shows(row(panel, 'Better'), /^2 modified Better/);
    for (const method of ['PUT', 'PATCH'])
      app.mock(method, '/api/posts/2', () => ({
        status: 500,
        body: 'Broken',
        headers: { 'content-type': 'text/plain' },
      }));
    await button(panel, 'Save').click();
    await shows(panel.inspector.getByRole('alert'), /Save failed: .*500/);
    await shows(property(panel, 'title'), '"Better" was "Routing basics"');
  });

  test('a member that is not loaded is fetched only by a click on Load', async ({ panel, app }) => {
    await openRecord(panel, 'post', 'Hello Ember');
    await shows(property(panel, 'author'), 'author 1 belongs to author');
    await property(panel, 'comments').locator('.value').click();
    await shows(property(panel, '1'), 'comment 2 not loaded');
    await property(panel, '1').locator('.value').click();
    await shows(panel.inspector, 'the store has only its id');
    expect(app.requests.join()).not.toContain('comments');
    await button(panel, 'Load').click();
    await shows(property(panel, 'body'), 'Nice post');
    expect(app.requests.filter((request) => request.includes('comments'))).toHaveLength(1);
  });

  test('relationships show their inverse and real types, and lead both ways', async ({ page, panel }) => {
    await addModels(page);
    await pushLinked(page, 'video', '5', { caption: 'A clip' }, {});
    await pushLinked(page, 'folder', '1', { name: 'Inbox' }, {});
    await pushLinked(
      page,
      'note',
      '1',
      { text: 'Watch it' },
      { subject: ['video', '5'], folder: ['folder', '1'] },
    );
    await openRecord(panel, 'note', 'Watch it');
    await shows(property(panel, 'folder'), 'folder 1 belongs to folder, inverse notes');
    await shows(property(panel, 'subject'), 'video 5 belongs to polymorphic media');
    await property(panel, 'subject').locator('.value').click();
    await shows(property(panel, 'caption'), 'A clip');
    await shows(panel.inspector, /Referenced by 1 subject note 1/);
  });
});
