import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findCommand } from '../../cli/browsers/find-browser.ts';
import { ensureBrowser } from '../../cli/browsers/install-browser.ts';
import type { Report } from '../../cli/report/format.ts';
import { buildExtension } from '../../scripts/build-extension.ts';
import { prepareApp, startApp } from '../apps/index.ts';
import { escapeCodes, saveAsBuild, serveLargeApp } from './command/apps.ts';
import { runCommand, startCommand, temporaryFolder } from './command/run.ts';
import { browserName, waitTimeoutMs, runsSuite } from '../support/run-settings.ts';

const starting = { timeout: 4 * waitTimeoutMs };
const building = 20 * 60_000;

async function serve(name: string) {
  const app = await startApp(name);
  onTestFinished(app.close);
  return app;
}

/** A display that nobody sees. */
async function openDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1700x1000x24']);
  onTestFinished(() => void server.kill());
  return { DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}` };
}

async function reportsEverything(browser: string) {
  const url = serveLargeApp(await serve('1.13'));
  const typed = ` ${url.replace('http://127.0.0.1', 'LOCALHOST')} `;
  const run = startCommand(['report', typed, '--json', '--fail-on-problems', '--browser', browser]);
  const { code, stdout, stderr } = await run.ended;
  expect({ code, stderr }).toEqual({ code: 2, stderr: 'Emberscope found 61 problems.\n' });
  const { version, apps, caveats } = JSON.parse(stdout) as Report;
  expect({ version, caveats, apps }).toMatchObject({ version: 1, caveats: [], apps: [{ name: 'App' }] });
  const { routes, models, problems } = apps[0];
  expect(routes.filter(({ name }) => /^page\d+$/.test(name))).toHaveLength(450);
  expect(routes.find(({ name }) => name === 'index')?.route).toEqual({
    name: 'App.IndexRoute',
    state: 'defined',
  });
  expect(models).toContainEqual(expect.objectContaining({ name: 'post', count: 2 }));
  expect(new Set(problems.filter(({ check }) => check === 'missing-model').map(({ key }) => key)).size).toBe(
    60,
  );
  expect(problems[0]?.what).toContain(escapeCodes);
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
  await expect.poll(run.leftBehind).toEqual([]);
}

describe.runIf(browserName === 'chromium' && runsSuite())('the command', () => {
  beforeAll(() => prepareApp('1.13'), building);

  test('a report waits for a slow app, and has all its routes, models and problems', () =>
    reportsEverything(ensureBrowser('chromium')));
});

describe.runIf(browserName === 'chromium' && runsSuite(true)).each(['chromium', 'firefox'] as const)(
  'the command in %s',
  (family) => {
    let browser: string[];
    beforeAll(async () => {
      browser = ['--browser', ensureBrowser(family)];
      buildExtension(family === 'firefox' ? 'firefox' : 'chrome');
      for (const name of ['1.13', '3.28']) await prepareApp(name);
    }, building);

    test.runIf(family === 'firefox')('a report is as complete as in Chromium', () =>
      reportsEverything('Firefox'),
    );

    test.runIf(family === 'chromium')(
      'a report lists each app of a page, and sound apps pass the check',
      async () => {
        const app = await serve('3.28');
        const framed = await serve('1.13');
        const boot = `fixture.boot().then(() => fixture.boot({ rootElement: '#second' }))`;
        const url = app.page(
          '/',
          `<div id="app"></div><div id="second"></div><iframe src="${framed.url}"></iframe>${app.scripts}<script>alert(); ${boot}</script>`,
        );
        const { code, stdout } = await runCommand([
          'report',
          `${url}?boot=manual`,
          '--fail-on-problems',
          ...browser,
        ]);
        expect(stdout.match(/^App .*/gm)).toEqual([
          'App shelf in #app',
          'App shelf in #second',
          `App App in #app (iframe ${framed.url})`,
        ]);
        expect(stdout).toMatch(
          /^ +posts\.post +\/posts\/:post_id +app\/routes\/posts\/post +\S+ \(generated\)/m,
        );
        expect(stdout).toMatch(/^ +post +3$/m);
        expect(stdout).toMatch(/^Problems\n {2}none$/m);
        expect(code).toBe(0);
      },
    );

    test('a project with a rootURL is served from its dist folder, and photographed', async () => {
      const app = await serve('1.13');
      const cwd = temporaryFolder();
      const dist = join(cwd, 'my shop', 'dist');
      await saveAsBuild(app, dist, '/shop/');
      const { code, stdout, stderr } = await runCommand(
        ['my shop', '--screenshot', 'a.png', '--tab', 'view-tree', ...browser],
        { cwd },
      );
      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      expect(stdout).toMatch(/Ember 1\.13\.\d+ · development · \/shop\/welcome\n/);
      expect(readFileSync(join(cwd, 'a.png')).toString('latin1', 1, 4)).toBe('PNG');
    });

    test('a profile keeps a login between runs, and a page without Ember gets one sentence', async () => {
      const app = await serve('1.13');
      const profile = ['--profile', join(temporaryFolder(), 'my logins'), ...browser];
      const login = app.page('/login', '<h1>Welcome</h1>', { 'set-cookie': 'session=ada; HttpOnly' });
      const first = await runCommand(['report', login, '--json', ...profile]);
      expect(first).toEqual({ code: 1, stdout: '', stderr: `There is no Ember app at ${login}.\n` });

      const cookie = new Promise((seen) =>
        app.mock('GET', '/account', ({ headers }) => (seen(headers.cookie), undefined)),
      );
      const second = startCommand(['report', `${app.origin}/account`, ...profile]);
      expect(await cookie).toBe('session=ada');
      second.child.kill('SIGTERM');
      expect(await second.ended).toEqual({ code: 143, stdout: '', stderr: 'Interrupted.\n' });
    });

    test.runIf(process.platform === 'linux')('Ctrl-C while the browser starts leaves nothing', async () => {
      const run = startCommand(['report', (await serve('1.13')).url, ...browser]);
      await expect.poll(run.browsers, starting).not.toEqual([]);
      run.child.kill('SIGINT');
      expect(await run.ended).toEqual({ code: 130, stdout: '', stderr: 'Interrupted.\n' });
      await expect.poll(run.leftBehind).toEqual([]);
    });

    test.runIf(family === 'chromium' && findCommand('Xvfb'))(
      'a window stays until the user quits the browser, and leaves nothing',
      async () => {
        const app = await serve('1.13');
        const run = startCommand([new URL(app.url).port, '--tab', 'routes', ...browser], {
          env: await openDisplay(),
        });
        await expect.poll(() => run.output.stdout + run.output.stderr, starting).toMatch(/^Inspecting http/);
        const [browserId] = readFileSync(`/proc/${run.child.pid}/task/${run.child.pid}/children`, 'utf8')
          .split(' ')
          .filter((id) => run.browsers().includes(id));
        process.kill(Number(browserId));
        expect(await run.ended).toMatchObject({ code: 0, stderr: '' });
        await expect.poll(run.leftBehind).toEqual([]);
      },
    );
  },
);
