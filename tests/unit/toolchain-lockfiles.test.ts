import { expect, test } from 'vitest';
import { withTarballUrls } from '../../scripts/lockfile.ts';
import { readLockfile } from '../apps/toolchains/lockfiles.ts';
import { toolchains } from '../apps/toolchains/packages.ts';

test.each(Object.keys(toolchains))(
  'the lockfile of %s matches its packages, and names no registry',
  (stack) => {
    expect(readLockfile(stack).includes('"resolved":')).toBe(false);
  },
);

test('a lockfile that does not match says how to update it', () => {
  expect(() => readLockfile('3.28', { ...toolchains['3.28'], 'ember-source': '3.28.0' })).toThrow(
    /does not match .* Run: npx tsx tests\/apps\/cli.ts lock 3.28$/,
  );
  expect(() => readLockfile('9.9', {})).toThrow('is missing');
});

test('tarball URLs are right for nested, scoped and aliased packages', () => {
  const packages = {
    '': { name: 'app' },
    'node_modules/a/node_modules/@scope/b': { version: '1.0.0' },
    'node_modules/alias': { name: 'c', version: '2.0.0' },
    'node_modules/c/node_modules/bundled': { version: '3.0.0', inBundle: true },
  };
  expect(withTarballUrls(JSON.stringify({ packages })).match(/https:[^"]+/g)).toEqual([
    'https://registry.npmjs.org/@scope/b/-/b-1.0.0.tgz',
    'https://registry.npmjs.org/c/-/c-2.0.0.tgz',
  ]);
});
