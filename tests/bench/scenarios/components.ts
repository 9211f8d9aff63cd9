import { ourList, hasRows } from '../panel-actions.ts';
import { assertThat, type Sample, type Scenario, scrolling } from '../scenario.ts';
import { render } from './boot.ts';

const updates = 10;

export const components: Scenario = {
  name: 'components',
  counts: 'components',
  // From its second start in a browser, Ember Inspector misses what was rendered while it showed Info.
  restarts: 'peer',
  cases: [
    { stage: '7.4', size: 200, contenders: ['closed', 'emberscope', 'peer'], repeats: 2, full: true },
    { stage: '7.4', size: 20_000, contenders: ['closed', 'emberscope', 'peer'], repeats: 2 },
    { stage: '7.4', size: 200_000, contenders: ['closed', 'emberscope'], repeats: 2, full: true },
    { stage: '1.13', size: 2_000, contenders: ['closed', 'emberscope'], repeats: 2, full: true },
  ],

  async run(browser, size) {
    const sample: Sample = {};
    const { page, actions } = browser;
    const isOurs = browser.contender === 'emberscope';
    await browser.openPanel();
    await render(browser, size);
    if (browser.hasPanel) {
      await browser.heapSize();
      sample.treeTask = await browser.longestPageTask(async () => {
        const { took, endedAt } = await browser.runSteps(actions.tree);
        sample.firstRows = took;
        // Emberscope shows the first rows before it has counted the rest.
        if (isOurs)
          sample.allRows = took + (await browser.runSteps([hasRows(ourList, size)])).endedAt - endedAt;
      });
      await browser.runSteps([...actions.selectCounter, ...actions.count(0)]);
    }

    // Collects the garbage of the boot, which would otherwise be collected during some samples.
    await browser.heapSize();
    sample.updateCpu = await browser.cpuFor(async () => {
      await page.evaluate(`bench.update(${updates})`);
      if (browser.hasPanel) await browser.runSteps(actions.count(updates));
    });
    const shown = await page.evaluate(`document.querySelector('.count').textContent`);
    assertThat(shown === String(updates), `The page counted to ${String(shown)}.`);

    return isOurs ? { ...sample, ...(await scrolling(browser, `\\D${size}\\b`)) } : sample;
  },
};
