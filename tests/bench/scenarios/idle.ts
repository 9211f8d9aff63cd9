import { setTimeout as sleep } from 'node:timers/promises';
import { tabNames } from '../../../extension/protocol/tabs.ts';
import type { BenchBrowser } from '../bench-browser.ts';
import { click, ourProperty, ourRow, ourTab, record, waitFor } from '../panel-actions.ts';
import type { Sample, Scenario } from '../scenario.ts';

const restMs = 1_000;
/** This is as long as the longest pause between two polls, so that no read is missed. */
const windowMs = 5_250;

/** The page's CPU time while nothing happens, in percent of a core. */
export async function idleShare(browser: BenchBrowser): Promise<number> {
  const reservedHeap = async () => (await browser.pageProtocol.send('Runtime.getHeapUsage')).totalSize;
  await browser.waitUntilIdle();
  await sleep(restMs);
  const heap = await reservedHeap();
  const before = await browser.cpuTime();
  await sleep(windowMs);
  const share = (((await browser.cpuTime()) - before) / windowMs) * 100;
  // Some time after a page has gone idle, V8 shrinks its heap once, with or without a panel.
  return (await reservedHeap()) < heap ? idleShare(browser) : share;
}

/** What each tab costs an idle page, beyond what the page uses while the panel is hidden. */
export const idle: Scenario = {
  name: 'idle',
  counts: 'routes',
  cases: [
    { stage: '7.4', size: 100, contenders: ['emberscope'], repeats: 1, full: true },
    { stage: '7.4', size: 1_000, contenders: ['emberscope'], repeats: 1 },
  ],

  async run(browser, size) {
    await browser.openPanel();
    const show = (tab: string) => [ourTab(tab), waitFor('[role=tab][aria-selected=true]', `^${tab}`)];
    // The larger case stands for an hour's use: every route exists, and the monitors' buffers are full.
    if (size >= 1_000) await browser.page.evaluate('bench.visitEveryPage()');
    for (const tab of ['Timeline', 'Promises', 'Performance'])
      await browser.runSteps([...show(tab), ...record]);
    await browser.page.evaluate('bench.visitPages(20)');
    await browser.page.evaluate(`bench.fetchPosts(${size >= 1_000 ? 300 : 10})`);
    await browser.heapSize();
    const shares: Sample = {};
    for (const tab of tabNames) {
      await browser.runSteps(show(tab));
      shares[tab] = await idleShare(browser);
    }
    await browser.runSteps([
      ...show('View Tree'),
      click(ourRow, 'outlet.*application'),
      waitFor(ourProperty),
    ]);
    const withInspector = await idleShare(browser);
    await browser.devtools?.hidePanel();
    const hidden = await idleShare(browser);
    for (const tab of tabNames) shares[tab] = Math.max(0, shares[tab] - hidden);
    const inspector = Math.max(0, withInspector - hidden);
    return { ...shares, most: Math.max(...Object.values(shares)), inspector, hidden };
  },
};
