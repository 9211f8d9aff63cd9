import { expect, modernBuild, onApp } from '../../support/index.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

/** This stands in for the editor: it notes each link that the panel follows, and lets none of them open. */
const noteLinks = `{
  window.followed = [];
  addEventListener('click', (event) => {
    const link = event.target.closest('a');
    if (link) event.preventDefault(), followed.push(link.href);
  }, true);
}`;

onApp('3.28', ({ test }) => {
  test('the first Open in editor asks for the editor and the folder, and later ones just open', async ({
    panel,
  }) => {
    const tree = viewTreeOf(panel);
    const header = panel.inspector.locator('.inspector-header');
    await panel.evaluate(noteLinks);
    await tree.select('name-badge');
    await header.getByRole('button', { name: 'Open in editor' }).click();
    const dialog = panel.getByRole('dialog');
    await dialog.getByLabel('Editor').selectOption({ label: 'Zed' });
    await dialog.getByLabel('Project folder').fill('~/shelf');
    await dialog.getByRole('button', { name: 'Save and open' }).click();
    await dialog.getByText('cannot use ~').waitFor();
    await dialog.getByLabel('Project folder').fill('/code/shelf/');
    await dialog.getByLabel('Project folder').press('Enter');
    await dialog.waitFor({ state: 'detached' });

    await tree.select('x-counter');
    await header.getByText('app/components/x-counter').waitFor();
    await header.getByRole('link', { name: 'Open in editor' }).click();
    expect(await panel.evaluate('followed')).toEqual([
      'zed://file/code/shelf/app/components/name-badge.hbs:1',
      'zed://file/code/shelf/app/components/x-counter.js:1',
    ]);
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    expect(await panel.getByLabel('Project folder').inputValue()).toBe('/code/shelf');
  });
});

onApp(modernBuild, ({ test }) => {
  test('a minified bundle marks a file as a guess, and still shows a template in Sources', async ({
    panel,
    devtools,
  }) => {
    await panel.getByLabel('Hide addon internals').click();
    await panel.view.getByText('does not say whose').waitFor();
    await viewTreeOf(panel).select('name-badge');
    const header = panel.inspector.locator('.inspector-header');
    await expect.poll(() => header.innerText()).toMatch(/probably\s+app\/components\/name-badge/);
    await header.getByRole('button', { name: 'Find the file in source maps' }).click();
    await panel.getByRole('alert').getByText('no source maps').waitFor();
    await header.getByRole('button', { name: 'Go to source' }).click();
    await devtools.chromium().window.getByRole('tab', { name: /^main/, selected: true }).waitFor();
  });
});
