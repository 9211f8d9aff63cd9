import { expect, test, vi } from 'vitest';
import { openFeed } from '../../content/agent/runtime/feed.ts';
import { withOccasionalAcks } from '../../content/agent/runtime/acks.ts';
import { inSlices } from '../../content/agent/runtime/slices.ts';
import { createScheduler } from '../../content/agent/runtime/scheduler.ts';
import { timers } from '../../content/agent/runtime/timers.ts';
import { treeWindow } from '../../content/agent/runtime/tree-window.ts';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import { nameMatcher } from '../../extension/protocol/search.ts';
import { geometryOf, rowHeight } from '../../panel/ui/scroll-geometry.ts';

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

test('a branch closes whole, and the later toggle wins', async () => {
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
  expect(revealed).toEqual({ ticket: 7, index: 3, opened: ['a2', 'a'] });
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

test('scrolling a long tree carries on from what was laid out', async () => {
  const { counts, readFrom } = longTree();
  await readFrom(0);
  expect(await keysOf(readFrom(5_000))).toBe('5001 5002');
  expect(counts.pulled).toBeLessThan(6_000);
});

test('a new query cancels the work on the old one', async () => {
  function* search(query: unknown) {
    // The old one would never end by itself.
    for (let left = query === 'old' ? Infinity : 10; left > 0; left--) yield;
    return query;
  }
  const sent: unknown[] = [];
  const feed = openFeed(
    createScheduler(),
    () => (query, signal) => inSlices(search(query), signal),
    async (outcome) => void sent.push(outcome),
  );
  feed.setQuery('old');
  feed.setQuery('new');
  await expect.poll(() => sent).toEqual([{ answer: 'new' }]);
  feed.close();
});

test.each(['my-widget', 'MyWidget', ' my  widget ', '<MyWidget>'])('%j finds my-widget', (search) => {
  expect(['my-widget', 'Ui::MyWidget', 'my-gadget'].map(nameMatcher(search)!)).toEqual([true, true, false]);
});

test('the last of a million rows can be scrolled to', () => {
  const geometry = geometryOf(1_000_000, 20 * rowHeight);
  const bottom = geometry.scrollTopFor(999_999, 0);
  const { start, count } = geometry.rangeAt(bottom, { start: 0, count: 60 });
  expect(bottom).toBeLessThanOrEqual(geometry.height - 20 * rowHeight + 1);
  expect([start <= 999_980, start + count >= 1_000_000]).toEqual([true, true]);
});

test.each([3, 20])('after a leap, the %i rows on screen come first, and then their margins', (visible) => {
  const { rangeAt } = geometryOf(1_000, visible * rowHeight);
  const first = rangeAt(500.5 * rowHeight, { start: 0, count: 60 });
  expect(first).toEqual({ start: 500, count: visible + 1 });
  const second = rangeAt(500.5 * rowHeight, first);
  expect([second.start, second.start + second.count > 510 + visible]).toEqual([490, true]);
  expect(rangeAt(504 * rowHeight, second)).toEqual(second);
});

test('a feed sends nothing more until the panel has taken its last answer', async () => {
  const sent: unknown[] = [];
  let value = 0;
  let markDirty = () => {};
  let take = () => {};
  const feed = openFeed(
    createScheduler(),
    (controls) => ((markDirty = controls.markDirty), () => value),
    (outcome) => new Promise((resolve) => void (sent.push(outcome), (take = resolve))),
  );
  feed.setQuery({});
  await expect.poll(() => sent).toHaveLength(1);
  for (value = 1; value < 1000; value++) markDirty();
  take();
  await expect.poll(() => sent).toEqual([{ answer: 0 }, { answer: 1000 }]);
  feed.close();
});

test('a feed that is told to repeat sends its unchanged answer again', async () => {
  const sent: unknown[] = [];
  const feed = openFeed(
    createScheduler(),
    () => () => 'same',
    async (outcome) => void sent.push(outcome),
  );
  feed.setQuery({});
  await expect.poll(() => sent).toHaveLength(1);
  feed.resend();
  await expect.poll(() => sent).toEqual([{ answer: 'same' }, { answer: 'same' }]);
  feed.close();
});

test('a receipt is asked for when answers come close together, and after every ten', () => {
  const clock = vi.spyOn(timers, 'now');
  const kinds: string[] = [];
  const send = withOccasionalAcks(
    async () => void kinds.push('R'),
    async () => void kinds.push('-'),
  );
  const seconds = Array.from({ length: 12 }, (_, index) => 1_000 * (index + 1));
  for (const time of [0, 20, 40, ...seconds]) {
    clock.mockReturnValue(time);
    void send({});
  }
  clock.mockRestore();
  expect(kinds.join('')).toBe('-RR----------R-');
});

test('polls share one timer, and one that is nearly due comes early, once', () => {
  let now = 0;
  const waits: number[] = [];
  const spies = [
    vi.spyOn(timers, 'now').mockImplementation(() => now),
    vi.spyOn(timers, 'setTimeout').mockImplementation((_work, wait) => waits.push(wait)),
    vi.spyOn(timers, 'clearTimeout').mockImplementation(() => {}),
  ];
  const scheduler = createScheduler();
  const beats: string[] = [];
  const stops = [500, 1_000].map((period) =>
    scheduler.every(period, () => beats.push(`${period} at ${now}`)),
  );
  for (now of [100, 250, 300, 750]) scheduler.runNearlyDue();
  const lastWait = waits.at(-1);
  for (const stop of stops) stop();
  for (const spy of spies) spy.mockRestore();
  expect(beats).toEqual(['500 at 250', '500 at 750', '1000 at 750']);
  expect(lastWait).toBe(750);
});
