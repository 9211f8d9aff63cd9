import { describe, expect, test } from 'vitest';
import { readTypedUrl } from '../../content/agent/features/routes/typed-url.ts';
import { parentImportIn } from '../../content/ember/resolver/parent-module.ts';
import { literalInSource } from '../../content/ember/router/literal-in-source.ts';

describe('a typed URL', () => {
  const history = { root: '/admin/', hash: false };
  const hash = { root: '/ghost/', hash: true };

  test.each([
    ['posts/1', '/posts/1'],
    ['  /posts/1/  ', '/posts/1'],
    ['/posts // 1', '/posts/1'],
    ['/admin/posts', '/posts'],
    ['admin', '/'],
    ['/administrators', '/administrators'],
    ['https://shop.test/admin/posts?sort = date#top', '/posts?sort=date'],
    ['shop.test/admin/posts', '/posts'],
    ['"localhost:4200/admin/posts"', '/posts'],
    ['#/posts/1', '/posts/1'],
    ['/tags/caf%C3%A9 noir', '/tags/caf%C3%A9%20noir'],
    ['/files/report.pdf', '/files/report.pdf'],
  ])('%s is %s with history URLs', (typed, path) => {
    expect(readTypedUrl(typed, history, 'shop.test').path).toBe(path);
  });

  test.each([
    ['https://shop.test/ghost/index.html?v=1#/posts?type=draft', '/posts?type=draft'],
    ['https://shop.test/ghost/', '/'],
    ['#posts', '/posts'],
    ['#!/posts', '/posts'],
    ['/ghost/#/posts', '/posts'],
    ['/posts', '/posts'],
  ])('%s is %s with hash URLs', (typed, path) => {
    expect(readTypedUrl(typed, hash, 'shop.test').path).toBe(path);
  });

  test('tells of another host, and of a path outside the root', () => {
    expect(readTypedUrl('http://else.test/blog', history, 'shop.test')).toMatchObject({
      otherHost: 'else.test',
      outsideRoot: true,
    });
  });
});

describe('a setting in source text', () => {
  test.each([
    `class A extends B { templateName = 'posts/form'; }`,
    `class extends t.default{templateName=\`posts/form\`}`,
    `class r extends t.default{constructor(...e){super(...e),i(this,"templateName","posts/form")}}`,
    `class A extends B { constructor() { super(); this.templateName = 'posts/form'; } }`,
    `function (exports, Ember) { exports.default = Ember.Route.extend(Mixin, { a() {}, templateName: 'posts/form' }); }`,
  ])('is read from %s', (source) => {
    expect(literalInSource(source, 'templateName')).toBe('posts/form');
  });

  test.each([
    `class A extends B { /* templateName = 'old'; */ }`,
    `class A extends B { model() { return { templateName: 'data' }; } }`,
    `class A extends B { model() { const templateName = 'local'; return this.templateName === 'x'; } }`,
  ])('is not in %s', (source) => {
    expect(literalInSource(source, 'templateName')).toBeUndefined();
  });

  test.each([
    `class A extends B { templateName = 'posts/' + kind; }`,
    `class A extends B { get templateName() { return 'x'; } }`,
    `class A extends B { afterModel() { this.templateName = 'x'; } }`,
    `class A extends B { constructor() { super(); if (wide) this.templateName = 'x'; } }`,
    `Route.extend({ afterModel() { this.set('templateName', 'x'); } })`,
    `Route.extend({ templateName: computed(function () {}) })`,
  ])('is in doubt in %s', (source) => {
    expect(literalInSource(source, 'templateName')).toBeNull();
  });

  test('a module that extends an import is followed to it', () => {
    expect(parentImportIn('function(e,n,t){class r extends t.default{}e.default=r}')).toBe(2);
    expect(
      parentImportIn("function (exports, Base) { exports['default'] = Base['default'].extend({}); }"),
    ).toBe(1);
  });
});
