import fc from 'fast-check';
import { expect, test } from 'vitest';
import { substringPattern } from '../../content/agent/features/data/search.ts';
import { parseQuery } from '../../extension/protocol/record-query.ts';
import { foldText, nameMatcher } from '../../extension/protocol/search.ts';

test.each(['my-widget', 'MyWidget', ' my  widget ', '<MyWidget>', '"my-widget"', '‘my widget’'])(
  '%j finds my-widget',
  (search) => {
    expect(['my-widget', 'Ui::MyWidget', 'my-gadget'].map(nameMatcher(search)!)).toEqual([true, true, false]);
  },
);

test.each([
  ['zoe', 'Zoë'],
  ['zoey', 'Zoe\u0308y'],
  ['Zoe\u0308', 'Zoë'],
  ['ZOË', 'Zoe\u0308'],
  ["don't", 'Don’t'],
  ['don’t', "Don't"],
  ['lodz', 'Łódź'],
  ['strasse', 'Straße'],
  ['istanbul', 'İstanbul'],
  ['οδος', 'ΟΔΌΣΤΡΩΜΑ'],
  ['1-2 kg', '1–2\u00a0kg'],
  ['か\u3099', 'がく'],
])('%j finds %j in names and in records', (search, text) => {
  expect([text, 'öther'].map(nameMatcher(search)!)).toEqual([true, false]);
  expect([text, 'öther'].map((each) => substringPattern(search).test(each))).toEqual([true, false]);
});

test.each([
  ['か', 'が'],
  ['하', '한'],
  ['=', '≠'],
  ['\u0308', 'zoe'],
])('%j does not find %j', (search, text) => {
  expect(substringPattern(search).test(text)).toBe(false);
});

test.each([
  `'two words'`,
  '‘two words’',
  '’two words’',
  '“two words"',
  '„two words“',
  '« two words »',
  '`two words`',
])('%s is one phrase', (phrase) => {
  expect(parseQuery(`quote:${phrase} -${phrase}`)).toMatchObject([
    { field: 'quote', text: 'two words' },
    { kind: 'text', text: 'two words', negated: true },
  ]);
});

test.each([
  [`'it's fine' O'Brien '90s`, [{ text: "it's fine" }, { text: "O'Brien" }, { text: "'90s" }]],
  ['"a “b” c"', [{ text: 'a “b” c' }]],
  [
    'views=>5 views:=>5 views ≥ 5 views:>= 5',
    Array.from({ length: 4 }, () => ({ operator: '>=', text: '5' })),
  ],
  [
    'views=<5 title=<b>',
    [
      { operator: '<=', text: '5' },
      { operator: '=', text: '<b>' },
    ],
  ],
  ['a<>1 a!==1 a≠1', Array.from({ length: 3 }, () => ({ operator: '=', text: '1', negated: true }))],
  ['a===1', [{ operator: '=', text: '1', negated: false }]],
  ['pre\u0301nom:a', [{ field: 'pre\u0301nom' }]],
])('the search %s is understood', (query, terms) => expect(parseQuery(query)).toMatchObject(terms));

test('a single quote that is not closed is named', () => {
  expect(() => parseQuery(`quote:'two words`)).toThrow('The quote before “two words” is not closed.');
});

test('the shortcuts of a record search miss nothing that folding finds', () => {
  const text = fc.stringOf(fc.constantFrom(...'e s S ë \u0308 ß ﬁ i Σ ς 한 が か \u3099 😀 𝐞 ’'.split(' ')), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(text, text, text, (before, middle, after) => {
      const value = before + middle + after;
      const search = foldText(middle);
      return !foldText(value).includes(search) || substringPattern(search).test(value);
    }),
    { seed: 1, numRuns: 2_000 },
  );
});
