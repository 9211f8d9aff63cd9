// The short form of `npm run soak`.
import { builds } from '../../apps/index.ts';
import { selectLastRow, show, stepsFor } from '../../soak/steps.ts';
import { expect, onApp } from '../../support/index.ts';

const oneOfEachEra = ['1.6', '1.13', '2.18', '3.28', 'vite-7.4-prod'];

for (const build of builds.filter(({ name }) => oneOfEachEra.includes(name))) {
  onApp(
    build.name,
    ({ test }) => {
      test('recorders keep nothing alive, and a closed panel leaves nothing', async ({
        app,
        panel,
        devtools,
      }) => {
        const steps = stepsFor(build, { app, panel, devtools });
        await devtools.closeDevTools();
        await steps.load();
        await steps.transitions(1);
        await steps.countSurvivors();
        const closeAndCompare = await steps.snapshotPage(async () => {
          await steps.transitions(1);
          await steps.testApp({ inspected: false });
        });
        const baseline = await steps.countSurvivors();
        // The app must retain nothing by itself, or a leak of ours could not be told apart.
        if (build.quick) expect(baseline).toEqual({ components: 0, elements: 0, records: 0, apps: 0 });

        await devtools.reopen();
        await steps.recordEverything();
        await show(panel, 'View Tree');
        await steps.transitions(1, () => selectLastRow(panel));
        await steps.testApp({ inspected: true });
        await steps.expectCollected(baseline);
        await steps.expectSnapshotReadable();
        await closeAndCompare();
      });
    },
    { open: false },
  );
}
