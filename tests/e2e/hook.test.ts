import { join } from 'node:path';
import { unpack } from '../apps/cache.ts';
import { browserName, expect, onBlankPage, openApp } from '../support/index.ts';

const isTrapped = `'EmberENV' in window || 'isNamespace' in {}`;

onBlankPage(
  'The hook',
  ({ test }) => {
    test('a page without Ember has nothing to see', async ({ page, panel, serve, devtools }) => {
      const witness = `const heard = []; addEventListener('message', (event) => heard.push(event.data));
        const observer = new MutationObserver((changes) => heard.push(...changes.map(({ type }) => type)));
        onload = () => observer.observe(document, { subtree: true, childList: true, attributes: true });`;
      const site = await serve.pages({
        '/': `<body><p data-controller="posts">{{braces}}</p><script>${witness}</script>`,
        '/a.svg': {
          body: '<svg xmlns="http://www.w3.org/2000/svg"/>',
          headers: { 'content-type': 'image/svg+xml' },
        },
        '/a.xml': { body: '<feed/>', headers: { 'content-type': 'application/xml' } },
      });
      await page.goto(site.url);
      await panel.getByText('No Ember app on this page').waitFor();
      const globals = 'Object.keys(window).filter((key) => /ember/i.test(key))';
      expect(await page.evaluate(`[heard, ${globals}, 'isNamespace' in {}]`)).toEqual([[], [], false]);
      expect(await page.evaluate('typeof EmberENV')).toBe('undefined');
      for (const path of ['a.svg', 'a.xml']) {
        await page.goto(site.url + path);
        expect(await page.evaluate(isTrapped)).toBe(false);
      }
      await panel.getByText('No Ember app on this page').waitFor();
      expect(devtools.console).toEqual([]);
    });

    test('traps that never fire are removed', { timeout: 120_000 }, async ({ page, serve, devtools }) => {
      await devtools.closeDevTools();
      await page.goto(
        (await serve.pages({ '/': '<script>window.usesEmber = Boolean(window.EmberENV)</script>' })).url,
      );
      expect(await page.evaluate(`[usesEmber, ${isTrapped}]`)).toEqual([false, true]);
      await expect.poll(() => page.evaluate(isTrapped), { timeout: 60_000, interval: 500 }).toBe(false);
    });

    test('a setting limits it to chosen sites', async ({ page, panel, serve }) => {
      const app = await serve.app('vite-7.4-prod');
      const plain = app.page('/plain', `<script>window.trapped = ${isTrapped}</script>`);
      const trappedAt = (url: string) => page.goto(url).then(() => page.evaluate('trapped'));
      await panel.getByRole('button', { name: 'Settings', exact: true }).click();
      await panel.getByLabel('Sites').fill('not/a host!');
      await panel.getByRole('button', { name: 'Save' }).click();
      await expect.poll(() => panel.getByRole('alert').innerText()).toContain('"host!" is not a host name');
      await panel.getByLabel('Sites').fill(' HTTP://LocalHost:4200/posts ');
      await panel.getByRole('button', { name: 'Save' }).click();
      await expect.poll(() => panel.getByLabel('Sites').inputValue()).toBe('localhost');
      await expect.poll(() => trappedAt(plain)).toBe(false);
      expect(await trappedAt(plain.replace('127.0.0.1', 'localhost'))).toBe(true);
      await page.goto(app.url.replace('127.0.0.1', 'localhost'));
      await expect.poll(() => panel.status.innerText()).toContain('production');
    });

    test.runIf(browserName === 'chromium')(
      'Emberscope and Ember Inspector both work',
      { timeout: 180_000 },
      async ({ page, panel, serve, devtools, errors }) => {
        // Ember Inspector evaluates the shelf's argument that throws.
        errors.allow(/This argument is never used.*panes-3-16-0/s);
        const peer = await devtools.loadExtension(
          join(await unpack('ember-inspector@4.17.0'), 'dist/chrome'),
        );
        await openApp(page, await serve.app('3.28-prod'));
        const ours = panel.view.getByRole('treeitem').filter({ hasText: /x-?counter/i });
        await ours.waitFor();
        const theirs = await devtools.chromium().showPanelOf(peer);
        // It turns to its own news once, a moment after it has started.
        await expect
          .poll(
            async () => {
              await theirs.getByRole('link', { name: 'Routes' }).click({ timeout: 30_000 });
              return theirs.getByText('unvisited').count();
            },
            { timeout: 20_000, interval: 500 },
          )
          .toBeGreaterThan(0);
        await devtools.showPanel();
        await page.evaluate(`fixture.visit('/about').then(() => {})`);
        await ours.waitFor({ state: 'detached' });
        expect(await panel.view.innerText()).toContain('about');
      },
    );
  },
  { apps: ['vite-7.4-prod', '3.28-prod'], slow: true },
);
