import { expect, test } from 'vitest';
import { isSimilarName } from '../../content/agent/features/problems/similar-names.ts';
import { pathsReadBy } from '../../content/ember/source/property-reads.ts';
import { declarationsIn } from '../../content/ember/source/route-declarations.ts';
import { findIncompatibility } from '../../content/ember/store/compatibility.ts';
import { builds } from '../apps/index.ts';

test.each([
  ['album', 'albums', true],
  ['category', 'categories', true],
  ['userProfile', 'user-profile', true],
  ['posts-new', 'posts/new', true],
  ['artsits', 'artists', true],
  ['setings', 'settings', true],
  ['signin', 'signup', false],
  ['step1', 'step2', false],
  ['edit', 'exit', false],
])('whether %s and %s are similar names: %s', (one, other, expected) => {
  expect(isSimilarName(one, other)).toBe(expected);
});

test.each([
  [`this.get('a.b') + get(this, "c") + (0, _object.get)(this, 'd')`, ['a.b', 'c', 'd']],
  ['this.song?.title.trim() + this.format(this.n) + (this.m === 1)', ['song.title', 'n', 'm']],
  [`(this.cache = 1) /* this.a */ + 'http://x' + this.b // this.c`, ['b']],
  [`this.get('a.' + key) + this.get(key)`, []],
])('the paths that a getter reads are found in %s', (body, paths) => {
  // oxlint-disable-next-line typescript/no-implied-eval -- a transpiler would rewrite a real function's text
  expect(pathsReadBy(new Function(`return ${body}\n`))).toEqual(paths);
});

test("a router's map is read from its source, unless it has branches", () => {
  const read = (source: string) => declarationsIn(source).map(({ name, path }) => `${name} ${path}`);
  expect(
    read(`function(){this.route("a",function(){this.route("b",{path:"/:id"}),this.resource('c')}), // this.route('x')
      this.route(\`d\`,{path:base+"/d"})}`),
  ).toEqual(['a /a', 'a.b /:id', 'c /c', 'd undefined']);
  expect(
    read(`function () { if (admin) this.route('a', { path: '/' }); else this.route('b', { path: '/' }); }`),
  ).toEqual([]);
});

test('no pair of versions that the tests run on is reported as incompatible', () => {
  expect(builds.filter(({ ember, data }) => data && findIncompatibility(ember, data))).toEqual([]);
});

test.each([
  ['1.7.1', '1.0.0-beta.18', 'Ember 1.8'],
  ['1.12.0', '2.18.5', 'Ember 1.13'],
  ['2.6.2', '1.0.0-beta.7+canary.b45e23ba', 'EnumerableUtils'],
  ['3.12.4', '2.18.5', 'MapWithDefault'],
  ['3.24.0', '5.3.13', 'from 3.28'],
  ['4.12.4', '3.12.6', 'implicit injection'],
  ['5.12.0', '3.28.13', '@ember/error'],
])('Ember %s is incompatible with Ember Data %s', (ember, data, why) => {
  expect(findIncompatibility(ember, data)?.why).toContain(why);
});
