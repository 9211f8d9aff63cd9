import { contractOn, expect } from '../../support/protocol/index.ts';
import { beforeThePanelOpens, holdResponses, watchWaiting } from './steps.ts';

contractOn('vite-7.4', ({ test }) => {
  test('a request shows its URL, whether it began before or after the panel opened', async ({
    page,
    agent,
    app,
  }) => {
    app.mock('GET', '/api/posts', () => ({ json: { data: [] } }));
    const response = holdResponses(app, '/api/posts');
    const request = (query: string) =>
      page.evaluate(`void fixture.store().request({ url: '/api/posts?${query}', method: 'GET' })`);
    await beforeThePanelOpens(agent, page, () => request('page=1').then(() => response.arrived));
    const waiting = watchWaiting(agent);
    await request('token=hunter2');
    await expect
      .poll(waiting.lines('request'))
      .toEqual(['request | /api/posts?page=1', 'request | GET /api/posts?token=••••••']);
    response.release();
    await expect.poll(waiting.lines('request')).toEqual([]);
  });
});
