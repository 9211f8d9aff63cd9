import { contractOn, expect } from '../../support/protocol/index.ts';
import { recordTimeline } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('a large push is one row, and the buffer keeps the newest 5,000 events', async ({ page, agent }) => {
    const timeline = await recordTimeline(agent);
    await page.evaluate(
      `fixture.load('tag', Array.from({ length: 20000 }, (_, id) => ({ id, name: 'tag' })))`,
    );
    await timeline.expectLines('20,000 tag records: pushed by the app');
    await agent.record('timeline', 'clear');
    // Each action adds three events: the action itself, and a step for each of two routes.
    await page.evaluate(
      `for (let n = 0; n < 2000; n++) try { fixture.lookup('route:index').send('lost'); } catch {}`,
    );
    expect(await agent.read('recorder.status', { name: 'timeline' })).toMatchObject({
      size: 5000,
      dropped: 1000,
    });
  });
});
