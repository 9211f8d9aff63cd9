import { afterAll, beforeAll } from 'vitest';
import { type DevServer, devServerBuild, startDevServer } from '../../apps/dev-server.ts';
import { expect, onBlankPage, type Page, type Panel } from '../../support/index.ts';
import type { DevTools } from '../../support/session.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { button } from '../../support/ui/navigation.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';
import { oldCode } from './old-code.ts';

/** The first visit makes Vite compile the app and bundle its dependencies. */
const firstVisitMs = 120_000;

const shownFile = (panel: Panel) => panel.inspector.locator('.inspector-header .file-name').innerText();
const header = (panel: Panel) => panel.inspector.locator('.inspector-header');

onBlankPage(
  'under the Vite dev server',
  ({ test }) => {
    let server: DevServer;
    beforeAll(async () => void (server = await startDevServer(oldCode)), firstVisitMs);
    afterAll(() => server.close());

    async function open(page: Page, devtools: DevTools, path: string, ready: string) {
      // The first load can take longer than a navigation may, so this waits only for the document.
      await devtools.chromium().page.goto(server.origin + path, { waitUntil: 'commit' });
      const hasRendered = () => page.evaluate(`!!document.querySelector('${ready}')`).catch(() => false);
      await expect.poll(hasRendered, { timeout: firstVisitMs }).toBe(true);
    }

    test(
      'each component names its file, which opens in Sources and in the editor with no set-up',
      { timeout: 2 * firstVisitMs },
      async ({ page, panel, devtools }) => {
        const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
        const { window } = devtools.chromium();
        async function expectFile(path: string, opened = path) {
          await expect.poll(() => shownFile(panel)).toBe(path);
          await header(panel).getByRole('button', { name: 'Open in editor' }).click();
          await expect.poll(() => server.openedFiles().at(-1)).toBe(`${opened} 1 1`);
        }
        async function expectInSources(name: string, text: string) {
          await header(panel).getByRole('button', { name: 'Go to source' }).click();
          await window.getByRole('tab', { name, selected: true }).waitFor();
          await expect
            .poll(async () => (await window.locator('.cm-content').allInnerTexts()).join())
            .toContain(text);
          await devtools.showPanel();
        }

        await open(page, devtools, '/', '.counter');
        await tree.select('x-counter');
        await expectFile('app/components/x-counter.js');
        await inspector.filter.fill('its template');
        expect(await inspector.text('its template')).toContain('app/components/x-counter.hbs');
        await inspector.filter.fill('');
        await tree.select('name-badge');
        await expectFile('app/components/name-badge.hbs');
        await expectInSources('name-badge.hbs', 'badge');
        await tree.select('index');
        await expectFile('app/templates/index.hbs');

        await page.evaluate(`fixture.visit('/bare')`);
        for (const [name, path] of [
          ['bare', 'app/templates/bare.gjs'],
          ['old-note', 'app/components/old-note.gjs'],
          ['(outer|frame)', 'app/components/panels/frame.gjs'],
          ['plain-note', 'app/components/plain-note.gjs'],
          ['caption', 'app/components/panels/frame.gjs'],
        ]) {
          await tree.select(name);
          await expectFile(path);
        }
        await tree.select('plain-note', 1);
        await expect
          .poll(() => inspector.text('invoked by'))
          .toMatch(/outlet bare yielded into <(Outer|Frame)>/);
        await expectInSources('plain-note.gjs', '<template>');
        await tree.select('fds-button');
        const addon = '@fleet/design-system';
        await expectFile(
          `${addon}/dist/components/fds/button.js`,
          `node_modules/${addon}/dist/components/fds/button.js`,
        );

        await inspector.openInstance('controller:bare');
        await expectFile('app/controllers/bare.js');
        await expectInSources('bare.js', 'Controller.extend()');
        await inspector.openInstance('service:session');
        await expectFile('app/services/session.js');
        await inspector.show(page, `fixture.peek('post', '1')`);
        await expectFile('app/models/post.js');
        const loaded = await page.evaluate<string[], never>(
          `performance.getEntriesByType('resource').map(({ name }) => name).filter((url) => url.startsWith(origin + '/app/'))`,
        );
        expect(loaded.length, 'looking loads no module again').toBe(new Set(loaded).size);
        await panel.openTab('Routes');
        await panel.view
          .getByTitle(/^app\/templates\/bare\.gjs/)
          .first()
          .waitFor();
      },
    );

    test(
      'the version and libraries show, and a recording goes on across a save and a syntax error',
      { timeout: 2 * firstVisitMs },
      async ({ page, panel, devtools, errors }) => {
        errors.allow(/500|Failed to (load|fetch)|\[vite\]|Unexpected token/);
        await open(page, devtools, '/bare', '.old-note');
        await expect.poll(() => panel.status.innerText()).toContain('7.4.0');
        await panel.openTab('Timeline');
        await button(panel, 'Record').first().click();
        await button(panel, 'Stop').waitFor();

        const file = 'app/components/old-note.gjs';
        const source = server.read(file);
        server.write(file, source.replace("'Old'", "'Saved'"));
        await page.getByText('Saved').waitFor();
        await panel.view.getByText('bare').first().waitFor();
        await button(panel, 'Stop').waitFor();
        await panel.openTab('Info');
        await panel.view.getByRole('row').filter({ hasText: 'shelf-addon' }).getByText('1.2.3').waitFor();

        await panel.openTab('Deprecations');
        await button(panel, 'Reload and record').first().click();
        await panel.view.getByText('The note is old').click();
        await panel.view.getByText(`${file}:11:5`).waitFor();
        await panel.view.getByRole('button', { name: 'Open in editor' }).click();
        await expect.poll(() => server.openedFiles().at(-1)).toBe(`${file} 11 1`);

        server.write(file, source.replace("return 'Old';", 'return = ;'));
        // Vite shows the error over the old page, which goes on running until the user reloads.
        await page.locator('vite-error-overlay').waitFor({ state: 'attached' });
        await page.reload();
        await panel.getByText('The app shelf did not load again').waitFor();
        await expect
          .poll(() => panel.getByRole('group', { name: 'Error' }).innerText())
          .toContain('old-note.gjs');
        server.write(file, source);
        await panel.openTab('Timeline');
        await button(panel, 'Stop').waitFor();
        await panel.view.getByText('bare').first().waitFor();
      },
    );
  },
  { apps: [devServerBuild] },
);
