import { setTimeout as sleep } from 'node:timers/promises';
import { tabNames } from '../../../extension/protocol/tabs.ts';
import type { BenchBrowser } from '../bench-browser.ts';
import { ourTab, waitFor } from '../panel-actions.ts';
import type { Sample, Scenario } from '../scenario.ts';

const restMs = 1_500;
/** This is as long as the longest pause between two polls, so that no read is missed. */
const windowMs = 5_250;

/** The page's CPU time while nothing happens, in percent of a core. */
export async function idleShare(browser: BenchBrowser): Promise<number> {
  await browser.waitUntilIdle();
  await sleep(restMs);
  const before = await browser.cpuTime();
  await sleep(windowMs);
  return (((await browser.cpuTime()) - before) / windowMs) * 100;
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
    // The larger case stands for an hour's use: every route exists, and the monitors' buffers are full.
    if (size >= 1_000) await browser.page.evaluate('bench.visitEveryPage()');
    await browser.page.evaluate(`bench.fetchPosts(${size >= 1_000 ? 300 : 10})`);
    await browser.heapSize();
    const shares: Sample = {};
    for (const tab of tabNames) {
      await browser.runSteps([ourTab(tab), waitFor('[role=tab][aria-selected=true]', `^${tab}`)]);
      shares[tab] = await idleShare(browser);
    }
    await browser.devtools?.hidePanel();
    const hidden = await idleShare(browser);
    for (const tab of tabNames) shares[tab] = Math.max(0, shares[tab] - hidden);
    return { ...shares, most: Math.max(...Object.values(shares)), hidden };
  },
};
