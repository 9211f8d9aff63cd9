import { expect, modernBuild, onBlankPage } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { appLabels, counterRow } from './steps.ts';

onBlankPage(
  'Unusual pages',
  ({ test }) => {
    test('apps in iframes of any origin are added to the list and removed from it', async ({
      page,
      panel,
      serve,
    }) => {
      const app = await serve.app(modernBuild);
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
        .poll(() => appLabels(panel))
        .toEqual([
          expect.stringMatching(/^App \(iframe localhost/),
          expect.stringMatching(/^shelf \(iframe/),
        ]);
      await page.evaluate(`document.querySelector('iframe').remove()`);
      await expect.poll(() => appLabels(panel)).toEqual([expect.stringMatching(/^shelf/)]);
      await counterRow(panel).waitFor();
    });

    test('the panel works under a strict CSP with Trusted Types, and the app receives no message event', async ({
      page,
      panel,
      serve,
    }) => {
      const app = await serve.app(modernBuild);
      const listen = `window.observed = []; for (const type of ['securitypolicyviolation', 'message'])
        addEventListener(type, (event) => observed.push(type + event.violatedDirective), true);`;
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
      expect(await page.evaluate('observed')).toEqual([]);
    });

    test('if it is installed after the boot, Emberscope attaches to an AMD app and offers a reload for a Vite app', async ({
      page,
      panel,
      serve,
      devtools,
    }) => {
      const app = await serve.app(modernBuild);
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
      await expect.poll(() => appLabels(panel)).toContain('shelf');
    });
  },
  { apps: [modernBuild, '1.13', '3.28'] },
);
