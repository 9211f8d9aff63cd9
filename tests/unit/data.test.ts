import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecordList } from '../../content/agent/features/data/record-list.ts';
import { plainCopy } from '../../content/agent/features/data/plain-values.ts';
import { writeSortKey } from '../../content/agent/features/data/sort-keys.ts';
import type { ByteKeys } from '../../content/agent/runtime/byte-keys.ts';
import { parseQuery, QueryError } from '../../extension/protocol/record-query.ts';
import { isSecretName, mask } from '../../extension/protocol/secrets.ts';
import { csv, csvCell } from '../../panel/tabs/data/export-formats.ts';

test.each([
  ['Hello  "big world"', [{ text: 'Hello' }, { text: 'big world' }]],
  ['title: “a b”', [{ field: 'title', operator: ':', text: 'a b' }]],
  ['views >= -3', [{ field: 'views', operator: '>=', text: '-3', negated: false }]],
  ['views:>10', [{ operator: '>', text: '10' }]],
  [
    '-IS:Dirty a!=1',
    [
      { state: 'dirty', negated: true },
      { operator: '=', negated: true },
    ],
  ],
  ['https://a.example/?b=1 12:30 -5', [{ kind: 'text' }, { text: '12:30' }, { text: '-5', negated: false }]],
])('the search %s is parsed', (query, terms) => {
  expect(parseQuery(query)).toMatchObject(terms);
});

test.each([
  ['views>', 'Type a value after “views>”'],
  ['title:"open', 'is not closed'],
  ['is:wet', '“wet” is not a state'],
])('the search %s is rejected with the reason', (query, message) => {
  expect(() => parseQuery(query)).toThrow(message);
});

test('any text is either parsed or rejected with a message', () => {
  const text = fc.stringOf(fc.constantFrom(...'ais:<>=!-" /1é'.split('')));
  const outcome = (query: string) => {
    try {
      return Array.isArray(parseQuery(query));
    } catch (error) {
      return error instanceof QueryError;
    }
  };
  fc.assert(fc.property(text, outcome), { seed: 1, numRuns: 2_000 });
});

test('secret names are recognised in any spelling, and similar names are not', () => {
  const secret = [
    'password',
    'newPassword2',
    'access_token',
    'X-API-Key',
    'Authorization',
    'clientSecret',
    'Set-Cookie',
    'CSRFToken',
  ];
  expect(secret.filter((name) => !isSecretName(name))).toEqual([]);
  expect(['author', 'authorId', 'passenger', 'secretary', 'tokenizer', 'key'].filter(isSecretName)).toEqual(
    [],
  );
});

test('a copy runs no getter, survives a cycle and masks nested secrets', () => {
  const value = {
    nested: { token: 'abc' },
    when: new Date(0),
    self: {},
    get trap(): never {
      throw new Error('ran');
    },
  };
  value.self = value;
  expect(plainCopy(value, { masked: true, budget: 100 })).toEqual({
    nested: { token: mask },
    when: '1970-01-01T00:00:00.000Z',
    self: '…',
  });
});

test('an object that cannot be read is copied as an ellipsis', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(plainCopy({ proxy, next: 1 }, { masked: true, budget: 100 })).toEqual({ proxy: '…', next: 1 });
});

test('a copy stops at its budget', () => {
  expect(plainCopy([[1, 2], 3, 4], { masked: true, budget: 2 })).toEqual([[1, '…'], '…']);
});

test('a formula stays text in a CSV, and a negative number stays a number', () => {
  expect(['=1+1', '+1', '-1', '@a', ' =1', -1].map(csvCell)).toEqual([
    `'=1+1`,
    `'+1`,
    `'-1`,
    `'@a`,
    `' =1`,
    '-1',
  ]);
});

test('a CSV of several models has one column for each name, and rows of equal length', () => {
  const file = csv.open();
  file.add({ type: 'a', id: '1', attributes: { x: 1 }, relationships: {} });
  file.add({ type: 'b', id: null, attributes: { y: 2 }, relationships: { r: [{ type: 'a', id: '1' }] } });
  expect(file.finish().join('')).toBe('\uFEFFmodel,id,x,y,r\r\na,1,1,,\r\nb,,,2,a:1\r\n');
});

test('a record list that applies changes equals one that is built from scratch', () => {
  type Item = { id: string; value: number };
  const step = fc.record({
    kind: fc.constantFrom('add', 'set', 'remove', 'remove silently', 'read'),
    at: fc.nat(),
    value: fc.nat(9),
  });
  const staysCorrect = fc.property(fc.array(step, { minLength: 40, maxLength: 120 }), (steps) => {
    const items: Item[] = [];
    const index = { entries: () => items, size: () => items.length, isLoaded: () => true };
    const order = (keys: ByteKeys, item: Item) => writeSortKey(keys, item.value, item.id, false);
    const list = new RecordList(
      index as never,
      ['a'],
      new Map([['a', (item) => (item as Item).value > 2]]),
      order as never,
    );
    for (const [id, { kind, at, value }] of [...steps, { kind: 'read', at: 0, value: 0 }].entries()) {
      if (kind === 'add') items.push({ id: String(id), value });
      const item = kind === 'add' ? items.at(-1) : items[at % items.length];
      if (item && kind === 'set') item.value = value;
      if (item && (kind === 'remove' || kind === 'remove silently')) items.splice(items.indexOf(item), 1);
      if (item && kind !== 'read' && kind !== 'remove silently') list.markChanged(item, 'presence');
      if (kind !== 'read') continue;
      if (list.isStale()) Array.from(list.update());
      expect(list.rows).toEqual(items.filter((each) => each.value > 2).toSorted((a, b) => a.value - b.value));
    }
  });
  fc.assert(staysCorrect, { seed: 1, numRuns: 200 });
});
