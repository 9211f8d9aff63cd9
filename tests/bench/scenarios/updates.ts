import { assertThat, type Scenario } from '../scenario.ts';
import { render } from './boot.ts';

const warmUp = 10;
const measured = 30;

/** The app's own update is as cheap as one can be, so this is where the panel's fixed cost shows most. */
export const updates: Scenario = {
  name: 'updates',
  counts: 'components',
  cases: [{ stage: '7.4', size: 2_000, contenders: ['closed', 'console', 'emberscope'], repeats: 6 }],

  async run(browser, size) {
    const { page, actions } = browser;
    await browser.openPanel();
    await render(browser, size);
    if (browser.hasPanel)
      await browser.runSteps([...actions.tree, ...actions.selectCounter, ...actions.count(0)]);
    await page.evaluate(`bench.updateQuickly(${warmUp})`);
    await browser.heapSize();
    const updateCpu = await browser.cpuFor(async () => {
      await page.evaluate(`bench.updateQuickly(${measured})`);
      if (browser.hasPanel) await browser.runSteps(actions.count(warmUp + measured));
    });
    const shown = await page.evaluate(`document.querySelector('.count').textContent`);
    assertThat(shown === String(warmUp + measured), `The page counted to ${String(shown)}.`);
    return { updateCpu };
  },
};
