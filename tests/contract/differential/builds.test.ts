import { contract, expect } from '../../support/protocol/index.ts';
import { callRecord, setAttribute } from '../data/app-steps.ts';
import { differentialTimeoutMs, expectTruth } from './expect-truth.ts';

contract('Differential', ({ test, build }) => {
  test(
    'the agent states what the app reads, with a record in each state',
    { timeout: differentialTimeoutMs },
    async ({ agent, page, errors }) => {
      if (build.traits.store) {
        await setAttribute(page, 'post', '1', 'title', 'slow');
        await callRecord(page, 'post', '1', 'save');
        await setAttribute(page, 'post', '2', 'title', '');
        await callRecord(page, 'post', '2', 'save');
        await expect.poll(() => page.evaluate(`fixture.get(fixture.peek('post', 2), 'isValid')`)).toBe(false);
        await setAttribute(page, 'author', '2', 'name', 'Grace H.');
        await page.evaluate(`void fixture.create('tag', { name: 'fresh' })`);
        await page.evaluate(`void (window.deletedRecords = { post: [fixture.peek('post', 3)] })`);
        await callRecord(page, 'post', '3', 'deleteRecord');
      }
      await expectTruth(build.name, { agent, page, errors });
    },
  );
});
