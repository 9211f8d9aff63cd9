import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { findBuiltApp } from '../../cli/server/built-app.ts';
import { isBrowserData, openProfile } from '../../cli/browsers/profile.ts';
import { checkScreenshotFile } from '../../cli/screenshot-file.ts';
import { listen } from '../../cli/server/server.ts';
import { staticFiles } from '../../cli/server/static-files.ts';
import { temporaryFolder } from '../e2e/command/temporary-folder.ts';

function folderWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const config = (settings: object) =>
  `<meta name="shop/config/environment" content="${encodeURIComponent(JSON.stringify(settings))}" />`;

test.for(['', 'index.html', 'dist', 'dist/index.html'])(
  '"%s" in a Vite project leads to its build',
  (path) => {
    const project = folderWith({ 'vite.config.mjs': '', 'index.html': 'source', 'dist/index.html': 'built' });
    expect(findBuiltApp(join(project, path))).toEqual({
      folder: join(project, 'dist'),
      page: 'index.html',
      rootURL: '/',
    });
  },
);

test.for([
  [{ 'index.html': '{{content-for "head"}}' }, '', 'build the app first'],
  [{ 'index.html': '<script src="{{rootURL}}assets/app.js"></script>' }, '', 'build the app first'],
  [{ 'package.json': '{}' }, '', 'build the app first'],
  [{ 'notes.txt': '' }, '', 'there is no index.html'],
  [{ 'notes.txt': '' }, 'notes.txt', 'neither a folder nor an HTML page'],
] as const)('%j at "%s" is not a built app', ([files, path, message]) => {
  expect(() => findBuiltApp(join(folderWith(files), path))).toThrow(message);
});

test.for([
  [config({ rootURL: '/my shop/' }), '/my%20shop/'],
  [config({ baseURL: '/old' }), '/old/'],
  [config({ rootURL: './' }), '/'],
  ['<base href="/based/">', '/based/'],
  ['<script type="module" src="/a/b/assets/app.js?v=1"></script>', '/a/b/'],
  ['<script src=/assets/app.js></script>', '/'],
] as const)('%s is served at %s', ([html, rootURL]) => {
  expect(findBuiltApp(folderWith({ 'index.html': html, 'assets/app.js': '' })).rootURL).toBe(rootURL);
});

test.for([
  '<link rel="icon" href="{{rootURL}}icon.png"><script src="https://cdn.test/app.js"></script>',
  '<!-- {{content-for "head"}} --><script src="assets/app.js"></script>',
  '{{content-for "unknown"}}<script src="/assets/app.js"></script>',
  `${config({ rootURL: '/' })}<script src="{{rootURL}}analytics.js"></script>`,
])('%s is a build, despite its leftover placeholder', (html) => {
  const folder = folderWith({ 'index.html': html, 'assets/app.js': '' });
  expect(findBuiltApp(folder)).toEqual({ folder, page: 'index.html', rootURL: '/' });
});

async function serveShop() {
  const project = folderWith({
    'secret.txt': 'secret',
    'dist/.env': 'secret',
    'dist/index.html': config({ rootURL: '/shop/' }),
    'dist/assets/my app.js': 'the script',
  });
  symlinkSync(join(project, 'secret.txt'), join(project, 'dist', 'link.txt'));
  const server = await listen(staticFiles(findBuiltApp(project)));
  onTestFinished(server.close);
  // `fetch` would normalize the path.
  return async (path: string, headers = {}) => {
    const [response] = (await once(get(server.origin, { path, headers }), 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
}

test('a build is served under its rootURL, with its page for any URL that is navigated to', async () => {
  const request = await serveShop();
  const navigation = { accept: 'text/html' };
  expect(await request('/shop/assets/my%20app.js')).toMatchObject({
    body: 'the script',
    headers: { 'content-type': 'text/javascript; charset=utf-8' },
  });
  expect((await request('/shop/users/ada.lovelace', navigation)).body).toContain('config/environment');
  expect((await request('/?a=1', navigation)).headers.location).toBe('/shop/?a=1');
  expect((await request('/shop/api/posts')).status).toBe(404);
});

test('nothing outside the build is served, nor to another host name', async () => {
  const request = await serveShop();
  for (const path of [
    '../secret.txt',
    '..%2Fsecret.txt',
    '%2e%2e/%2e%2e/secret.txt',
    '..%5Csecret.txt',
    '.env',
    'link.txt',
    '%',
    '%00',
  ]) {
    expect(await request(`/shop/${path}`)).toMatchObject({ status: 404, body: 'No such file.' });
  }
  expect((await request('/shop/', { host: 'shop.test' })).status).toBe(403);
});

test('a free port is used when the wanted one is taken', async () => {
  const first = await listen(async () => {});
  const second = await listen(async () => {}, Number(new URL(first.origin).port));
  expect(second.origin).not.toBe(first.origin);
  await Promise.all([first.close(), second.close()]);
});

test.for([
  ['shots', 'it is a folder'],
  ['new/', 'it is a folder'],
  ['missing/panel.png', 'there is no folder'],
  ['index.html/panel.png', 'a part of its path is a file'],
  ['index.html', 'must end in .png'],
] as const)('--screenshot %s is refused: %s', ([name, message]) => {
  expect(() => checkScreenshotFile(join(folderWith({ 'shots/a.png': '', 'index.html': '' }), name))).toThrow(
    message,
  );
});

test('checking a screenshot neither makes a file nor empties one', () => {
  const folder = folderWith({ 'old.png': 'old' });
  for (const name of ['old.png', 'new.png']) checkScreenshotFile(join(folder, name));
  expect(readdirSync(folder)).toEqual(['old.png']);
  expect(readFileSync(join(folder, 'old.png'), 'utf8')).toBe('old');
});

test.for([
  ['linux', '/home/me/.config/google-chrome/Default', true],
  ['linux', '/home/me/.mozilla/firefox/new', true],
  ['linux', '/home/me/snap/chromium/common', true],
  ['linux', '/home/me/chromium-logins', false],
  ['linux', '/home/me/.config/emberscope', false],
  ['darwin', '/home/me/Library/Application Support/Google/Chrome', true],
  ['darwin', '/home/me/Library/Application Support/Firefox/Profiles/a.default', true],
  ['win32', 'c:\\local\\microsoft\\Edge\\User Data', true],
  ['win32', 'C:\\Local\\Temp\\logins', false],
] as const)("on %s, %s is a browser's own: %s", ([platform, path, expected]) => {
  expect(isBrowserData(path, { platform, home: '/home/me', env: { LOCALAPPDATA: 'C:\\Local' } })).toBe(
    expected,
  );
});

test('a profile that Emberscope did not make is left as it is', () => {
  const folder = folderWith({ 'Local State': '{}' });
  expect(() => openProfile(folder, 'chromium')).toThrow('did not make');
  expect(() => openProfile(join(folder, 'Local State'), 'chromium')).toThrow('because it is a file');
  expect(readdirSync(folder)).toEqual(['Local State']);
});

test('a profile serves one run at a time, and outlives it', () => {
  const root = join(temporaryFolder(), 'new', 'logins');
  const { folder, release } = openProfile(root, 'firefox');
  writeFileSync(join(root, 'in-use'), String(process.ppid));
  expect(() => openProfile(root, 'firefox')).toThrow(`in use by process ${process.ppid}`);
  release();
  expect(openProfile(root, 'firefox').folder).toBe(folder);
  expect(existsSync(folder)).toBe(true);
});
