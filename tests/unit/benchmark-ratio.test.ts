import { expect, test } from 'vitest';
import { ratioOf, settles } from '../bench/ratio.ts';

test('a ratio has the interval of a two-sample t-test on the logarithms', () => {
  // The logarithms have means 2 and 1, and a pooled variance of 1.
  const ratio = ratioOf([1, 2, 3].map(Math.exp), [0, 1, 2].map(Math.exp))!;
  expect(Math.log(ratio.value)).toBeCloseTo(1);
  expect(ratio.interval!.map(Math.log)).toEqual([expect.closeTo(-1.27), expect.closeTo(3.27)]);
});

test('a limit is settled only when the interval lies on one side of it', () => {
  const ratio = ratioOf([109, 110, 111], [99, 100, 101]);
  expect([1.05, 1.1, 1.2].map((limit) => settles(ratio, limit))).toEqual([true, false, true]);
  expect(settles(ratioOf([1], [100]), 1)).toBe(false);
});

test('from four rounds on, samples are compared in pairs, so a machine that slows down widens no interval', () => {
  const speeds = [100, 200, 400, 800];
  const ratio = ratioOf(
    speeds.map((time) => time * 1.1),
    [...speeds, 50],
  )!;
  expect([ratio.value, ...ratio.interval!]).toEqual(Array(3).fill(expect.closeTo(1.1)));
});
