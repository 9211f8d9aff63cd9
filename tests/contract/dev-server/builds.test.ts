import { contract, expect } from '../../support/protocol/index.ts';
import { runChecks, summariesOf } from '../problems/findings.ts';
import { transitions } from './steps.ts';

contract('Reloading', ({ test, build }) => {
  test('after a reload the checks see the boot, and a recording goes on from it', async ({ page, agent }) => {
    await agent.record('timeline');
    await agent.reload();
    await expect.poll(() => transitions(agent)).toEqual([expect.stringMatching(/index.* completed$/)]);
    const answer = await runChecks(agent);
    expect([answer.sawBoot, summariesOf(answer)]).toEqual([true, []]);
    const droppedKey = answer.checks.find(({ name }) => name === 'dropped-key');
    expect(droppedKey?.unavailable).toBe(
      build.traits.store ? undefined : 'The app has not created an Ember Data store.',
    );
    expect(await agent.read('recorder.status', { name: 'requests' })).toMatchObject({ active: false });
    expect(await page.evaluate('sessionStorage.length')).toBe(0);
  });
});
