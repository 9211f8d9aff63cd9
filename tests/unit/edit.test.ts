import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftOf, valueOfEdit } from '../../content/agent/runtime/edits.ts';
import { createHandles } from '../../content/agent/runtime/handles.ts';
import { createValues } from '../../content/agent/runtime/values.ts';
import { parseEdit } from '../../panel/ui/parse-edit.ts';

const values = createValues(undefined, createHandles());
const editTo = (old: unknown, text: string) => valueOfEdit(parseEdit(text, values.preview(old).type));

test.each([
  ['old', '12', '12'],
  ['old', ' padded ', ' padded '],
  ['old', 'null', null],
  ['old', '"null"', 'null'],
  ['old', '{not json', '{not json'],
  [1, ' -2.5e3 ', -2500],
  [1, '1,200', 1200],
  [1, '"7"', '7'],
  [1, 'Undefined', undefined],
  [true, 'FALSE', false],
  [new Date(0), '2024-05-31', new Date('2024-05-31')],
  [null, 'plain words', 'plain words'],
  [null, '[1, 2]', [1, 2]],
  [null, '2024-05-31', new Date('2024-05-31')],
  [1n, '12n', 12n],
])('replacing %o with the text %j gives %o', (old, text, value) => expect(editTo(old, text)).toEqual(value));

test.each([
  [1, 'many', 'many is not a number'],
  [1, '', 'That is not a number'],
  [1, '1,5', '1,5 is not a number'],
  [true, 'yes', 'yes is not true or false'],
  [new Date(0), '2023-02-30', 'is not a date'],
  [new Date(0), '5', 'is not a date'],
  [{}, '{a: 1}', 'not valid JSON'],
])('replacing %o with the text %j is refused', (old, text, message) =>
  expect(() => editTo(old, text)).toThrow(message),
);

test('a draft that is saved unchanged gives the same value', () => {
  const any = fc.oneof(
    fc.json().map(JSON.parse),
    fc.fullUnicodeString(),
    fc.constantFrom('null', '"a"', 'a\nb', undefined),
    fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
  );
  fc.assert(
    fc.property(any, (value) => {
      expect(editTo(value, draftOf(value))).toEqual(value);
    }),
    { seed: 20261221, numRuns: 500 },
  );
});

test('what JSON would lose is not offered as text', () => {
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  const lazy = {
    get value() {
      return expect.unreachable();
    },
  };
  for (const value of [cycle, lazy, { when: new Date() }, { run() {} }])
    expect(() => draftOf(value)).toThrow('more than JSON can');
  expect(() => draftOf('x'.repeat(1e6))).toThrow('too large');
});
