import { contractOn, expect } from '../../support/protocol/index.ts';
import { recordTimeline } from '../timeline/steps.ts';
import { runInApp } from './app-steps.ts';
import { recordRequests, watchRequests } from './steps.ts';

/** Each query names the way in which the adapter sends its request and gives it up. */
const pollingAdapter = `{
  const poll = (abort) => {
    const controller = new AbortController();
    const response = fetch('/poll', { signal: controller.signal });
    setTimeout(() => abort(controller));
    return response;
  };
  const ways = {
    rejects: () => poll((controller) => controller.abort()),
    swallows: () => poll((controller) => controller.abort()).catch(() => ({ data: null })),
    reason: () => poll((controller) => controller.abort('left the route')),
    timeout: () => poll((controller) => controller.abort(new DOMException('Too slow', 'TimeoutError'))),
    xhr: () => new Promise((_, reject) => {
      const xhr = Object.assign(new XMLHttpRequest(), { onabort: () => reject(new Error('Stopped')) });
      xhr.open('GET', '/poll');
      xhr.send();
      setTimeout(() => xhr.abort());
    }),
    cleansUp: async () => {
      const controller = new AbortController();
      await fetch('/api/posts/99', { signal: controller.signal });
      controller.abort();
      throw new Error('Not found');
    },
  };
  void (fixture.store().adapterFor('post').queryRecord = (store, type, { way }) => ways[way]());
}`;

const neverAnswer = () => new Promise<never>(() => {});

contractOn('3.28', ({ test }) => {
  test('an aborted request is cancelled and no problem, unless it timed out', async ({
    page,
    agent,
    app,
  }) => {
    app.mock('GET', '/poll', neverAnswer);
    await page.evaluate(pollingAdapter);
    const requests = await recordRequests(agent);
    const timeline = await recordTimeline(agent);
    for (const way of ['rejects', 'swallows', 'reason', 'xhr', 'timeout', 'cleansUp'])
      await runInApp(page, `store.queryRecord('post', { way: '${way}' })`);

    const cancelled = expect.stringMatching(/: GET \/poll cancelled \[]$/);
    const failed = [
      expect.stringMatching(/timeout.* rejected/),
      expect.stringMatching(/cleansUp.* 404 rejected/),
    ];
    await expect.poll(requests.lines).toEqual([cancelled, cancelled, cancelled, cancelled, ...failed]);
    expect(await watchRequests(agent, { problemsOnly: true }).lines()).toEqual(failed);
    await timeline.expectLines('queryRecord post: GET /poll, cancelled');
    expect((await timeline.rows()).find(({ kind }) => kind === 'request')?.tone).toBeUndefined();
  });
});

contractOn('vite-7.4-prod', ({ test }) => {
  test('an aborted request to the RequestManager is cancelled', async ({ page, agent, app }) => {
    app.mock('GET', '/poll', neverAnswer);
    const requests = await recordRequests(agent);
    await page.evaluate(`void (window.poll = fixture.store().request({ url: '/poll' })).catch(() => {})`);
    await requests.open('request: GET /poll pending []');
    await page.evaluate('poll.abort()');
    const { row } = await requests.open('request: GET /poll cancelled []');
    expect(row.failure).toBeUndefined();
  });
});
