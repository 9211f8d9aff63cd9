import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchRanking } from './watch-ranking.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test('a slow component tops the ranking, and its time is not its parent’s self time', async ({
    page,
    agent,
  }) => {
    await agent.record('performance');
    const ranking = watchRanking(agent);
    await page.evaluate(`fixture.set(fixture.lookup('service:session'), 'userName', 'Grace')`);
    // The counter's template calls `toJSON`, which now takes 30 ms on the page's own clock.
    await page.evaluate(`void fixture.set(fixture.counter, 'since', {
      toJSON() {
        for (const end = performance.now() + 30; performance.now() < end; );
        return '2021-01-01';
      },
    })`);
    await expect.poll(async () => (await ranking.names())[0]).toBe('<XCounter>');
    const [counter, parent] = [(await ranking.find('x-counter'))!, (await ranking.find('outlet index'))!];
    expect(counter.self).toBeGreaterThanOrEqual(29);
    expect(parent.total - parent.self).toBeCloseTo(counter.self, 0);
  });
});
