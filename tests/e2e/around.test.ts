import { browserName, expect, onApp } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { record } from './timeline-panel.ts';

onApp('3.28', ({ test }) => {
  test('$E keeps a history, newest first', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, '{ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 }');
    for (const name of 'abcdef') {
      await inspector.row(name).hover();
      await inspector.row(name).getByRole('button', { name: 'Send value to console' }).click();
    }
    await expect
      .poll(() => page.evaluate('[$E, $E0, $E1, $E2, $E3, $E4, typeof $E5]'))
      .toEqual([6, 6, 5, 4, 3, 2, 'undefined']);
  });

  test('a flat list has every property by name, and edits as the groups do', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(page, 'fixture.counter');
    await panel.inspector.getByRole('checkbox', { name: 'Flat list' }).check();
    await expect.poll(inspector.sections).toEqual(['All properties']);
    const names = await panel.inspector.locator('.property-name').allTextContents();
    expect(names.slice(0, 6)).toEqual(['actions', 'args', 'audit', 'bounds', 'broken', 'count']);
    await inspector.edit('count', '7');
    await expect.poll(() => page.locator('.count').innerText()).toBe('7');
    expect(await page.evaluate('fixture.counts')).toMatchObject({ getter: 0, computed: 0, audit: 0 });
  });

  test('a route shows its own hooks while the Timeline wraps them', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await record(panel);
    await page.evaluate(`fixture.visit('/posts')`);
    await inspector.openInstance('route:posts');
    await expect.poll(() => inspector.text('model')).toBe('model ƒ model() method');
    expect(await inspector.row('afterModel').count()).toBe(0);
  });

  test.runIf(browserName === 'chromium')(
    'the options page saves settings that an open panel follows',
    async ({ panel, devtools }) => {
      const { context, extensionOrigin } = devtools.chromium();
      const options = await context.newPage();
      await options.goto(`${extensionOrigin}/panel/shell/settings/index.html`);
      await options.getByLabel('Editor URL').fill('zed://file/{path}');
      await options.getByRole('button', { name: 'Save' }).click();
      await options.getByText(/^Saved/).waitFor();
      await options.close();
      await panel.getByRole('button', { name: 'Settings', exact: true }).click();
      await expect.poll(() => panel.getByLabel('Editor URL').inputValue()).toBe('zed://file/{path}');
    },
  );

  test('Open in editor follows the pattern in the settings', async ({ panel }) => {
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await panel.getByLabel('Editor URL').fill('vscode://file/shelf/{path}.js:{line}');
    await panel.getByRole('button', { name: 'Save' }).click();
    await panel.getByText(/^Saved/).waitFor();
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await inspectorOf(panel).openInstance('service:session');
    const link = panel.inspector.getByRole('link', { name: 'Open in editor' });
    expect(await link.getAttribute('href')).toBe('vscode://file/shelf/app/services/session.js:1');
  });

  test('damaged settings fall back to the defaults with a note', async ({ panel }) => {
    await panel.evaluate(
      `(globalThis.browser ?? chrome).storage.local.set({ settings: { version: 1, sites: 7 } })`,
    );
    await panel.getByRole('button', { name: 'Settings', exact: true }).click();
    await panel.getByText('The stored settings could not be read').waitFor();
    expect(await panel.getByLabel('Sites').inputValue()).toBe('');
  });

  test.runIf(browserName === 'chromium')(
    'the toolbar lights up, and its popup names the app',
    async ({ panel, devtools }) => {
      const { context, page, extensionOrigin } = devtools.chromium();
      const title = 'chrome.action.getTitle({ tabId: chrome.devtools.inspectedWindow.tabId })';
      await expect.poll(() => panel.evaluate(title)).toBe('Emberscope: this page runs Ember');
      // As a tab in the background, it reports on the tab in front, as it does when it is a popup.
      const popup = await context.newPage();
      await page.bringToFront();
      await popup.goto(`${extensionOrigin}/extension/popup/index.html`);
      await expect
        .poll(() => popup.locator('body').innerText())
        .toMatch(/shelf Ember 3\.28\.\d+ · development.*open DevTools/s);
      await popup.close();
      await page.goto('about:blank');
      await expect.poll(() => panel.evaluate(title)).toBe('Emberscope');
    },
  );
});

for (const build of ['1.13', '3.28']) {
  onApp(build, ({ test }) => {
    test.runIf(browserName === 'chromium')(
      "Go to source opens the app's own file in Sources",
      async ({ page, panel, devtools }) => {
        await inspectorOf(panel).show(page, 'fixture.counter');
        await panel.inspector.getByRole('button', { name: 'Go to source' }).click();
        const { window } = devtools.chromium();
        await window.getByRole('tab', { name: /^(shelf|app)\.js/, selected: true }).waitFor();
        await expect
          .poll(() => window.locator('.cm-content').innerText())
          .toMatch(/sinceDay|increment|audit/);
      },
    );
  });
}

onApp('vite-7.4-prod', ({ test }) => {
  test('one search from the keyboard goes to a route, component, model or service', async ({
    page,
    panel,
  }) => {
    const selected = () => panel.view.getByRole('treeitem', { selected: true }).innerText();
    async function goTo(text: string) {
      await panel.getByRole('tab', { selected: true }).press('Control+k');
      await panel.getByRole('dialog').getByRole('combobox').fill(text);
      await panel.keyboard.press('Enter');
      await panel.getByRole('dialog').waitFor({ state: 'detached' });
    }
    const before = await page.evaluate('fixture.instantiated()');
    await panel.view.getByRole('treeitem').first().waitFor();
    await goTo('Posts Post');
    await expect.poll(selected).toContain('/posts/:post_id');
    await goTo('x counter');
    await expect.poll(selected).toContain('XCounter');
    await goTo('AUTHOR');
    await panel.getByRole('grid', { name: 'Records' }).getByText('Grace').waitFor();
    await goTo('audit service');
    await panel.inspector.getByRole('heading', { name: 'service:audit (not created)' }).waitFor();
    expect(await page.evaluate('fixture.instantiated()')).toEqual(before);
  });
});
