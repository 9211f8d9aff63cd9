import { type Scenario, scrolling } from '../scenario.ts';

export const routes: Scenario = {
  name: 'routes',
  counts: 'routes',
  cases: [
    { stage: '7.4', size: 100, contenders: ['emberscope', 'peer'], repeats: 2, full: true },
    { stage: '7.4', size: 1_000, contenders: ['emberscope', 'peer'], repeats: 4 },
    { stage: '7.4', size: 10_000, contenders: ['emberscope'], repeats: 2, full: true },
  ],

  async run(browser, size) {
    const created = () => browser.page.evaluate<number>('bench.createdRoutes()');
    const before = await created();
    await browser.openPanel();
    await browser.waitUntilIdle();
    let firstRows = 0;
    const treeTask = await browser.longestPageTask(async () => {
      firstRows = (await browser.runSteps(browser.actions.routes)).took;
    });
    const scrolled =
      browser.contender === 'emberscope' && (await scrolling(browser, `section-${size / 10}\\D.*page-9`));
    return { firstRows, treeTask, ...scrolled, createdRoutes: (await created()) - before };
  },
};
