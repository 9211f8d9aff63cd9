import { expect, test, vi } from 'vitest';
import { createScheduler } from '../../content/agent/runtime/scheduler.ts';
import { timers } from '../../content/agent/runtime/timers.ts';

test('polls share one timer, and one that is nearly due runs early, once', () => {
  let now = 0;
  const waits: number[] = [];
  const spies = [
    vi.spyOn(timers, 'now').mockImplementation(() => now),
    vi.spyOn(timers, 'setTimeout').mockImplementation((_work, wait) => waits.push(wait)),
    vi.spyOn(timers, 'clearTimeout').mockImplementation(() => {}),
  ];
  const scheduler = createScheduler();
  const runs: string[] = [];
  const stops = [500, 1_000].map((period) => scheduler.every(period, () => runs.push(`${period} at ${now}`)));
  for (now of [100, 250, 300, 750]) scheduler.runNearlyDue();
  const lastWait = waits.at(-1);
  for (const stop of stops) stop();
  for (const spy of spies) spy.mockRestore();
  expect(runs).toEqual(['500 at 250', '500 at 750', '1000 at 750']);
  expect(lastWait).toBe(750);
});
