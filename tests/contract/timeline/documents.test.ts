import { contractOn, expect } from '../../support/protocol/index.ts';
import { runInApp } from '../requests/app-steps.ts';
import { recordTimeline, withoutDefaultHooksAndRenders } from './steps.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test("a request's cached document is not shown as a record", async ({ page, agent, app }) => {
    const data = [{ type: 'post', id: '8', attributes: { title: 'Eight' } }];
    app.mock('GET', '/latest', () => ({ json: { data } }));
    const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
    await runInApp(page, `store.request({ url: '/latest' })`);
    await page.evaluate(`void fixture.create('post', { title: 'Last' })`);
    await timeline.expectLines('request: GET /latest 200', ' post 8: received', 'post (new): created');
    expect(await timeline.text()).not.toContain('@document');
  });
});
