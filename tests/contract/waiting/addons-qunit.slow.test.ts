import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchWaiting } from './steps.ts';

/** For each test of the page: the row that it leaves pending, and whether `settled()` waits for that row. */
const cases = [
  ['a timer', 'timer', /^reminder \| later/, true],
  ['a waiter', 'waiter', /^launchpad:export \| report.pdf$/, true],
  ['a transition', 'transition', /waits for model\(\) of projects$/, true],
  ['an open run loop', 'timer', /^An open run loop/, true],
  ['a stuck task', 'task', /^<DeployPanel>.save \| drop · 1 running$/, false],
  ['no visit', 'transition', /waits for model\(\) of projects$/, false],
] as const;

for (const name of ['addons-3.28-tests', 'addons-7.4-tests']) {
  contractOn(
    name,
    ({ test }) => {
      for (const [title, kind, line, holds] of cases) {
        test(`with ${title}, our verdict is that of isSettled()`, async ({ page, agent, boot }) => {
          await boot({ url: `?filter=${title}` });
          const waiting = watchWaiting(agent);
          const verdicts = async () => [await waiting.state(), await page.evaluate('isSettled()')];
          await expect.poll(waiting.lines(kind)).toEqual([expect.stringMatching(line)]);
          await expect.poll(verdicts).toEqual(holds ? ['unsettled', false] : ['settled', true]);
          expect(await waiting.latest()).toMatchObject({
            test: `Hanging: ${title}`,
            rows: [{ holdsSettled: holds }],
          });

          await page.evaluate('void release()');
          await expect.poll(waiting.lines(kind)).toEqual([]);
          await expect.poll(verdicts).toEqual(['settled', true]);
        });
      }

      test('a waiter from registerWaiter is asked on request, or the tab says that it is out of reach', async ({
        page,
        agent,
        boot,
      }) => {
        await boot({ url: '?filter=an older waiter' });
        await expect.poll(() => page.evaluate(`'release' in window && !isSettled()`)).toBe(true);
        const waiting = watchWaiting(agent, { runWaiters: true });
        if (name.includes('3.28')) {
          await expect.poll(waiting.lines('waiter')).toEqual([expect.stringMatching(/^isUploaded \|/)]);
        } else {
          expect(JSON.stringify((await waiting.latest()).sources)).toContain(
            'registerWaiter cannot be reached',
          );
        }
        await expect.poll(waiting.state).toBe('unsettled');
      });
    },
    { open: false },
  );
}
