import { expect, onApp } from '../../support/index.ts';
import { entryRow, listTexts, matching, rowTexts } from './steps.ts';

// The test registers a class through the Ember global.
onApp('3.28', ({ test }) => {
  test('a user searches the container, follows an injection, and reveals private entries', async ({
    page,
    panel,
  }) => {
    await page.evaluate(`void fixture.owner.register('gateway:mail', Ember.Object.extend({
      who: Ember.inject.service('session'), lost: Ember.inject.service() }))`);
    await panel.openTab('Container');
    await panel.search.fill(' POSTS ');
    await expect.poll(() => rowTexts(panel)).toContain('posts/post not instantiated app/routes/posts/post');
    expect(await rowTexts(panel)).toContain('template 3');
    expect(await rowTexts(panel)).toContain('posts factory app/templates/posts');

    await panel.search.fill('gateway');
    await entryRow(panel, /^mail/).click();
    await panel.getByRole('heading', { name: 'gateway:mail injects' }).waitFor();
    expect(await listTexts(panel, 'Injects')).toEqual([
      'service:session as who',
      'service:lost as lost not found',
    ]);
    await panel.view.getByRole('button', { name: 'service:session' }).click();
    await expect.poll(() => listTexts(panel, 'Injected by')).toContain('gateway:mail as who');
    expect(await panel.view.getByRole('treeitem', { selected: true }).innerText()).toMatch(/^session/);
    await entryRow(panel, /^session/).click();
    await expect.poll(() => panel.inspector.innerText()).toContain('"Ada"');

    await panel.search.fill('service:-routing');
    await panel.getByRole('button', { name: 'Show 1 private match' }).click();
    await expect.poll(() => rowTexts(panel)).toContainEqual(matching(/^-routing instantiated/));
    await panel.search.fill('audit');
    await panel.getByRole('checkbox', { name: 'Instantiated only' }).check();
    await panel.getByText('Nothing that is instantiated matches “audit”').waitFor();
  });
});
