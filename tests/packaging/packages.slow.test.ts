// The store zips and the npm package are tested in one file, so that they share one build of the extension.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { devDependencies, version } from '../../package.json';
import { readFolder, readProject } from '../../scripts/package/files.ts';
import { startApp } from '../apps/index.ts';
import { openApp, prepareBeforeAll } from '../support/apps.ts';
import { startFirefoxSession } from '../support/firefox/session.ts';
import { createPanel } from '../support/panel.ts';
import { root } from '../support/run-settings.ts';
import { linkDependencies, shell, temporaryPaths, writeFolder } from './project-copy.ts';

const timeout = 20 * 60_000;
const pathTo = temporaryPaths();

const zipPath = (kind: string, copy = 'checkout') =>
  pathTo(copy, 'dist', `emberscope-${version}-${kind}.zip`);
const zipEntries = (kind: string) => unzipSync(readFileSync(zipPath(kind)));
const zipText = (kind: string, path: string) => new TextDecoder().decode(zipEntries(kind)[path]);
const hash = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const hashEach = (files: Iterable<[string, Uint8Array]>) =>
  Object.fromEntries([...files].map(([path, bytes]) => [path, hash(bytes)]));

/** Counts the rows that have a component's purple name. A panel with no app has none. */
function countComponentRows(file: string) {
  const { data, width, height } = PNG.sync.read(readFileSync(file));
  const isPurple = (at: number) => Math.min(data[at], data[at + 2]) - data[at + 1] > 60;
  const columns = Array.from({ length: width / 4 }, (_, x) => x);
  const rows = Array.from({ length: height }, (_, y) => columns.some((x) => isPurple(4 * (y * width + x))));
  return rows.filter((isColoured, y) => isColoured && !rows.slice(y + 1, y + 4).includes(true)).length;
}

/** Installs the package into a new project, and checks what came with it. */
async function installPackage(projectName: string, source: string) {
  const project = writeFolder(pathTo(projectName), [['package.json', '{}']]);
  // `--omit=dev` must not reach the install that the build needs.
  await shell(project, 'npm install --omit=dev --prefer-offline --no-audit "$SOURCE"', { SOURCE: source });

  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const installed = Object.keys(packages).map((path) => path.split('node_modules/').at(-1)!);
  const isDevelopmentTool = (name: string) =>
    /^(ember-|@embroider|@babel|@warp-drive|rolldown|esbuild)/.test(name) ||
    // Puppeteer's own dependencies include Node's types.
    (name in devDependencies && name !== '@types/node');
  expect(installed.filter(isDevelopmentTool)).toEqual([]);
  const dist = join(project, 'node_modules/emberscope/dist');
  expect(readdirSync(dist)).toEqual(['chrome', 'cli', 'demo', 'firefox']);
  expect(readFileSync(join(dist, 'demo/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('\nember-source ');
  expect(await shell(project, 'npx --no -- emberscope --version')).toBe(version);
  return { project, dist };
}

/** Starts the installed server as the manual says to, and asks it about the demo. */
async function askServer(project: string, tool: string) {
  const client = new Client({ name: 'test', version });
  const env = { ...process.env, EMBERSCOPE_CACHE: pathTo('no cache') };
  const args = ['--no', '--', 'emberscope', 'mcp'];
  await client.connect(new StdioClientTransport({ command: 'npx', args, cwd: project, env }));
  onTestFinished(() => client.close());
  return JSON.stringify((await client.callTool({ name: tool })).content);
}

['3.28', 'demo'].forEach(prepareBeforeAll);

beforeAll(async () => {
  const checkout = linkDependencies(writeFolder(pathTo('checkout'), readProject(root)));
  await shell(checkout, 'umask 022; npm run package', { TZ: 'UTC' });
}, timeout);

describe('npm run package', { timeout }, () => {
  test('the source archive alone builds the same bytes, later, elsewhere, in another zone and umask', async () => {
    const copy = writeFolder(pathTo('another place/copy'), Object.entries(zipEntries('source')).toReversed());
    expect(zipText('source', 'BUILDING.md')).toContain('npm run package');
    await shell(linkDependencies(copy), 'umask 077; npm run package', {
      TZ: 'Pacific/Auckland',
      LC_ALL: 'C',
    });
    for (const kind of ['chrome', 'firefox', 'source'])
      expect(hash(readFileSync(zipPath(kind, 'another place/copy'))), kind).toBe(
        hash(readFileSync(zipPath(kind))),
      );
  });

  test.for(['chrome', 'firefox'])('the %s zip has the version, and credits its libraries', (kind) => {
    expect(JSON.parse(zipText(kind, 'manifest.json'))).toMatchObject({ version });
    for (const name of ['preact', 'leven', '@dagrejs/graphlib', 'webextension-polyfill'])
      expect(zipText(kind, 'THIRD-PARTY-NOTICES.txt')).toContain(`\n${name} `);
  });

  test('the Firefox zip, as it is, shows an app in Firefox', async () => {
    const session = await startFirefoxSession({ extension: zipPath('firefox') });
    onTestFinished(() => session.close());
    const app = await startApp('3.28');
    onTestFinished(() => app.close());
    await openApp(session.page, app);
    const panel = createPanel(session);
    await panel.openTab('Data');
    const models = panel.getByRole('listbox', { name: 'Models' }).getByRole('option');
    await expect.poll(() => models.allInnerTexts()).toContainEqual(expect.stringMatching(/^post\s+3$/));
  });
});

describe('the npm package', { timeout }, () => {
  let tarball: string;

  beforeAll(async () => {
    tarball = await shell(pathTo('checkout'), 'npm pack --silent');
  }, timeout);

  test("installed from the tarball, it runs the demo, a report and the server, with the Chrome zip's files", async () => {
    expect(tarball).toBe(`emberscope-${version}.tgz`);
    const { project, dist } = await installPackage('tarball user', pathTo('checkout', tarball));
    expect(hashEach(readFolder(join(dist, 'chrome')))).toEqual(
      hashEach(Object.entries(zipEntries('chrome'))),
    );

    // With no cache, the demo can come only from the package.
    const env = { EMBERSCOPE_CACHE: pathTo('no cache') };
    const output = await shell(project, 'npx --no -- emberscope --screenshot panel.png', env);
    expect(output).toMatch(/kindling\s+Ember.* · development · \//);
    expect(countComponentRows(join(project, 'panel.png')), 'rows of the View Tree').toBeGreaterThan(10);
    const report = 'npx --no -- emberscope report node_modules/emberscope/dist/demo --offline';
    expect(await shell(project, report, env)).toMatch(/^App kindling$/m);
    expect(await askServer(project, 'records')).toContain('song 60');
  });

  test('installed from a git URL, it has the same files as the tarball, and runs the server', async () => {
    // The test makes its own repository, because this checkout may have no history and git may have no identity.
    const repository = writeFolder(pathTo('repository'), readProject(root));
    await shell(
      repository,
      'git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm Test',
      { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' },
    );
    const { project, dist } = await installPackage('git user', `git+${pathToFileURL(repository).href}`);
    await shell(pathTo('checkout'), `tar -xzf ${tarball}`);
    expect(hashEach(readFolder(dist))).toEqual(hashEach(readFolder(pathTo('checkout/package/dist'))));
    expect(await askServer(project, 'routes')).toContain('/albums/:album_id');
  });
});
