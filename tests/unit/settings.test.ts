import { expect, test } from 'vitest';
import { editorUrl, parseEditorPattern } from '../../extension/settings/editor.ts';
import { readSettings } from '../../extension/settings/format.ts';
import { editorLinkFor, parseProjectFolder } from '../../extension/settings/projects.ts';
import { isSiteEnabled, matchPatternsOf, parseSite } from '../../extension/settings/sites.ts';

test.each([
  ['localhost:4200', 'localhost'],
  [' HTTPS://App.Example.com/a?b#c ', 'app.example.com'],
  ['*.example.com', 'example.com'],
  ['*://*.example.com/*', 'example.com'],
  ['127.0.0.1:8080/', '127.0.0.1'],
  ['[::1]:4200', '[::1]'],
  ['bücher.example', 'xn--bcher-kva.example'],
])('the site %j is %s', (typed, host) => expect(parseSite(typed)).toBe(host));

test.each(['', '4200', 'http://', 'a*b'])('%j is not a site', (typed) => {
  expect(() => parseSite(typed)).toThrow('is not a host name');
});

test('a site includes its subdomains and ports, and an empty list includes every site', () => {
  const urls = ['https://example.com:8/', 'http://a.example.com/', 'http://badexample.com/'];
  expect(urls.map((url) => isSiteEnabled(['example.com'], url))).toEqual([true, true, false]);
  expect(isSiteEnabled([], urls[2])).toBe(true);
  expect(matchPatternsOf(['example.com', '127.0.0.1'])).toEqual(['*://*.example.com/*', '*://127.0.0.1/*']);
});

test('settings of format 1 are read', () => {
  expect(readSettings({ version: 1, sites: ['localhost'] })).toMatchObject({
    settings: { sites: ['localhost'] },
    damaged: false,
  });
});

test('missing settings are the defaults, and damaged ones say so', () => {
  expect(readSettings(undefined)).toMatchObject({ settings: { sites: [] }, damaged: false });
  for (const stored of ['text', null, { sites: [] }, { version: 1, sites: 3 }]) {
    expect(readSettings(stored)).toMatchObject({ settings: { sites: [] }, damaged: true });
  }
});

test('an editor pattern is read as typed, or refused with the reason', () => {
  expect(parseEditorPattern(' vscode://file/app/{ Path }.js:{LINE} ')).toBe(
    'vscode://file/app/{path}.js:{line}',
  );
  expect(() => parseEditorPattern('vscode://file/app')).toThrow('needs {path}');
  for (const typed of ['/home/me/{path}', 'JavaScript:{path}'])
    expect(() => parseEditorPattern(typed)).toThrow('scheme');
});

test("a path from the page cannot escape its place in the editor's URL", () => {
  const pattern = 'vscode://file/shop/{path}.js:{line}';
  expect(editorUrl(pattern, 'app/routes/posts')).toBe('vscode://file/shop/app/routes/posts.js:1');
  expect(editorUrl(pattern, 'app/card.gts', 12)).toBe('vscode://file/shop/app/card.gts:12');
  expect(editorUrl(pattern, '../../a b?x=$&#')).toBe('vscode://file/shop/a%20b%3Fx%3D%24%26%23.js:1');
});

test.each([
  [' /home/me/shop/ ', '/home/me/shop'],
  ['"/Users/me/My Shop"', '/Users/me/My Shop'],
  ['/Users/me/My\\ Shop/package.json', '/Users/me/My Shop'],
  ['file:///C:/code/my%20shop', 'C:/code/my shop'],
  ['C:\\code\\shop\\', 'C:/code/shop'],
])('the project folder %j is %s', (typed, folder) => expect(parseProjectFolder(typed)).toBe(folder));

test('a project folder that a link cannot use is refused with the reason', () => {
  expect(() => parseProjectFolder('~/shop')).toThrow('cannot use ~');
  expect(() => parseProjectFolder('shop')).toThrow('whole path');
});

test("a site's project makes the link, and a pattern from format 1 serves the other sites", () => {
  const { settings: old } = readSettings({
    version: 1,
    sites: [],
    editor: 'zed://file/old/{path}.ts:{line}',
  });
  const projects = [
    { host: 'a.test', folder: '/my shop', typeScript: true },
    { host: 'b.test', folder: 'C:/shop', typeScript: false },
  ];
  const settings = { ...old, projects };
  const module = {
    path: 'app/routes/posts',
    precision: 'module',
    likelyPath: 'app/routes/posts.js',
  } as const;
  const template = { path: 'app/templates/posts.hbs', precision: 'file' } as const;
  expect([
    editorLinkFor(settings, 'a.test', module),
    editorLinkFor(settings, 'b.test', template, 3),
    editorLinkFor({ ...settings, editorName: 'WebStorm' }, 'b.test', module),
    editorLinkFor(settings, 'c.test', module),
    editorLinkFor(settings, 'c.test', template),
    editorLinkFor({ ...settings, editor: '' }, 'c.test', template),
  ]).toEqual([
    'vscode://file/my%20shop/app/routes/posts.ts:1',
    'vscode://file/C:/shop/app/templates/posts.hbs:3',
    'webstorm://open?file=C:/shop/app/routes/posts.js&line=1',
    'zed://file/old/app/routes/posts.ts:1',
    'zed://file/old/app/templates/posts.hbs:1',
    undefined,
  ]);
});
