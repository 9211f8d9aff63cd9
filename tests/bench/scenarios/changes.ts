import { events } from '../../../extension/protocol/events.ts';
import type { BenchBrowser } from '../bench-browser.ts';
import { firstRow, recordCount, waitFor } from '../panel-actions.ts';
import type { Sample, Scenario } from '../scenario.ts';

const secondsPerTurn = 2;
const turnsPerTab = 8;

/** Keeps the most rows that one message from the page has carried. */
const countRows = `{
  window.mostRows = 0;
  addEventListener('${events.toPanel}', ({ detail }) => {
    mostRows = Math.max(mostRows, detail.split('"cells"').length - 1);
  });
}`;

async function changing(browser: BenchBrowser, mark: number): Promise<Sample> {
  const sample: Sample = {};
  sample.changeCpu = await browser.cpuFor(async () => {
    const changedAt = await browser.page.evaluate<number>(`bench.changeRecords(${secondsPerTurn}, ${mark})`);
    if (browser.hasPanel)
      sample.changeLag = (await browser.runSteps([waitFor(firstRow, String(mark))])).endedAt - changedAt;
  });
  if (browser.hasPanel) sample.messageRows = await browser.page.evaluate('mostRows');
  return sample;
}

/** Edits and pushes while Data shows the model. */
export const changes: Scenario = {
  name: 'changes',
  counts: 'records',
  takesTurns: true,
  cases: [
    { stage: '7.4', size: 100_000, contenders: ['closed', 'emberscope'], repeats: 6 },
    { stage: '1.13', size: 100_000, contenders: ['closed', 'emberscope'], repeats: 4 },
  ],

  async *run(browser, size) {
    await browser.page.evaluate('bench.loadRecords(1)');
    await browser.openPanel();
    if (browser.hasPanel) {
      await browser.runSteps([...browser.actions.records, recordCount(size)]);
      await browser.page.evaluate(countRows);
    }
    await browser.heapSize();
    for (let turn = 1; turn <= turnsPerTab; turn++) {
      const changed = await changing(browser, 987_654_320 + turn);
      await browser.heapSize();
      const loadCpu = await browser.cpuFor(async () => {
        await browser.page.evaluate('bench.loadRecords(0.1)');
        if (browser.hasPanel) await browser.runSteps([recordCount(size + (turn * size) / 10)]);
      });
      yield { ...changed, loadCpu };
    }
  },
};
