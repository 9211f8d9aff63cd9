import { contractOn, expect } from '../../support/protocol/index.ts';
import { queryRecords, runInApp, stubQueryRecord } from './app-steps.ts';
import { changesOf, inspectRecord, recordRequests } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('a huge payload is cut with a note, and the log and the changes are bounded', async ({
    page,
    agent,
    app,
  }) => {
    const data = Array.from({ length: 3000 }, (_, id) => ({
      type: 'tags',
      id: `${id}`,
      attributes: { name: 'n'.repeat(id ? 1 : 1e6) },
    }));
    app.mock('GET', '/api/tags', () => ({ json: { data } }));
    await stubQueryRecord(page);
    const requests = await recordRequests(agent);
    await runInApp(page, `all('tag')`);
    const request = await requests.open(/^findAll tag: .* 200 .*\[3000 records]$/);
    expect((await request.details()).notes).toEqual([
      'This payload is too large to keep whole, so it was cut.',
      'The first 200 of 3,000 records are compared.',
    ]);

    await queryRecords(page, 320);
    expect(await agent.read('recorder.status', { name: 'requests' })).toMatchObject({
      size: 300,
      dropped: 21,
    });

    await page.evaluate(
      `for (let views = 1; views <= 50; views++) fixture.push('post', [{ id: '1', views }])`,
    );
    const changes = await changesOf(await inspectRecord(agent, 'post', 'Hello Ember'));
    expect([changes[0], changes.at(-1)]).toEqual(['push views: 49 → 50', 'push views: 30 → 31']);
  });
});
