import { contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';
import { watchTimeline } from '../timeline/steps.ts';

contractOn('ghost-5', ({ test }) => {
  test("Ghost's session, tracked config and decorated tasks are recognised", async ({ agent }) => {
    const session = await inspectInstance(agent, 'service:session');
    expect((await session.latest()).subject.text).toBe('service:session (authenticated)');
    expect(await session.text('config')).toMatch(/^TrackedObject {.*description: "A test blog"/);
    expect(await session.text('handleAuthenticationTask')).toBe('(...)');
    await session.evaluate('handleAuthenticationTask');
    await expect
      .poll(() => session.row('handleAuthenticationTask'))
      .toMatchObject({ value: { text: 'Task handleAuthenticationTask (idle)' } });
    session.close();

    // Ghost performs this task as it boots.
    const whatsNew = await inspectInstance(agent, 'service:whats-new');
    await expect.poll(() => whatsNew.text('fetchLatest')).toMatch(/^Task fetchLatest \(\w+\)$/);
  });

  test("the Timeline has each of the tasks of Ghost's boot", async ({ agent }) => {
    await agent.reloadAndRecord('timeline');
    await watchTimeline(agent).expectLines('…service:whats-new.fetchLatest: …');
    await expect.poll(watchTimeline(agent).text).toMatch(/\.\w+: finished/);
  });
});
