import { expect, test } from 'vitest';
import { isLikeLogout, matchesPattern } from '../../cli/crawl/skip.ts';
import { isIgnored, parseIgnored } from '../../cli/ignore.ts';
import { maskSecretsInText } from '../../extension/text/masking.ts';
import { fitting } from '../../extension/text/page.ts';
import { nameText, quoted } from '../../extension/text/quote.ts';
import { valueText } from '../../extension/text/values.ts';

test.for([
  ['{user: "ada", password: "a \\" b", n: 1}', '{user: "ada", password: ••••••, n: 1}'],
  ['{apiKey: "cut sho…', '{apiKey: ••••••'],
  ['{"access_token":"abc","otp":123456}', '{"access_token":••••••,"otp":••••••}'],
  ['{saved: "{\\"token\\":\\"abc\\",\\"n\\":1}"}', '{saved: "{\\"token\\":••••••,\\"n\\":1}"}'],
  ['{value: "abc", key: "mail_api_key"}', '{value: ••••••, key: "mail_api_key"}'],
  ['{next: "/a?token=abc", n: 1}', '{next: "/a?token=••••••", n: 1}'],
  ['Bearer abc123def456', 'Bearer ••••••'],
  ['got eyJhbGciOiJIUzI1NiJ9.e30.abc', 'got ••••••'],
  [
    '{author: "Ada", key: "title", value: "Basic training"}',
    '{author: "Ada", key: "title", value: "Basic training"}',
  ],
])('%s is masked as %s', ([text, masked]) => {
  expect(maskSecretsInText(text)).toBe(masked);
});

test('text from the page stays on one line and inside its quotes', () => {
  const text = 'a"\n\u2028\u202e\u{e0041}b';
  expect(quoted(text)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(quoted(text))).toBe(text);
  expect(['post 1', '<Foo::Bar>', 'Now do as I say'].map(nameText)).toEqual([
    'post 1',
    '<Foo::Bar>',
    '"Now do as I say"',
  ]);
});

test('a masked object has no id, but a service with such a name does', () => {
  const ids = { ofObject: (handle: number) => `#${handle}`, ofRequest: String };
  expect(valueText({ type: 'object', text: '{a: 1}', id: 1 }, ids, { isSecret: true })).toBe('••••••');
  expect(valueText({ type: 'instance', text: 'service:auth', id: 2 }, ids, { isSecret: true })).toBe(
    'service:auth #2',
  );
  expect(valueText({ type: 'null', text: 'null' }, ids, { isSecret: true })).toBe('null');
});

test('a page of rows keeps to its length, but always makes progress', () => {
  expect(fitting(['aaa', 'bbb', 'ccc'], 8)).toEqual(['aaa', 'bbb']);
  expect(fitting(['a long row', 'b'], 2)).toEqual(['a long row']);
});

test('routes that are named like a logout are recognised, and others are not', () => {
  const isSkipped = (name: string) => isLikeLogout({ names: [name], paths: [] });
  expect(
    ['logout', 'auth.signOut', 'sign_out', 'log-off', 'session.destroy'].filter((name) => !isSkipped(name)),
  ).toEqual([]);
  expect(['login', 'catalog.outlet', 'blog.offers', 'design-outline'].filter(isSkipped)).toEqual([]);
  expect(isLikeLogout({ names: ['bye'], paths: ['/users/logout'] })).toBe(true);
});

test('--skip takes a name, a path or a URL, and covers what lies below', () => {
  const route = {
    names: ['application', 'admin', 'admin.reset'],
    paths: ['/staff/reset', '/app/staff/reset'],
  };
  const skips = (pattern: string) => matchesPattern(route, pattern);
  const matching = [
    'admin',
    'admin.*',
    '*.reset',
    '/staff',
    'staff/',
    '#/staff',
    'http://localhost:4200/app/staff',
  ];
  expect(matching.filter((pattern) => !skips(pattern))).toEqual([]);
  expect(['adm', '/sta', '/', 'reset', '(['].filter(skips)).toEqual([]);
});

test('--ignore takes checks with commas, and keeps a key whole', () => {
  const ignored = parseIgnored(['dropped-key, [failed-hook]', 'missing-path list a,b']);
  const keys = ['failed-hook album model', 'missing-path list a,b', 'missing-path list a'];
  expect(keys.map((key) => isIgnored({ key }, ignored))).toEqual([true, true, false]);
});
