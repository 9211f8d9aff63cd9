import { browserName, contract, expect, onApp, onBlankPage, openApp, type Panel } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';

const apps = (panel: Panel) =>
  panel.getByRole('combobox', { name: 'Application' }).locator('option').allTextContents();
const noApp = (panel: Panel) => panel.getByText('No Ember app on this page').waitFor();
const counterRow = (panel: Panel) => panel.view.getByRole('treeitem').filter({ hasText: /x-?counter/i });

/** Adds script tags to a page that has loaded, in order. */
const addScripts = (tags: string) => `(async () => {
  for (const tag of new DOMParser().parseFromString(${JSON.stringify(tags)}, 'text/html').scripts) {
    const script = Object.assign(document.createElement('script'), { src: tag.getAttribute('src'), type: tag.type });
    await new Promise((onload) => document.body.append(Object.assign(script, { onload })));
  }
})()`;

contract(
  'Finding',
  ({ test }) => {
    test('the panel waits for a late boot, tells two apps apart, and drops a dead one', async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(`${app.url}?boot=manual`);
      await noApp(panel);
      await page.evaluate(`fixture.boot().then(() => fixture.boot({ rootElement: '#second' }))`);
      await page.evaluate(`fixture.visit('/about').then(() => {})`);
      await expect.poll(() => apps(panel)).toHaveLength(2);
      await panel.getByRole('combobox', { name: 'Application' }).selectOption({ index: 1 });
      await expect.poll(() => panel.status.innerText()).toContain('/about');
      await page.evaluate('fixture.destroy()');
      await expect.poll(() => apps(panel)).toHaveLength(1);
      await expect.poll(() => panel.status.innerText()).not.toContain('/about');
    });
  },
  { open: false },
);

onApp(
  'vite-7.4-prod',
  ({ test }) => {
    test("the page's own EmberENV stays as it was set, and no trap is left", async ({ page, panel, app }) => {
      const env = '<script>window.EmberENV = { MINE: 1, _DEBUG_RENDER_TREE: false }</script>';
      await page.goto(app.page('/own', `<body>${env}${app.scripts}`));
      await panel.view
        .getByRole('treeitem')
        .filter({ hasText: /name-?badge/i })
        .waitFor();
      const left = `[Object.getOwnPropertyDescriptor(window, 'EmberENV').value.MINE, 'isNamespace' in {}]`;
      expect(await page.evaluate(left)).toEqual([1, false]);
    });

    test("Ember is found when another framework's page loads and mounts it later", async ({
      page,
      panel,
      app,
    }) => {
      await page.goto(
        app.page('/host', '<body><main data-reactroot><nav>Host</nav><div id="app"></div></main>'),
      );
      await noApp(panel);
      await page.evaluate(addScripts(app.scripts));
      await counterRow(panel).waitFor();
      expect(await apps(panel)).toEqual(['shelf']);
    });

    test('apps in iframes of any origin enter the list and leave it', async ({ page, panel, app, serve }) => {
      const other = await serve.app('1.13');
      const addFrame = (src: string) =>
        page.evaluate(
          (url) => document.body.append(Object.assign(document.createElement('iframe'), { src: url })),
          src,
        );
      await page.goto(app.page('/frames', '<body>Frames'));
      await addFrame(other.url.replace('127.0.0.1', 'localhost'));
      await expect.poll(() => panel.status.innerText()).toContain('Ember 1.13');
      await addFrame(app.url);
      await expect
        .poll(() => apps(panel))
        .toEqual([
          expect.stringMatching(/^App \(iframe localhost/),
          expect.stringMatching(/^shelf \(iframe/),
        ]);
      await page.evaluate(`document.querySelector('iframe').remove()`);
      await expect.poll(() => apps(panel)).toEqual([expect.stringMatching(/^shelf/)]);
      await counterRow(panel).waitFor();
    });

    test('with two apps, every view shows the chosen one', async ({ page, panel, app }) => {
      await openApp(page, app);
      await page.evaluate(`fixture.boot({ rootElement: '#second' }).then(() => {
        fixture.load('tag', [{ id: '1', name: 'Only here' }]);
        return fixture.visit('/about');
      })`);
      await counterRow(panel).click();
      await inspectorOf(panel).row('count').waitFor();
      await expect.poll(() => apps(panel)).toEqual(['shelf #app', 'shelf #second']);
      await panel.getByRole('combobox', { name: 'Application' }).selectOption({ label: 'shelf #second' });
      await expect.poll(() => panel.view.innerText()).toContain('about');
      expect(await inspectorOf(panel).row('count').count()).toBe(0);
      await panel.openTab('Data');
      await panel.getByRole('option', { name: 'tag 1' }).waitFor();
      await panel.getByRole('combobox', { name: 'Application' }).selectOption({ label: 'shelf #app' });
      await panel.getByRole('option', { name: 'tag 0' }).waitFor();
    });

    test('all works under a strict CSP with Trusted Types, and the app hears no message', async ({
      page,
      panel,
      app,
    }) => {
      const listen = `window.heard = []; for (const type of ['securitypolicyviolation', 'message'])
        addEventListener(type, (event) => heard.push(type + event.violatedDirective), true);`;
      app.mock('GET', '/listen.js', () => ({ body: listen, headers: { 'content-type': 'text/javascript' } }));
      const policy = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
      await page.goto(
        app.page(
          '/strict',
          `<body><script src="/listen.js"></script><div id="app"></div>${app.scripts}`,
          policy,
        ),
      );
      await counterRow(panel).waitFor();
      const before = await page.locator('html *').count();
      await counterRow(panel).hover();
      await expect.poll(() => page.locator('html *').count()).toBeGreaterThan(before);
      await counterRow(panel).click();
      await inspectorOf(panel).edit('label', 'Strict');
      await expect.poll(() => page.locator('.counter .label').innerText()).toBe('Strict');
      expect(await page.evaluate('heard')).toEqual([]);
    });

    test('installed after the boot, it attaches to an AMD app and offers a reload for a Vite app', async ({
      page,
      panel,
      app,
      serve,
      devtools,
    }) => {
      const amd = await serve.app('3.28');
      await devtools.uninstall();
      await page.goto(
        app.page('/both', `<body><iframe src="${amd.url}"></iframe><div id="app"></div>${app.scripts}`),
      );
      await page.locator('.shelf-title').waitFor();
      await devtools.install();
      await expect.poll(() => panel.status.innerText()).toContain('Ember 3.28');
      await page.evaluate(`document.querySelector('iframe').remove()`);
      await panel.getByRole('button', { name: 'Reload the page' }).click();
      await expect.poll(() => apps(panel)).toContain('shelf');
    });
  },
  { open: false },
);

onApp(
  '1.13-no-data',
  ({ test }) => {
    test('an app that defers readiness shows once it is ready, and App.reset() is followed', async ({
      page,
      panel,
      app,
    }) => {
      const defer = `<script>window.Late = Ember.Application.create({ rootElement: '#late' }); Late.deferReadiness()</script>`;
      await page.goto(
        app.page('/late', `<html data-boot="manual"><body><div id="late"></div>${app.scripts}${defer}`),
      );
      await noApp(panel);
      await page.evaluate(
        `Late.Router.reopen({ location: 'none' }); Ember.TEMPLATES = {}; void Ember.run(Late, 'advanceReadiness')`,
      );
      await expect.poll(() => apps(panel)).toEqual(['Late']);
      await page.evaluate('void Late.reset()');
      await expect
        .poll(async () => {
          await panel.status.getByRole('button', { name: 'Container' }).click();
          await inspectorOf(panel).send();
          return page.evaluate('window.$E === Late.__container__');
        })
        .toBe(true);
      expect(await apps(panel)).toEqual(['Late']);
    });
  },
  { open: false },
);

onApp('qunit', ({ test }) => {
  test('on a test page the panel follows the live app and keeps no dead one', async ({ page, panel }) => {
    for (const url of ['/', '/posts', '/about']) {
      await expect
        .poll(() => panel.status.locator('span').first().innerText())
        .toMatch(new RegExp(`· ${url}$`));
      expect(await apps(panel)).toEqual(['shelf']);
      await expect.poll(() => page.evaluate('typeof window.finishTest')).toBe('function');
      await page.evaluate('void finishTest()');
    }
    await noApp(panel);
  });
});

onBlankPage(
  'Coming back',
  ({ test }) => {
    test('a reload, and a way out and back, keep the tab, model, search and selection', async ({
      page,
      panel,
      serve,
    }) => {
      await openApp(page, await serve.app('3.28'));
      await panel.openTab('Data');
      await panel.getByRole('option', { name: /^post/ }).click();
      await panel.search.fill('basics');
      await panel.view.getByRole('row').filter({ hasText: 'Routing basics' }).click();
      await panel.inspector.getByRole('heading', { name: 'post 2' }).waitFor();
      const elsewhere = await serve.pages({ '/': '<body>Elsewhere' });
      for (const travel of [
        () => page.reload(),
        () =>
          page
            .goto(elsewhere.url)
            .then(() => noApp(panel))
            .then(() => page.goBack()),
      ]) {
        await inspectorOf(panel).edit('views', '46');
        await expect.poll(() => inspectorOf(panel).value('views').innerText()).toBe('46');
        await travel();
        await expect.poll(() => inspectorOf(panel).value('views').innerText()).toBe('45');
        expect(await panel.search.inputValue()).toBe('basics');
        expect(await panel.view.getByRole('row', { selected: true }).innerText()).toContain('Routing basics');
      }
    });

    test('after the background worker stops, the next click works and live updates go on', async ({
      page,
      panel,
      serve,
      devtools,
    }) => {
      await openApp(page, await serve.app('3.28'));
      await counterRow(panel).click();
      await inspectorOf(panel).row('count').waitFor();
      await devtools.stopWorker();
      await inspectorOf(panel).send();
      await expect.poll(() => page.evaluate('window.$E === fixture.counter')).toBe(true);
      await page.getByRole('button', { name: 'Add' }).click();
      await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe('1');
    });
  },
  { apps: ['3.28'] },
);

onBlankPage(
  'The back/forward cache',
  ({ test }) => {
    test.runIf(browserName === 'chromium')(
      'a page that comes back from it is inspected again',
      async ({ page, panel, serve }) => {
        const app = await serve.app('vite-7.4-prod');
        const elsewhere = app.page('/elsewhere', '<body>Elsewhere', { 'cache-control': 'private' });
        await page.goto(
          app.page('/kept', `<body><div id="app"></div>${app.scripts}`, { 'cache-control': 'private' }),
        );
        await page.getByRole('button', { name: 'Add' }).click();
        await counterRow(panel).click();
        await inspectorOf(panel).row('count').waitFor();
        await page.goto(elsewhere);
        await noApp(panel);
        await page.evaluate('void setTimeout(() => history.back())');
        // Only the cached page still has the click.
        await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe('1');
      },
    );
  },
  { apps: ['vite-7.4-prod'], backForwardCache: true, slow: true },
);
