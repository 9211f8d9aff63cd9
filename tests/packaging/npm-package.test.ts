import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { devDependencies, version } from '../../package.json';
import { readProject } from '../../scripts/package/files.ts';
import { prepareApp } from '../apps/index.ts';
import { lendDependencies, scratch, shell, writeFolder } from './project-copy.ts';
import { browserName, root, runsSuite } from '../support/run-settings.ts';
import { closeSession } from '../support/shared-session.ts';

const runs = process.platform !== 'win32' && browserName === 'chromium' && runsSuite(true);
const timeout = 20 * 60_000;

/** Counts the lines that have a component's purple name. A panel with no app has none. */
function componentRowsIn(file: string) {
  const { data, width, height } = PNG.sync.read(readFileSync(file));
  const isPurple = (at: number) => Math.min(data[at], data[at + 2]) - data[at + 1] > 60;
  const columns = Array.from({ length: width / 4 }, (_, x) => x);
  const rows = Array.from({ length: height }, (_, y) => columns.some((x) => isPurple(4 * (y * width + x))));
  return rows.filter((isColoured, y) => isColoured && !rows.slice(y + 1, y + 4).includes(true)).length;
}

describe.runIf(runs)('the npm package', { timeout }, () => {
  const at = scratch();

  beforeAll(async () => {
    await closeSession();
    await prepareApp('demo');
  }, timeout);

  async function expectDemoAfterInstalling(name: string, source: string) {
    const project = writeFolder(at(`user of ${name}`), [['package.json', '{}']]);
    // `--omit=dev` must not reach the install that the build needs.
    await shell(project, 'npm install --omit=dev --prefer-offline --no-audit "$SOURCE"', { SOURCE: source });

    const installed = Object.keys(
      JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8')).packages,
    );
    const isBuildTool = (name: string) =>
      /^(ember-|@embroider|@babel|@warp-drive|rolldown|esbuild)/.test(name) ||
      // Puppeteer's own dependencies name the types of Node.
      (name in devDependencies && name !== '@types/node');
    expect(installed.map((path) => path.split('node_modules/').at(-1)!).filter(isBuildTool)).toEqual([]);
    const dist = join(project, 'node_modules/emberscope/dist');
    expect(readdirSync(dist)).toEqual(['chrome', 'cli', 'demo', 'firefox']);
    expect(readFileSync(join(dist, 'demo/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('\nember-source ');

    // With no cache, the demo can come only from the package.
    const env = { EMBERSCOPE_CACHE: at('no cache') };
    expect(await shell(project, 'npx --no -- emberscope --version', env)).toBe(version);
    const shown = await shell(project, 'npx --no -- emberscope --screenshot panel.png', env);
    expect(shown).toMatch(/kindling\s+Ember.* · development · \//);
    expect(componentRowsIn(join(project, 'panel.png')), 'rows of the View Tree').toBeGreaterThan(25);
  }

  test('installed from the tarball, it shows the demo in the panel', async () => {
    const copy = lendDependencies(writeFolder(at('checkout'), readProject(root)));
    const tarball = await shell(copy, 'npm pack --silent');
    expect(tarball).toBe(`emberscope-${version}.tgz`);
    await expectDemoAfterInstalling('the tarball', join(copy, tarball));
  });

  test('installed from a git URL, it shows the demo in the panel', async () => {
    // A repository of its own, since this checkout may have no history, and this machine no git identity.
    const repository = writeFolder(at('repository'), readProject(root));
    await shell(
      repository,
      'git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm Test',
      { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' },
    );
    await expectDemoAfterInstalling('git', `git+${pathToFileURL(repository).href}`);
  });
});
