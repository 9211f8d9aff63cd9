import { hasRows, ourRow, ourTab, typing, waitFor } from '../panel-actions.ts';
import { type Scenario, scrolling } from '../scenario.ts';
import { idleShare } from './idle.ts';

const list = '.row-scroller[aria-label=Pending]';

/** Renders twice as many components as there are timers. Each has a task, and one in twenty is running. */
const startWork = (timers: number) => `(async () => {
  const { Component, buildTask, runloop } = fixture.imports;
  const rows = (window.rows = []);
  await fixture.addComponent('upload-row', '<i></i>', class extends Component {
    save = buildTask(() => ({ context: this, generator: function* () { yield new Promise(() => {}); } }), { drop: true }, 'save');
    constructor(...args) { super(...args); rows.push(this); }
    remind() {}
  });
  await fixture.addComponent('upload-list', '{{#each this.numbers as |number|}}<UploadRow @number={{number}} />{{/each}}',
    class extends Component { numbers = Array.from({ length: ${timers * 2} }, (_, index) => index); });
  await fixture.show('<UploadList />');
  fixture.run(() => rows.forEach((row, index) => {
    if (index % 20 === 0) row.save.perform(index);
    if (index < ${timers} - 1) runloop.later(row, row.remind, 3_600_000);
  }));
  runloop.later(fixture.lookup('service:notifications'), 'toString', 7_200_000);
})()`;

/** Everything begins before the panel opens, so that the tasks have to be searched for. */
export const waiting: Scenario = {
  name: 'waiting',
  counts: 'timers',
  cases: [{ stage: 'addons-7.4-prod', size: 10_000, contenders: ['emberscope'], repeats: 1 }],

  async run(browser, size) {
    const total = size + size / 10;
    await browser.page.evaluate(startWork(size));
    await browser.heapSize();
    const openTask = await browser.longestPageTask(async () => {
      await browser.openPanel();
      await browser.runSteps([waitFor('[role=tab]', `^Waiting \\(${total}\\)`)]);
    });

    let firstRows = 0;
    const listTask = await browser.longestPageTask(async () => {
      firstRows = (
        await browser.runSteps([ourTab('Waiting'), hasRows(list, total), waitFor(ourRow, 'UploadRow')])
      ).took;
    });
    const scrolled = await scrolling(browser, 'notifications', list);
    const searchTask = await browser.longestPageTask(() =>
      browser.runSteps([typing('notifications'), waitFor(`${list}[aria-rowcount="2"]`)]),
    );
    await browser.runSteps(browser.actions.info);
    const shown = await idleShare(browser);
    await browser.devtools?.hidePanel();
    const idle = Math.max(0, shown - (await idleShare(browser)));
    return { idle, openTask, firstRows, listTask, searchTask, ...scrolled };
  },
};
