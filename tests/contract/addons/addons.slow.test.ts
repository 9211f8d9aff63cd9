import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn } from '../../support/protocol/index.ts';
import { testChangesets } from './changesets.ts';
import { testCollections } from './collections.ts';
import { testOtherObjects } from './other-objects.ts';
import { testSideEffects } from './side-effects.ts';
import { testTaskEvents } from './task-events.ts';
import { testTasks } from './tasks.ts';

// All the topics share one boot of each build.
for (const build of addonBuilds) {
  contractOn(build.name, ({ test }) => {
    for (const define of [
      testSideEffects,
      testCollections,
      testChangesets,
      testTasks,
      testOtherObjects,
      testTaskEvents,
    ])
      define(test, build);
  });
}
