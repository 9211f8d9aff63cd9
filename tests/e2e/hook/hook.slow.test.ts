import { join } from 'node:path';
import { unpack } from '../../apps/cache.ts';
import { publicHost } from '../../support/chromium/launch.ts';
import { expect, modernBuild, onBlankPage, openApp } from '../../support/index.ts';

const isTrapped = `'EmberENV' in window || 'isNamespace' in {}`;

onBlankPage(
  'The hook',
  ({ test }) => {
    test('the Sites setting limits it to the listed hosts', async ({ page, panel, serve }) => {
      const app = await serve.app(modernBuild);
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

    test('a site keeps the debug render tree only once it has been inspected', async ({
      page,
      panel,
      serve,
      devtools,
    }) => {
      const app = await serve.app('3.28-prod');
      const url = app.url.replace('127.0.0.1', publicHost);
      await page.goto(url);
      await panel.view.getByText(/had not been inspected when the page loaded/).waitFor();
      expect(await page.evaluate('EmberENV._DEBUG_RENDER_TREE')).toBeUndefined();
      await devtools.closeDevTools();
      await page.goto('about:blank');
      await page.goto(url);
      expect(await page.evaluate('EmberENV._DEBUG_RENDER_TREE')).toBe(true);
    });

    test('Settings lists the inspected sites, and can forget them', async ({
      page,
      panel,
      serve,
      devtools,
    }) => {
      const url = (await serve.app('3.28-prod')).url.replace('127.0.0.1', publicHost);
      await page.goto(url);
      await panel.view.getByRole('treeitem').first().waitFor();
      await panel.getByRole('button', { name: 'Settings', exact: true }).click();
      const list = panel.getByText(`slows them a little: ${publicHost}`);
      await list.waitFor();
      await panel.getByRole('button', { name: 'Forget inspected sites' }).click();
      await list.waitFor({ state: 'detached' });
      await devtools.closeDevTools();
      await page.goto('about:blank');
      const hasTree = () => page.goto(url).then(() => page.evaluate('EmberENV._DEBUG_RENDER_TREE'));
      await expect.poll(hasTree).toBeUndefined();
    });

    test(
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
        // Ember Inspector switches to its "What's New" page once, shortly after it has started.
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
  { apps: [modernBuild, '3.28-prod'] },
);
