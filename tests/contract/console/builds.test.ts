import { contract, expect, inspect, minorOf } from '../../support/protocol/index.ts';

contract('$E', ({ test, build }) => {
  test('the app is found, and its application and container reach the console', async ({ page, agent }) => {
    const status = await agent.read('app.status', {});
    expect(status).toMatchObject({ build: build.mode, url: '/' });
    if (build.era !== 'vite') expect(status.version).toContain(minorOf(build));

    for (const [value, title, expression] of [
      [status.application, 'Application', 'fixture.app'],
      [status.container, 'Container', 'fixture.container'],
    ] as const) {
      const inspector = await inspect(agent, value);
      expect((await inspector.latest()).subject.text).toContain(title);
      await inspector.send();
      expect(await page.evaluate(`window.$E === ${expression}`)).toBe(true);
      inspector.close();
    }
  });
});
