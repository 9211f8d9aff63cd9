import { assertThat, type Scenario } from '../scenario.ts';
import { render } from './boot.ts';

const warmUp = 10;
const updatesPerTurn = 15;
const turnsPerTab = 6;

/** The app's own update is as cheap as one can be, so this is where the panel's fixed cost shows most. */
export const updates: Scenario = {
  name: 'updates',
  counts: 'components',
  takesTurns: true,
  cases: [{ stage: '7.4', size: 2_000, contenders: ['closed', 'emberscope', 'console'], repeats: 12 }],

  async *run(browser, size) {
    const { page, actions } = browser;
    await browser.openPanel();
    await render(browser, size);
    if (browser.hasPanel)
      await browser.runSteps([...actions.tree, ...actions.selectCounter, ...actions.count(0)]);
    await page.evaluate(`bench.updateQuickly(${warmUp})`);
    await browser.heapSize();
    for (let turn = 1; turn <= turnsPerTab; turn++) {
      const count = warmUp + turn * updatesPerTurn;
      const updateCpu = await browser.cpuFor(async () => {
        await page.evaluate(`bench.updateQuickly(${updatesPerTurn})`);
        if (browser.hasPanel) await browser.runSteps(actions.count(count));
      });
      const shown = await page.evaluate(`document.querySelector('.count').textContent`);
      assertThat(shown === String(count), `The page counted to ${String(shown)}.`);
      yield { updateCpu };
    }
  },
};
