import { expect, test } from 'vitest';
import { fieldsInSource, setByCode } from '../../content/ember/source/fields-in-source.ts';

const read = (source: string) =>
  fieldsInSource(source).map(({ name, kind, type }) => `${name} ${kind} ${type}`);

test.each([
  ['classic', `DS.Model.extend({ title: DS.attr('string'), tags: DS.hasMany('blogTag') })`],
  ['old Babel', `extend({ title: _emberData['default'].attr('string'), tags: (0, _r.hasMany)('blog-tag') })`],
  ['minified', 'extend({title:(0,t.attr)(`string`),tags:(0,t.hasMany)("blog-tag",{async:!1})})'],
  [
    'Babel decorators',
    `(i=(0,t.attr)("string"),r=(0,t.hasMany)("blog-tag"),m=_(p.prototype,"title",[i],{}),_(p.prototype,"tags",[r],{}))`,
  ],
  [
    'decorator-transforms',
    `static{d.g(this.prototype,"title",[(0,m.attr)('string')])}static{d.g(this.prototype,"tags",[(0,m.hasMany)('blog-tag')])}`,
  ],
])('fields are read from %s source', (_form, source) => {
  expect(read(source)).toEqual(['title attribute string', 'tags hasMany blog-tag']);
});

test('a bare decorator counts; comments and other calls do not', () => {
  const source = `
    // old: attr('string'),
    _(p.prototype, "title", [m.attr], {}); _(p.prototype, "open", [t.tracked], {}); x = { y: this.attributes() }`;
  expect(read(source)).toEqual(['title attribute undefined']);
});

test('a default is a literal only where the source has one', () => {
  const fields = fieldsInSource(
    `{a:attr({defaultValue:!0}),b:attr('x',{defaultValue:"(1"}),c:attr({defaultValue:()=>[]}),d:attr({defaultValue:1+n})}`,
  );
  expect(fields.map(({ options }) => (options as { defaultValue: unknown }).defaultValue)).toEqual([
    true,
    '(1',
    setByCode,
    setByCode,
  ]);
});
