import { contractOn, expect } from '../../support/protocol/index.ts';
import { differentialTimeoutMs, expectTruth } from './expect-truth.ts';

/** Each app with a text that shows once it has loaded its data. */
const apps = [
  ['todomvc', 'Buy milk'],
  ['ghost-0.7', 'Welcome aboard'],
  ['ghost-5', 'Welcome aboard'],
  ['lint-to-the-future', ''],
  ['demo', '300 plays loaded'],
  ['demo-prod', '300 plays loaded'],
  ['addons-3.28', ''],
  ['addons-3.28-prod', ''],
  ['addons-7.4', ''],
  ['addons-7.4-prod', ''],
  ['warp-drive', ''],
  ['engines', ''],
];

for (const [name, loadedText] of apps) {
  contractOn(name, ({ test }) => {
    test(
      'the agent states what the app reads',
      { timeout: differentialTimeoutMs },
      async ({ agent, page, errors }) => {
        await expect.poll(() => page.evaluate('document.body.textContent')).toContain(loadedText);
        // Ghost has a clock that would change its values between the statement and the truth.
        await page.evaluate('window.Ember?.run?.cancelTimers?.()');
        await expectTruth(name, { agent, page, errors });
      },
    );
  });
}
