import { contractOn, expect } from '../../support/protocol/index.ts';
import { exposeRsvp } from './page-scripts.ts';

contractOn('3.28', ({ test }) => {
  test('the recording is bounded, and a promise settles as usual after Stop', async ({ page, agent }) => {
    await page.evaluate(exposeRsvp);
    await agent.record('promises');
    await page.evaluate(
      `for (let n = 0; n < 10050; n++) void (window.last = new P((resolve) => (window.finish = resolve), 'job ' + n))`,
    );
    expect(await agent.read('recorder.status', { name: 'promises' })).toMatchObject({
      size: 10_000,
      dropped: 50,
    });
    await agent.record('promises', 'stop');

    const chains = agent.watch('promises.chains', { search: 'job 10049', state: 'all' });
    const rows = async () => (await chains.latest()).rows;
    expect(await rows()).toMatchObject([{ label: 'job 10049', state: 'pending' }]);
    expect(await page.evaluate(`finish('late'), Promise.resolve(last)`)).toBe('late');
    await expect.poll(rows).toMatchObject([{ state: 'fulfilled', result: { type: 'string', text: 'late' } }]);
    expect((await rows())[0].durationMs).toBeUndefined();
  });
});
