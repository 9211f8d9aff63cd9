import { events } from '../../../extension/protocol/events.ts';
import { click, ourRow, waitFor, typing } from '../panel-actions.ts';
import { type Sample, type Scenario, scrolling } from '../scenario.ts';
import type { BenchBrowser } from '../bench-browser.ts';

const firstRow = `${ourRow}[aria-rowindex="2"]`;
const byTitle = click('[role=columnheader]', '^title');
const total = (count: number) => waitFor('.record-count', `^${count.toLocaleString('en')} records?$`);

/** Keeps the most rows that one message from the page has carried. */
const countRows = `{
  window.mostRows = 0;
  addEventListener('${events.toPanel}', ({ detail }) => {
    mostRows = Math.max(mostRows, detail.split('"cells"').length - 1);
  });
}`;

async function showing(browser: BenchBrowser): Promise<Sample> {
  const before = await browser.heapSize();
  await browser.waitUntilIdle();
  let firstRows = 0;
  const rowsTask = await browser.longestPageTask(async () => {
    firstRows = (await browser.runSteps(browser.actions.records)).took;
  });
  return { firstRows, rowsTask, heapAdded: (await browser.heapSize()) - before };
}

async function changing(browser: BenchBrowser): Promise<Sample> {
  const mark = 987_654_321;
  const sample: Sample = {};
  if (browser.hasPanel) await browser.page.evaluate(countRows);
  sample.changeCpu = await browser.cpuFor(async () => {
    const seen = browser.hasPanel && browser.runSteps([waitFor(firstRow, String(mark))]);
    const changedAt = await browser.page.evaluate<number>(`bench.changeRecords(3, ${mark})`);
    if (seen) sample.changeLag = (await seen).endedAt - changedAt;
  });
  if (browser.hasPanel) sample.messageRows = await browser.page.evaluate('mostRows');
  return sample;
}

async function loadingMore(browser: BenchBrowser, size: number): Promise<Sample> {
  // A third click on the header ends the sort.
  if (browser.hasPanel) await browser.runSteps([byTitle, total(size)]);
  await browser.heapSize();
  const loadCpu = await browser.cpuFor(async () => {
    await browser.page.evaluate('bench.loadRecords(0.1)');
    if (browser.hasPanel) await browser.runSteps([total(size + size / 10)]);
  });
  return { loadCpu };
}

async function finding(browser: BenchBrowser, size: number): Promise<Sample> {
  const sample: Sample = {};
  const last = `Story ${size}\\.`;
  // A phrase whose every prefix has to be looked for in every record.
  const phrase = `"story ${size}."`;
  sample.searchTask = await browser.longestPageTask(async () => {
    const typed = await browser.runSteps([typing(phrase)]);
    sample.search = (await browser.runSteps([total(1), waitFor(firstRow, last)])).endedAt - typed.endedAt;
  });
  await browser.runSteps([typing(''), total(size)]);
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
    { stage: '7.4', size: 10_000, contenders: ['closed', 'emberscope', 'peer'], repeats: 2, full: true },
    { stage: '7.4', size: 100_000, contenders: ['closed', 'emberscope', 'peer'], repeats: 3 },
    { stage: '7.4', size: 1_000_000, contenders: ['emberscope'], repeats: 2, full: true },
    { stage: '1.13', size: 100_000, contenders: ['closed', 'emberscope'], repeats: 2 },
  ],

  async run(browser, size) {
    await browser.page.evaluate('bench.loadRecords(1)');
    await browser.openPanel();
    if (!browser.hasPanel) {
      await browser.heapSize();
      return { ...(await changing(browser)), ...(await loadingMore(browser, size)) };
    }
    const shown = await showing(browser);
    if (browser.contender === 'peer') return shown;
    await browser.runSteps([total(size)]);
    const changed = await changing(browser);
    const found = await finding(browser, size);
    return { ...shown, ...changed, ...found, ...(await loadingMore(browser, size)) };
  },
};
