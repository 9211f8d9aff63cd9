import { setTimeout as sleep } from 'node:timers/promises';
import type { CDPSession, Frame, Page } from 'playwright-core';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock, and of this thread's CPU time. */
  dur?: number;
  tdur?: number;
}

/** Milliseconds that the page's main thread has run. Time in which it waited for a core does not count. */
export async function cpuTime(page: CDPSession): Promise<number> {
  const { metrics } = await page.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'ThreadTime')!.value * 1000;
}

/** Megabytes that are reachable, typed arrays included. */
export async function heapSize(page: CDPSession): Promise<number> {
  await page.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await page.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

/** Waits until all of a browser's processes together use under a quarter of a core. */
export async function waitUntilIdle(browser: CDPSession): Promise<void> {
  const used = async () =>
    (await browser.send('SystemInfo.getProcessInfo')).processInfo.reduce(
      (sum, each) => sum + each.cpuTime,
      0,
    );
  const deadline = Date.now() + 120_000;
  for (let before = await used(); Date.now() < deadline;) {
    await sleep(200);
    const now = await used();
    if (now - before < 0.05) return;
    before = now;
  }
  throw new Error('The browser never came to rest.');
}

/** The longest task on the main thread of a page or a panel during `work`, in milliseconds. */
export async function longestTask(browser: CDPSession, where: Page | Frame, work: () => Promise<unknown>) {
  const events: TraceEvent[] = [];
  const collect = ({ value }: { value: unknown[] }) => {
    for (const event of value) events.push(event as TraceEvent);
  };
  browser.on('Tracing.dataCollected', collect);
  await browser.send('Tracing.start', {
    traceConfig: { includedCategories: ['toplevel', 'blink.user_timing'], excludedCategories: ['*'] },
  });
  try {
    await where.evaluate(`void performance.mark('measured thread')`);
    await work();
  } finally {
    const ended = new Promise((resolve) => browser.once('Tracing.tracingComplete', resolve));
    await browser.send('Tracing.end');
    await ended;
    browser.off('Tracing.dataCollected', collect);
  }
  const mark = events.find(({ name }) => name === 'measured thread');
  const tasks = events.filter(
    ({ name, pid, tid }) => pid === mark?.pid && tid === mark.tid && name.endsWith('RunTask'),
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the measured thread.');
  const most = (key: 'dur' | 'tdur') =>
    tasks.reduce((longest, task) => Math.max(longest, task[key] ?? 0), 0) / 1000;
  return { byClock: most('dur'), byCpu: most('tdur') };
}
