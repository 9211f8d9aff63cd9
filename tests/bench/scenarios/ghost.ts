import { ourRow, ourTab, peerTab, waitFor } from '../panel-actions.ts';
import type { Sample, Scenario } from '../scenario.ts';

const steps = {
  emberscope: {
    tree: [ourTab('View Tree'), waitFor(ourRow, 'GhNavMenu')],
    routes: [ourTab('Routes'), waitFor(ourRow, 'signin')],
  },
  peer: {
    tree: [peerTab('Components'), waitFor('.component-tree-item', 'GhNavMenu')],
    routes: [peerTab('Routes'), waitFor('tr', 'signin')],
  },
};

const routes = ['tags', 'posts'];
const router = `Ember.Namespace.NAMESPACES.find((each) => each.__container__).__container__.lookup('service:router')`;

/** A real app: Ghost's admin, on Ember 3.24. The size is the number of transitions. */
export const ghost: Scenario = {
  name: 'ghost',
  counts: 'words',
  restarts: 'peer',
  cases: [{ stage: 'ghost-5', size: 10, contenders: ['closed', 'emberscope', 'peer'], repeats: 2 }],

  async run(browser, size) {
    const { page, contender } = browser;
    const sample: Sample = {};
    const panel = contender === 'emberscope' || contender === 'peer' ? steps[contender] : undefined;
    await browser.openPanel();
    if (panel) sample.treeRows = (await browser.runSteps(panel.tree)).took;
    await browser.heapSize();
    sample.transitionCpu = await browser.cpuFor(async () => {
      for (let done = 0; done < size; done++) {
        const route = routes[done % routes.length];
        await page.evaluate(`void ${router}.transitionTo('${route}')`);
        await page.waitForFunction(`${router}.currentRouteName === '${route}'`, null, {
          polling: 100,
          timeout: 20_000,
        });
        await browser.waitUntilIdle();
      }
    });
    if (panel) sample.routeRows = (await browser.runSteps(panel.routes)).took;
    return sample;
  },
};
