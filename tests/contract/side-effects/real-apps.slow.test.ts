import { join } from 'node:path';
import { readFiles } from '../../apps/cache.ts';
import { watchFunctions } from '../../support/app-code.ts';
import { type Agent, contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { root } from '../../support/run-settings.ts';
import { openEveryFeed } from './open-every-feed.ts';

/** The demo is bundled together with Ember, so its code is recognised by the names of its getters. */
const demoSource = Object.values(readFiles(join(root, 'demo/app/app'))).join('\n');
const demoGetters = new RegExp(` (${demoSource.match(/\bget \w+(?=\(\))/g)!.join('|')})$`);

async function instanceCount(agent: Agent) {
  const container = await inspect(agent, (await agent.read('app.status', {})).container);
  const section = (await container.latest()).rows.find(({ name }) => name === 'Instances');
  container.close();
  expect(section?.note).toMatch(/\d/);
  return section?.note;
}

for (const [name, appCode, navigate] of [
  ['todomvc', /:\d+\/js\//, `location.hash = '#/active'`],
  ['ghost-5', /\/ghost-[\da-f]+\.js/, `location.hash = '#/tags'`],
  ['demo', demoGetters, `document.querySelector('a[href$="/activity"]').click()`],
  ['demo-prod', demoGetters, `document.querySelector('a[href$="/activity"]').click()`],
] as const) {
  contractOn(
    name,
    ({ test }) => {
      test("opening every tab's feeds runs none of the app's code", async ({ browser, agent, app, boot }) => {
        await boot({ url: app.url });
        const page = browser.chromiumPage();
        await page.waitForLoadState('networkidle');
        // A second after its boot, Ghost loads its settings app by itself.
        if (name === 'ghost-5')
          await expect.poll(() => page.evaluate(`'@tryghost/admin-x-settings' in window`)).toBe(true);
        const functions = await watchFunctions(page);
        const before = [await instanceCount(agent), [...app.requests]];
        await openEveryFeed(agent, 6);
        expect([await instanceCount(agent), app.requests]).toEqual(before);
        expect(await functions.ran(appCode)).toEqual([]);

        // As a control, the same check does find the app's code when the app runs it.
        await page.evaluate(navigate);
        await expect.poll(() => functions.ran(appCode)).not.toEqual([]);
        await functions.stop();
      });
    },
    { open: false },
  );
}
