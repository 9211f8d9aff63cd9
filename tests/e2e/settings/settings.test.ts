import { expect, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp('3.28', ({ test }) => {
  test('Open in editor follows the saved pattern, and an open panel follows the options page', async ({
    panel,
    devtools,
  }) => {
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await panel.getByLabel('Editor URL').fill('vscode://file/shelf/{path}.js:{line}');
    await panel.getByRole('button', { name: 'Save' }).click();
    await panel.getByText(/^Saved/).waitFor();
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await inspectorOf(panel).openInstance('service:session');
    const link = panel.inspector.getByRole('link', { name: 'Open in editor' });
    expect(await link.getAttribute('href')).toBe('vscode://file/shelf/app/services/session.js:1');

    const { context, extensionOrigin } = devtools.chromium();
    const options = await context.newPage();
    await options.goto(`${extensionOrigin}/panel/shell/settings/index.html`);
    await options.getByLabel('Editor URL').fill('zed://file/{path}');
    await options.getByRole('button', { name: 'Save' }).click();
    await options.getByText(/^Saved/).waitFor();
    await options.close();
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await expect.poll(() => panel.getByLabel('Editor URL').inputValue()).toBe('zed://file/{path}');
  });

  test('damaged settings fall back to the defaults with a note', async ({ panel }) => {
    await panel.evaluate(
      `(globalThis.browser ?? chrome).storage.local.set({ settings: { version: 1, sites: 7 } })`,
    );
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await panel.getByText('The stored settings could not be read').waitFor();
    expect(await panel.getByLabel('Sites').inputValue()).toBe('');
  });
});
