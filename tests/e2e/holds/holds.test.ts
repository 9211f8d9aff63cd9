import { expect, onApp } from '../../support/index.ts';
import { openRequests } from '../../support/ui/navigation.ts';
import { startInApp } from '../../contract/holds/steps.ts';
import { runInApp } from '../../contract/requests/app-steps.ts';

onApp('3.28', ({ test }) => {
  test('a held route shows its loading state, and the banner on another tab releases it', async ({
    page,
    panel,
  }) => {
    const banner = panel.getByRole('status', { name: 'Held on purpose' });
    await panel.openTab('Routes');
    await panel.search.fill('unvisited');
    await panel.view.getByRole('treeitem').last().locator('.route-name').click();
    await panel.view.getByRole('button', { name: 'Hold' }).click();
    await expect.poll(() => banner.innerText()).toContain('Holding the route unvisited (on its next visit)');

    const visit = await startInApp(page, `router.transitionTo('unvisited')`);
    await page.locator('.loading').waitFor();
    await panel.openTab('Info');
    await expect.poll(() => banner.innerText()).toContain('(waiting now)');
    await banner.getByRole('button', { name: 'Release all' }).click();
    await expect.poll(visit).toBe('fulfilled');
    await expect.poll(() => banner.count()).toBe(0);
  });

  test('requests fail with the chosen status, and closing DevTools releases and unwraps', async ({
    page,
    panel,
    devtools,
  }) => {
    const banner = panel.getByRole('status', { name: 'Held on purpose' });
    await openRequests(panel);
    await panel.view.getByRole('button', { name: 'Hold or fail' }).click();
    const form = panel.view.getByRole('group', { name: 'Hold or fail' });
    await form.getByRole('combobox', { name: 'Model' }).selectOption('post');
    await form.getByRole('combobox', { name: 'Status' }).selectOption('404');
    await form.getByRole('button', { name: 'Fail' }).click();
    await banner.waitFor();
    expect(await runInApp(page, `all('post')`)).toBe('rejected');
    await expect.poll(() => banner.innerText()).toContain('Failing requests for post with 404 (1 failed)');

    await form.getByRole('button', { name: 'Hold' }).click();
    await expect.poll(() => banner.innerText()).toContain('Holding');
    const posts = await startInApp(page, `query('post')`);
    await expect.poll(() => banner.innerText()).toContain('(1 waiting)');
    await devtools.closeDevTools();
    await expect.poll(posts).toBe('fulfilled');
    const ownMethods = `Object.values(Object.getOwnPropertyDescriptors(fixture.store().adapterFor('post')))
      .filter(({ value }) => typeof value === 'function' && /interceptors/.test(value)).length`;
    expect(await page.evaluate(ownMethods)).toBe(0);
  });
});
