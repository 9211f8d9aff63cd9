import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeSortKey } from '../../content/agent/features/data/sort-keys.ts';
import { mergeEntries, type SortOrder, sortEntries } from '../../content/agent/features/data/sorting.ts';
import { inSlices } from '../../content/agent/runtime/slices.ts';

interface Row {
  value: unknown;
  id: string;
}

const orderBy =
  (isDescending: boolean): SortOrder =>
  (keys, row) =>
    writeSortKey(keys, (row as Row).value, (row as Row).id, isDescending);

async function sorted(values: unknown[], isDescending = false) {
  const rows = values.map((value, index) => ({ value, id: String(index) }));
  return ((await inSlices(sortEntries(rows, orderBy(isDescending)))) as Row[]).map(({ value }) => value);
}

test('numbers come before texts in natural order, and empty values last in either direction', async () => {
  const inOrder = [
    -Infinity,
    -2.5,
    -1,
    0,
    true,
    9,
    10,
    new Date(2e9),
    '',
    'a',
    'A9',
    'a10',
    'éa',
    'Eb',
    'z',
    '日本',
  ];
  const mixed = [null, ...inOrder.toReversed(), Number.NaN];
  expect(await sorted(mixed)).toEqual([...inOrder, null, Number.NaN]);
  expect(await sorted(mixed, true)).toEqual([...inOrder.toReversed(), null, Number.NaN]);
});

test('a long list sorts as the built-in sort does, and merging gives the same order', async () => {
  const value = fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -3, max: 3 }));
  const lists = fc.array(value, { minLength: 200, maxLength: 2_000, size: 'max' });
  const property = fc.asyncProperty(lists, fc.boolean(), async (values, isDescending) => {
    const rows = values.map((value, index) => ({ value, id: String(index) }));
    const direction = isDescending ? -1 : 1;
    const expected = rows.toSorted((a, b) =>
      a.value === b.value ? 0 : a.value < b.value ? -direction : direction,
    );
    const sort = (some: Row[]) => inSlices(sortEntries(some, orderBy(isDescending)));
    expect(await sort(rows.toReversed())).toEqual(expected);
    const parts = [await sort(rows.slice(20)), await sort(rows.slice(0, 20))] as const;
    expect(await inSlices(mergeEntries(...parts, orderBy(isDescending)))).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('many records with the same value and no id keep their order', async () => {
  const rows = Array.from({ length: 20_000 }, (_, index) => ({ value: `Same ${index % 2}`, id: '', index }));
  const result = (await inSlices(sortEntries(rows, orderBy(false)))) as typeof rows;
  expect(result.map(({ index }) => index)).toEqual(
    [0, 1].flatMap((odd) => rows.slice(0, 10_000).map(({ index }) => index * 2 + odd)),
  );
});
