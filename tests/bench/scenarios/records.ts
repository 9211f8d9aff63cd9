import { click, firstRow, recordCount, waitFor, typing } from '../panel-actions.ts';
import { type Sample, type Scenario, scrolling } from '../scenario.ts';
import type { BenchBrowser } from '../bench-browser.ts';

const byTitle = click('[role=columnheader]', '^title');

async function showing(browser: BenchBrowser): Promise<Sample> {
  const before = await browser.heapSize();
  await browser.waitUntilIdle();
  let firstRows = 0;
  const rowsTask = await browser.longestPageTask(async () => {
    firstRows = (await browser.runSteps(browser.actions.records)).took;
  });
  return { firstRows, rowsTask, heapAdded: (await browser.heapSize()) - before };
}

async function finding(browser: BenchBrowser, size: number): Promise<Sample> {
  const sample: Sample = {};
  const last = `Story ${size}\\.`;
  // A phrase whose every prefix has to be looked for in every record.
  const phrase = `"story ${size}."`;
  sample.searchTask = await browser.longestPageTask(async () => {
    const typed = await browser.runSteps([typing(phrase)]);
    sample.search =
      (await browser.runSteps([recordCount(1), waitFor(firstRow, last)])).endedAt - typed.endedAt;
  });
  await browser.runSteps([typing(''), recordCount(size)]);
  await browser.waitUntilIdle();
  await browser.runSteps([byTitle, waitFor('[aria-sort=ascending]')]);
  await browser.waitUntilIdle();
  sample.sortTask = await browser.longestPageTask(async () => {
    // The second click asks for descending order, which shows in the first row.
    sample.sort = (await browser.runSteps([byTitle, waitFor(firstRow, last)])).took;
  });
  sample.plainSort = await browser.page.evaluate('bench.timePlainSort()');
  return { ...sample, ...(await scrolling(browser, 'Story 1\\.')) };
}

export const records: Scenario = {
  name: 'records',
  counts: 'records',
  cases: [
    { stage: '7.4', size: 10_000, contenders: ['emberscope', 'peer'], repeats: 2, full: true },
    { stage: '7.4', size: 100_000, contenders: ['emberscope', 'peer'], repeats: 3 },
    { stage: '7.4', size: 1_000_000, contenders: ['emberscope'], repeats: 2, full: true },
    { stage: '1.13', size: 100_000, contenders: ['emberscope'], repeats: 2, full: true },
  ],

  async run(browser, size) {
    await browser.page.evaluate('bench.loadRecords(1)');
    await browser.openPanel();
    const shown = await showing(browser);
    if (browser.contender === 'peer') return shown;
    await browser.runSteps([recordCount(size)]);
    return { ...shown, ...(await finding(browser, size)) };
  },
};
