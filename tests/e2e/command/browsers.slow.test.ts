import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import type { Report } from '../../../cli/report/format.ts';
import { buildExtension } from '../../../scripts/build-extension.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { escapeCodes, saveAsBuild, serve, serveLargeApp } from './apps.ts';
import { runCommand, startCommand, whileStarting } from './run.ts';
import { temporaryFolder } from './temporary-folder.ts';

prepareBeforeAll('1.13');

describe.for(['chromium', 'firefox'] as const)('the command in %s', (family) => {
  let browser: string[];

  beforeAll(() => {
    const executable = ensureBrowser(family);
    // One browser is chosen by its path and the other by its name.
    browser = ['--browser', family === 'firefox' ? 'Firefox' : executable];
    buildExtension(family === 'firefox' ? 'firefox' : 'chrome');
  }, 20 * 60_000);

  test('a report waits for a slow app, and has all its routes, models and problems', async () => {
    const url = serveLargeApp(await serve('1.13'));
    const untidyUrl = ` ${url.replace('http://127.0.0.1', 'LOCALHOST')} `;
    const run = startCommand(['report', untidyUrl, '--json', '--fail-on-problems', ...browser]);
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
    const missingModels = problems.filter(({ check }) => check === 'missing-model');
    expect(new Set(missingModels.map(({ key }) => key)).size).toBe(60);
    expect(problems[0]?.what).toContain(escapeCodes);
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    await expect.poll(run.leftovers).toEqual([]);
  });

  test('a project with a rootURL is served from its dist folder, and a screenshot is saved', async () => {
    const cwd = temporaryFolder();
    await saveAsBuild(await serve('1.13'), join(cwd, 'my shop', 'dist'), '/shop/');
    const { code, stdout, stderr } = await runCommand(
      ['my shop', '--screenshot', 'a.png', '--tab', 'view-tree', ...browser],
      { cwd },
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/Ember 1\.13\.\d+ · development · \/welcome\n/);
    expect(readFileSync(join(cwd, 'a.png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  test('a profile keeps a login between runs, and a page without Ember gets one sentence', async () => {
    const app = await serve('1.13');
    const options = ['--profile', join(temporaryFolder(), 'my logins'), ...browser];
    const login = app.page('/login', '<h1>Welcome</h1>', { 'set-cookie': 'session=ada; HttpOnly' });
    const first = await runCommand(['report', login, '--json', ...options]);
    expect(first).toEqual({ code: 1, stdout: '', stderr: `There is no Ember app at ${login}.\n` });

    const cookie = new Promise((resolve) =>
      app.mock('GET', '/account', ({ headers }) => (resolve(headers.cookie), undefined)),
    );
    const second = startCommand(['report', `${app.origin}/account`, ...options]);
    expect(await cookie).toBe('session=ada');
    second.child.kill('SIGTERM');
    expect(await second.ended).toEqual({ code: 143, stdout: '', stderr: 'Interrupted.\n' });
  });

  if (process.platform === 'linux') {
    test('Ctrl-C while the browser starts leaves no process or file behind', async () => {
      const run = startCommand(['report', (await serve('1.13')).url, ...browser]);
      await expect.poll(run.browserProcessIds, whileStarting).not.toEqual([]);
      run.child.kill('SIGINT');
      expect(await run.ended).toEqual({ code: 130, stdout: '', stderr: 'Interrupted.\n' });
      await expect.poll(run.leftovers).toEqual([]);
    });
  }
});
