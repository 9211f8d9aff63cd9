import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { draftOf, valueOfEdit } from '../../content/agent/runtime/edits.ts';
import { createHandles } from '../../content/agent/runtime/handles.ts';
import { createValues } from '../../content/agent/runtime/values.ts';
import { keepsDraft, replayKeys } from '../../panel/ui/early-keys.ts';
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

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['2024-05-31', '2024-05-31T00:00Z'],
  ['2024-5-31', '2024-05-31T00:00Z'],
  ['2024/05/31', '2024-05-31T00:00Z'],
  ['May 31, 2024', '2024-05-31T00:00Z'],
  ['Friday, 31st of may 2024', '2024-05-31T00:00Z'],
  ['31/05/2024', '2024-05-31T00:00Z'],
  ['31.5.2024', '2024-05-31T00:00Z'],
  ['5/31/2024', '2024-05-31T00:00Z'],
  ['04/04/2024', '2024-04-04T00:00Z'],
  ['0099-01-02', '0099-01-02T00:00Z'],
  ['2024-05-31T09:30', '2024-05-31T09:30Z'],
  ['2024-05-31 9:30:15.5', '2024-05-31T09:30:15.500Z'],
  ['2024-05-31T09:30+05:30', '2024-05-31T04:00Z'],
  ['5/31/2024, 12:05:00\u202fAM', '2024-05-31T00:05Z'],
  ['Sept 3 2024 at 9pm', '2024-09-03T21:00Z'],
  ['Fri, 31 May 2024 09:30:00 GMT', '2024-05-31T09:30Z'],
  ['Fri May 31 2024 09:30:00 GMT-0400 (Eastern Daylight Time)', '2024-05-31T13:30Z'],
])('the date %s is %s in every time zone', (text, instant) => {
  for (const zone of ['America/New_York', 'Asia/Tokyo']) {
    vi.stubEnv('TZ', zone);
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    for (const old of [new Date(0), null]) expect(editTo(old, text)).toEqual(new Date(instant));
  }
});

test.each([
  ['03/04/2024', 'could be 3 April or 4 March. Write 2024-04-03 or 2024-03-04.'],
  ['3.4.2024 10:00', 'is ambiguous'],
  ['February 30, 2024', 'is not a date'],
  ['31/04/2024', 'is not a date'],
  ['2024-13-01', 'is not a date'],
  ['2024-05-00', 'is not a date'],
  ['31/05/24', 'is not a date'],
  ['version 2024', 'is not a date'],
  ['2024-05-31 25:00', 'is not a date'],
  ['2024-05-31 09:30 CST', '“CST” is not an offset'],
])('the date %s is refused', (text, message) => expect(() => editTo(new Date(0), text)).toThrow(message));

test('text that only mentions a date stays text', () => {
  for (const text of ['May 2024', 'due 2024-05-31', '2024-05-31 at the office', '1.2.3'])
    expect(editTo(null, text)).toBe(text);
});

test('a draft that is saved unchanged gives the same value', () => {
  const any = fc.oneof(
    fc.json().map(JSON.parse),
    fc.fullUnicodeString(),
    fc.constantFrom('null', '"a"', 'a\nb', undefined),
    fc.date({ noInvalidDate: true }),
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

test('keys that came before the draft are applied to it only if the caret moved first', () => {
  expect([[], [{ text: 'a' }], [{ key: 'Backspace' }], [{ key: 'End' }]].map(keepsDraft)).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect(
    replayKeys('ab😀', [{ key: 'ArrowRight' }, { key: 'Backspace' }, { key: 'ArrowLeft' }, { text: 'xy' }]),
  ).toEqual({ text: 'axyb', caret: 3 });
  expect(replayKeys('ab', [{ key: 'Home' }, { key: 'Backspace' }, { key: 'Delete' }, { text: 'x' }])).toEqual(
    { text: 'xb', caret: 1 },
  );
});
