import { expect, test } from 'vitest';
import { isMisspelling } from '../../content/agent/features/problems/similar-names.ts';
import { parseFormula } from '../../content/ember/source/formula.ts';
import { tokenize } from '../../content/ember/source/tokens.ts';

const self = { a: 6, b: 4, name: 'Ada', none: null, user: { age: 3 } };

function resultOf(source: string) {
  const read = (keys: string[]) => ({
    value: keys.reduce((value: unknown, key) => Reflect.get(Object(value) as object, key) as unknown, self),
  });
  return parseFormula(tokenize(source)!)?.(read);
}

test.each([
  'this.a - this.b - 1 + this.a * 2 % 5',
  '(this.a + this.b) / -4',
  'this.a > 5 && !this.none ? "big" : this.b <= 4 ? `small` : void 0',
  'this.none ?? this.user.age',
  'null == this.none || this.a',
  'this.user !== this.none === !0',
  '`${this.a}${this.b} of ${this.name.length + .5}!`',
  'this.none?.size',
])('the formula %s gives what JavaScript gives', (source) => {
  // oxlint-disable-next-line typescript/no-implied-eval -- the engine itself is the reference
  expect(resultOf(source)).toEqual({ value: new Function(`return ${source}`).call(self) as unknown });
});

test.each([
  'this.name.trim()',
  'this.a + limit',
  'this.user + ""',
  '[this.a]',
  'this.a++',
  'this.a, this.b',
  '2n',
  '(',
  '`${',
])('the result of %s is not known', (source) => expect(resultOf(source)).toBeUndefined());

test.each([
  ['titel', 'title', true],
  ['nmae', 'name', true],
  ['firstname', 'firstName', true],
  ['isLoadng', 'isLoading', true],
  ['item', 'items', false],
  ['offsetX', 'offsetY', false],
  ['mount', 'count', false],
  ['nextState', 'nextStage', false],
])('whether %s is a misspelling of %s: %s', (written, existing, expected) => {
  expect(isMisspelling(written, existing)).toBe(expected);
});
