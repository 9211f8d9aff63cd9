// `npm run soak`. BUILDS names the builds, and SCALE multiplies the amount of work.
import { builds } from '../apps/index.ts';
import type { Fixtures } from '../support/fixtures.ts';
import { type Build, expect, onApp } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { selectBuilds } from '../support/select-builds.ts';
import { heapOf } from './memory.ts';
import { expectNoGrowth, parts, runPhase } from './phase.ts';
import { selectLastRow, show, stepsFor, transitionsInRound, views } from './steps.ts';

const perPart = (total: number) => Math.ceil((total * Number(process.env.SCALE ?? 1)) / parts);
const [rounds, testApps, stops, reloads] = [500 / transitionsInRound, 200, 50, 100].map(perPart);

async function repeat(times: number, work: () => Promise<unknown>) {
  for (let time = 0; time < times; time++) await work();
}

/** Starts with DevTools closed, on an app that has done everything once. */
async function begin(build: Build, fixtures: Pick<Fixtures, 'app' | 'panel' | 'devtools'>) {
  const { panel, devtools } = fixtures;
  const steps = stepsFor(build, fixtures);
  const pageHeap = async () => ({ page: await heapOf(steps.page), panel: 0 });
  const bothHeaps = async () => ({ ...(await pageHeap()), panel: await heapOf(devtools.chromium().panel) });
  await devtools.closeDevTools();
  await steps.load();
  await steps.transitions(1);
  const closeAndCompare = await steps.snapshotPage(async () => {
    await steps.transitions(1);
    await repeat(2, () => steps.testApp({ inspected: false }));
  });
  await steps.countSurvivors();

  return {
    ...steps,
    closeAndCompare,
    /** Runs the phase with no panel, and also counts how many objects of one part the app itself retains at most. */
    async withoutPanel(work: () => Promise<unknown>) {
      const baselineCounts = { components: 0, elements: 0, records: 0, apps: 0 };
      const heaps = await runPhase('With no panel', work, async () => {
        const counts = await steps.countSurvivors();
        for (const kind of Object.keys(baselineCounts) as (keyof typeof baselineCounts)[])
          baselineCounts[kind] = Math.max(baselineCounts[kind], counts[kind]);
        return pageHeap();
      });
      console.log('Of one part, the app by itself keeps', baselineCounts);
      return { heaps, baselineCounts };
    },
    /** Each part has another view open. */
    async withPanel(work: () => Promise<unknown>) {
      // A view's code loads when it first opens, which is no leak.
      for (const view of views) await show(panel, view);
      return runPhase('With the panel', (part) => show(panel, views[part]).then(work), bothHeaps);
    },
  };
}

for (const build of selectBuilds(builds, process.env.BUILDS ?? '3.28')) {
  onApp(
    build.name,
    ({ test }) => {
      test(`${rounds * transitionsInRound * parts} transitions`, async ({ app, panel, devtools }) => {
        const soak = await begin(build, { app, panel, devtools });
        // Ember Data 3.28 keeps every unloaded record until some store is destroyed, which would hide a leak of ours.
        const flush = () => soak.testApp({ inspected: false });
        const { heaps, baselineCounts } = await soak.withoutPanel(() => soak.transitions(rounds).then(flush));
        await devtools.reopen();
        await soak.recordEverything();
        console.log('Filling the recorders');
        await soak.fillRecorders();
        await soak.countSurvivors();
        const samples = await soak.withPanel(async () => {
          await soak.transitions(rounds, () => selectLastRow(panel));
          await flush();
          await soak.expectCollected(baselineCounts);
        });
        expectNoGrowth(samples, heaps);
        await soak.expectSnapshotReadable();
        await soak.expectPanelCorrect();
        await soak.closeAndCompare();
      });

      test(`${testApps * parts} test apps`, async ({ app, panel, devtools }) => {
        const soak = await begin(build, { app, panel, devtools });
        const { heaps, baselineCounts } = await soak.withoutPanel(() =>
          repeat(testApps, () => soak.testApp({ inspected: false })),
        );
        await devtools.reopen();
        await soak.recordEverything();
        const samples = await soak.withPanel(async () => {
          await repeat(testApps, () => soak.testApp({ inspected: true }));
          await soak.expectCollected(baselineCounts);
        });
        expectNoGrowth(samples, heaps);
        await soak.expectPanelCorrect();
        await soak.closeAndCompare();
      });

      test(`${stops * parts} stops of the worker`, async ({ app, page, panel, devtools }) => {
        const soak = await begin(build, { app, panel, devtools });
        let count = 0;
        await devtools.reopen();
        await soak.recordEverything();
        await page.evaluate(`fixture.visit('/')`);
        const samples = await soak.withPanel(async () => {
          await inspectorOf(panel).show(page, 'fixture.counter');
          await repeat(stops, async () => {
            await devtools.stopWorker();
            await page.evaluate(`fixture.set(fixture.counter, 'count', ${++count})`);
            await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe(`${count}`);
          });
        });
        await page.evaluate(`void delete fixture.lookup('service:session').shown`);
        expectNoGrowth(samples);
        await soak.expectPanelCorrect();
        await soak.closeAndCompare();
      });

      test(`${reloads * parts} reloads`, async ({ app, panel, devtools }) => {
        const soak = await begin(build, { app, panel, devtools });
        const { heaps } = await soak.withoutPanel(() => repeat(reloads, soak.load));
        await devtools.reopen();
        await soak.recordEverything();
        expectNoGrowth(await soak.withPanel(() => repeat(reloads, soak.reloadAndRecord)), heaps);
        await soak.expectPanelCorrect();
      });
    },
    { open: false },
  );
}
