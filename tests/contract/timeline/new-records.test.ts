import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { runInApp } from '../requests/app-steps.ts';
import { defineBareRoute, recordTimeline, visit, withoutDefaultHooksAndRenders } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('earlier rows name a record as new after it has got its id', async ({ page, agent }) => {
    await defineBareRoute(
      page,
      `{
        model: () => (window.draft = fixture.store().createRecord('post', { title: 'Draft' })),
        actions: { preview() {} },
      }`,
    );
    const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
    await visit(page, '/bare');
    await page.evaluate(`fixture.run(() => fixture.lookup('route:bare').send('preview', 1, draft))`);
    expect(await runInApp(page, 'draft.save()')).toBe('fulfilled');
    await timeline.expectLines(
      ' bare model: returned post (new)',
      '  post (new): created',
      'preview: handled by route:bare, with 1 post (new)',
      '…post 101: saved or rolled back',
    );
    const created = (await timeline.rows()).find(({ result }) => result === 'created');
    expect(created?.subject?.text).toBe('post (new)');
    expect(await (await inspect(agent, created?.subject)).text('id')).toBe('101');
  });
});
