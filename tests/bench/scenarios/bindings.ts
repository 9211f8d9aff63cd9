import { setTimeout as sleep } from 'node:timers/promises';
import type { BenchBrowser } from '../bench-browser.ts';
import { waitFor } from '../panel-actions.ts';
import { assertThat, type Sample, type Scenario } from '../scenario.ts';

const idleMs = 4_000;
const followUpMs = 8_000;
const largeSize = 20_000;

const hasProblems = (count: number) => waitFor('[role=tab]', `^Problems\\D*${count}\\D*$`);

async function idleShareOf(browser: BenchBrowser): Promise<number> {
  const before = await browser.cpuTime();
  await sleep(idleMs);
  return (((await browser.cpuTime()) - before) / idleMs) * 100;
}

async function scanning(browser: BenchBrowser): Promise<Sample> {
  const sample: Sample = {};
  const { page } = browser;
  // Only a scan that gets to the last row can find this.
  await page.evaluate(`bench.items.at(-1).name = 'Renamed'`);
  const heap = await browser.heapSize();
  const cpu = await browser.cpuTime();
  const { byClock, byCpu } = await browser.longestTask(page, async () => {
    await browser.showPanel();
    sample.firstScan = (await browser.runSteps([hasProblems(1)])).took;
  });
  sample.firstScanCpu = (await browser.cpuTime()) - cpu;
  sample.heapAdded = (await browser.heapSize()) - heap;

  sample.nextScanCpu = await browser.cpuFor(async () => {
    await page.evaluate(`bench.items.at(-1).isSold = true, dispatchEvent(new Event('click'))`);
    sample.nextScan = (await browser.runSteps([hasProblems(2)])).took;
  });
  // Input is followed by a second check, which is not the cost of an idle page.
  await sleep(followUpMs);
  const shown = await idleShareOf(browser);
  await browser.devtools?.hidePanel();
  await browser.waitUntilIdle();
  const idleShare = Math.max(0, shown - (await idleShareOf(browser)));
  return { ...sample, scanTask: byClock, scanTaskCpu: byCpu, idleShare };
}

/** The check for stale values, on rows that have five bindings each. */
export const bindings: Scenario = {
  name: 'bindings',
  counts: 'components',
  takesTurns: true,
  cases: [
    { stage: '7.4', size: 2_000, contenders: ['console', 'emberscope'], repeats: 6, full: true },
    { stage: '7.4', size: largeSize, contenders: ['emberscope'], repeats: 1 },
  ],

  async *run(browser, size) {
    const { page } = browser;
    await browser.openPanel();
    // A hidden panel scans nothing, which keeps the app's own render out of the measurement.
    if (size === largeSize) await browser.devtools?.hidePanel();
    const rendered = await page.evaluate<number>('bench.renderItems()');
    assertThat(rendered === size, `The page has ${rendered} components.`);
    await browser.waitUntilIdle();
    if (size === largeSize) return yield await scanning(browser);

    await page.evaluate('bench.updateQuickly(10)');
    await browser.heapSize();
    // A turn is longer than the pause between two checks of a page that never rests.
    for (;;) yield { updateCpu: await browser.cpuFor(() => page.evaluate('bench.updateQuickly(25)')) };
  },
};
