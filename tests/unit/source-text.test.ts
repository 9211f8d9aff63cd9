import { describe, expect, test } from 'vitest';
import { parentImportIn } from '../../content/ember/source/parent-module.ts';
import { literalInSource } from '../../content/ember/source/literal-in-source.ts';
import { fieldsInSource, setByCode } from '../../content/ember/source/fields-in-source.ts';
import { pathsReadBy } from '../../content/ember/source/property-reads.ts';
import { declarationsIn } from '../../content/ember/source/route-declarations.ts';
import { maxSourceLength, stringValue, tokenize } from '../../content/ember/source/tokens.ts';

const fields = (source: string) =>
  fieldsInSource(source).map(({ name, kind, type }) => `${name} ${kind} ${type}`);
const routes = (source: string) => declarationsIn(source).map(({ name, path }) => `${name} ${path}`);
// oxlint-disable-next-line typescript/no-implied-eval -- a transpiler would rewrite a real function's text
const reads = (body: string) => pathsReadBy(new Function(body));

describe('the tokenizer', () => {
  test('tells a regular expression from a division, and drops comments', () => {
    expect(tokenize('a / b /* c */ / /[/]/g // d')).toEqual(['a', '/', 'b', '/', '/[/]/g']);
  });

  test.each([
    [`'a"b'`, 'a"b'],
    ['`a`', 'a'],
    [`""`, ''],
    [String.raw`"\u2014\n"`, '—\n'],
    [String.raw`"\x41"`, undefined],
    ['`a${', undefined],
    [`"`, undefined],
    ['a', undefined],
  ])('reads the value of %s', (token, value) => {
    expect(stringValue(token)).toBe(value);
  });
});

describe.each([
  `/['"{]/`,
  String.raw`/\/\//`,
  '/[/*(`]/',
  '/a?(?:b||c)/',
  `a/b+"/("+c/d`,
  `(a)/2/ /'/.lastIndex`,
  'f(function(){return/[)"]/})',
  "`${{a:`}`}.a}'(//`",
  `0/* ' { ( */`,
  `0 // " } ) if\n`,
  `"this.x, y: attr(), class extends e.default { templateName = 'z' } this.route('q')"`,
])('beside %s', (noise) => {
  test('a setting is read', () => {
    const development = `class A extends B {\n  a = ${noise};\n  templateName = 'form';\n  b = ${noise};\n}`;
    expect(literalInSource(development, 'templateName')).toBe('form');
    expect(literalInSource(`t.extend({a:${noise},templateName:"form",b:${noise}})`, 'templateName')).toBe(
      'form',
    );
  });

  test('fields are read', () => {
    const expected = ['title attribute string', 'tags hasMany tag'];
    const development = `extend({\n  title: attr('string', { a: ${noise} }),\n  tags: hasMany('tag'),\n})`;
    expect(fields(development)).toEqual(expected);
    const minified = `i=(0,t.attr)("string",{a:${noise}}),_(p.prototype,"title",[i]),_(p.prototype,"tags",[f(${noise}),(0,t.hasMany)("tag")])`;
    expect(fields(minified)).toEqual(expected);
  });

  test("a router's map is read", () => {
    const source = `function(){this.route("a",function(){f(${noise}),this.route("b")}),this.route("c",{x:${noise},path:"/"})}`;
    expect(routes(source)).toEqual(['a /a', 'a.b /b', 'c /']);
  });

  test("a getter's reads are found", () => {
    expect(reads(`return[this.a,${noise},this.get("b.c"),${noise},this.d]`)).toEqual(['a', 'b.c', 'd']);
  });

  test('the parent module is found', () => {
    expect(parentImportIn(`function(e,t){f(${noise});e.default=class extends t.default{}}`)).toBe(1);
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
    `class A extends B { setupController(controller) { controller.set('templateName', null); } }`,
    `t.extend({model(){var e=this;return f(()=>e)},setupController(e){e.set("templateName",null),e.templateName="x"}})`,
    `Route.extend({ exit() { this.controller.set('templateName', 'x'); this.controllerFor('a').set('templateName', 1); } })`,
    `class A extends B { reset(c) { (0, _object.set)(c, 'templateName', 'x'); set(this.controller, 'templateName', 'x'); } }`,
    `class A extends B { reset() { const c = this.controller; c.setProperties({ templateName: 'x' }); } }`,
    `class A extends B { reset() { set(get(this, 'controller'), 'templateName', 'x'); } }`,
    `Route.extend({ title: computed('templateName', function () { return getWithDefault(this, 'templateName', ''); }) })`,
    `Route.extend({ keys: ['templateName', 'id'], queryParams: { templateName: { replace: true } } })`,
    `Route.extend({ model() { return View.extend({ templateName: 'x' }); } })`,
    `class A extends B { static templateName = 'x'; model() { return { get templateName() {} }; } }`,
    `class A extends B { constructor() { super(); this.log(this, 'id', 'templateName', 'x'); } }`,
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
    `Route.extend({ templateName })`,
    `Route.extend({ model() { var self = this; later(function () { self.set('templateName', 'x'); }); } })`,
    `class A extends B { model() { (0, _object.set)(this, 'templateName', 'x'); } }`,
    `class A extends B { model() { this.setProperties({ templateName: 'x' }); } }`,
    `class A extends B { model() { Object.assign(this, { templateName: 'x' }); } }`,
    `class A extends B { model() { this.templateName ??= 'x'; } }`,
    `function n(){var e;return s(a(e=t.call.apply(t,[this].concat(r))),"templateName","x"),e}`,
    `function A() { var _this; _this = _super.call(this); _defineProperty(_this, "templateName", "x"); }`,
    `_createClass(A, [{ key: "templateName", get: function () {} }])`,
    `_applyDecoratedDescriptor(_class.prototype, "templateName", [tracked], {})`,
  ])('is uncertain in %s', (source) => {
    expect(literalInSource(source, 'templateName')).toBeNull();
  });

  test('is empty where a class sets it to null', () => {
    expect(literalInSource(`Route.extend({ templateName: null })`, 'templateName')).toBe('');
  });
});

test.each([
  ['function(e,n,t){class r extends t.default{}e.default=r}', 2],
  ["function (exports, Base) { exports['default'] = Base['default'].extend({}); }", 1],
  ['function(e,t){e.default=class extends t.default.extend(M){}}', 1],
  ['function (e /* , x) */, t) { define(e, "default", { get: function () { return t.default; } }); }', 1],
  ['function(e,t,n){class a extends t.default{}class b extends n.default{}}', undefined],
])('the parent module of %s is dependency %s', (source, index) => {
  expect(parentImportIn(source)).toBe(index);
});

test('reads inside a template literal count, and its fixed text does not', () => {
  expect(reads('return `this.a ${this.b} ${`${this.c.d}`}`')).toEqual(['b', 'c.d']);
});

test('a field may have a quoted name, or use the default export of ember-data/attr', () => {
  expect(fields(`{ 'first-name': (0, _attr.default)('string') }`)).toEqual(['first-name attribute string']);
});

test('a template literal with a substitution is not a literal default', () => {
  const [field] = fieldsInSource('{a:attr({defaultValue:`v${n}`})}');
  expect(field.options).toMatchObject({ defaultValue: setByCode });
});

describe('a huge or broken text', () => {
  const mentions = `templateName; attr; route; default; extends;`;
  const fill = (text: string) => mentions + text.repeat(maxSourceLength / 4 / text.length);

  test.each([
    '"',
    '`${',
    '/[',
    '/*',
    '\\',
    ')]}',
    '(',
    'a:attr(',
    '.prototype,"a",[',
    '.route("a",{',
    'a.',
    '\0',
  ])('made of %j gives nothing, and does not throw', (text) => {
    const source = fill(text);
    expect(literalInSource(source, 'templateName')).toBeFalsy();
    expect(parentImportIn(source)).toBeUndefined();
    expect(fields(source).length + routes(source).length).toBeLessThan(2);
  });

  test('is not tokenized over the limit, so a setting that it mentions is uncertain', () => {
    const source = `class A { templateName = 'form'; }${' '.repeat(maxSourceLength)}`;
    expect(tokenize(source)).toBeUndefined();
    expect(literalInSource(source, 'templateName')).toBeNull();
    expect(literalInSource(source, 'controllerName')).toBeUndefined();
  });
});
