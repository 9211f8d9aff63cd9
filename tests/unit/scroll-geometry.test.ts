import { expect, test } from 'vitest';
import { geometryOf, rowHeight } from '../../panel/ui/scroll-geometry.ts';

test('the last of a million rows can be scrolled to', () => {
  const geometry = geometryOf(1_000_000, 20 * rowHeight);
  const bottom = geometry.scrollTopFor(999_999, 0);
  const { start, count } = geometry.rangeAt(bottom, { start: 0, count: 60 });
  expect(bottom).toBeLessThanOrEqual(geometry.height - 20 * rowHeight + 1);
  expect([start <= 999_980, start + count >= 1_000_000]).toEqual([true, true]);
});

test.each([3, 20])('after a jump, the %i rows on screen come first, and then their margins', (visible) => {
  const { rangeAt } = geometryOf(1_000, visible * rowHeight);
  const first = rangeAt(500.5 * rowHeight, { start: 0, count: 60 });
  expect(first).toEqual({ start: 500, count: visible + 1 });
  const second = rangeAt(500.5 * rowHeight, first);
  expect([second.start, second.start + second.count > 510 + visible]).toEqual([490, true]);
  expect(rangeAt(504 * rowHeight, second)).toEqual(second);
});
