import type { BenchBrowser } from '../bench-browser.ts';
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

const turnsPerTab = 4;
const routes = ['tags', 'posts'];
const router = `Ember.Namespace.NAMESPACES.find((each) => each.__container__).__container__.lookup('service:router')`;

async function navigate(browser: BenchBrowser, transitions: number): Promise<void> {
  for (let done = 0; done < transitions; done++) {
    const route = routes[done % routes.length];
    await browser.page.evaluate(`void ${router}.transitionTo('${route}')`);
    await browser.page.waitForFunction(`${router}.currentRouteName === '${route}'`, null, {
      polling: 100,
      timeout: 20_000,
    });
    await browser.waitUntilIdle();
  }
}

/** A real app: Ghost's admin, on Ember 3.24. The size is the number of transitions in a turn. */
export const ghost: Scenario = {
  name: 'ghost',
  counts: 'words',
  restarts: 'peer',
  takesTurns: true,
  cases: [{ stage: 'ghost-5', size: 4, contenders: ['closed', 'emberscope', 'peer'], repeats: 8 }],

  async *run(browser, size) {
    const { contender } = browser;
    const panel = contender === 'emberscope' || contender === 'peer' ? steps[contender] : undefined;
    await browser.openPanel();
    const treeRows = panel && (await browser.runSteps(panel.tree)).took;
    await browser.heapSize();
    for (let turn = 1; turn <= turnsPerTab; turn++) {
      const sample: Sample = { transitionCpu: await browser.cpuFor(() => navigate(browser, size)) };
      if (treeRows && turn === 1) sample.treeRows = treeRows;
      if (panel && turn === turnsPerTab) sample.routeRows = (await browser.runSteps(panel.routes)).took;
      yield sample;
    }
  },
};
