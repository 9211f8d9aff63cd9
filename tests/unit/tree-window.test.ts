import { expect, test } from 'vitest';
import { treeWindow } from '../../content/agent/runtime/tree-window.ts';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import { nameMatcher } from '../../extension/protocol/search.ts';

const children: Record<string, string[]> = { a: ['a1', 'a2'], a2: ['deep'], b: ['b1'] };

function read(query: Partial<RowsQuery>, search = '') {
  const tree = treeWindow<string>({
    roots: () => ['a', 'b'],
    children: (node) => children[node] ?? [],
    key: String,
  });
  const whole = { range: { start: 0, count: 50 }, toggled: [], ...query };
  return tree.read(
    whole,
    { id: search, matches: nameMatcher(search) },
    () => ({}),
    new AbortController().signal,
  );
}

const keysOf = async (rows: ReturnType<typeof read>) => (await rows).rows.map(({ key }) => key).join(' ');

test('a window has only its range, and closed rows hide what is below them', async () => {
  expect(await keysOf(read({ range: { start: 1, count: 3 } }))).toBe('a1 a2 deep');
  expect(await keysOf(read({ toggled: [['a', false]] }))).toBe('a b b1');
  expect(await keysOf(read({ range: { start: 900, count: 2 } }))).toBe('b b1');
});

test('a whole branch can be closed, and the later toggle wins', async () => {
  const toggled: RowsQuery['toggled'] = [
    ['a2', true],
    ['a', false, true],
    ['a', true],
  ];
  expect(await keysOf(read({ toggled }))).toBe('a a1 a2 b b1');
  expect(await keysOf(read({ toggled: [...toggled, ['a2', true]] }))).toBe('a a1 a2 deep b b1');
});

test('a search keeps the ancestors of its matches', async () => {
  expect(await keysOf(read({ openAll: false }, 'DEEP'))).toBe('a a2 deep');
});

test('revealing a row opens its ancestors', async () => {
  const { revealed } = await read({ openAll: false, reveal: { key: 'deep', requestId: 7 } });
  expect(revealed).toEqual({ requestId: 7, index: 3, opened: ['a2', 'a'] });
});

function longTree() {
  const counts = { pulled: 0, readAgain: 0 };
  function* roots() {
    while (counts.pulled < 20_000) yield ++counts.pulled;
  }
  const tree = treeWindow<number>({ roots, children: () => [], key: String }, () => counts.readAgain++);
  const readFrom = (start: number) =>
    tree.read(
      { range: { start, count: 2 }, toggled: [] },
      { id: '' },
      () => ({}),
      new AbortController().signal,
    );
  return { counts, readFrom };
}

test('a long tree answers with its first rows, and with its total in the next read', async () => {
  const { counts, readFrom } = longTree();
  expect(await keysOf(readFrom(0))).toBe('1 2');
  expect([counts.pulled < 1_000, counts.readAgain]).toEqual([true, 1]);
  expect([(await readFrom(0)).total, counts.readAgain]).toEqual([20_000, 1]);
});

test('scrolling a long tree continues the existing layout', async () => {
  const { counts, readFrom } = longTree();
  await readFrom(0);
  expect(await keysOf(readFrom(5_000))).toBe('5001 5002');
  expect(counts.pulled).toBeLessThan(6_000);
});
