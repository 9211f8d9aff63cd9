import { type Agent, contractOn, expect, inspect } from '../../support/protocol/index.ts';

const appNames = (agent: Agent) => agent.apps().map(({ name }) => name);

contractOn(
  '1.13-no-data',
  ({ test }) => {
    test('an app that defers readiness is listed once it is ready, and again after App.reset()', async ({
      page,
      agent,
      app,
    }) => {
      const defer = `<script>window.Late = Ember.Application.create({ rootElement: '#late' }); Late.deferReadiness()</script>`;
      await page.goto(
        app.page('/late', `<html data-boot="manual"><body><div id="late"></div>${app.scripts}${defer}`),
      );
      await expect.poll(() => appNames(agent)).toEqual([]);
      await agent.waitForNewApp(() =>
        page.evaluate(
          `Late.Router.reopen({ location: 'none' }); Ember.TEMPLATES = {}; void Ember.run(Late, 'advanceReadiness')`,
        ),
      );
      expect(appNames(agent)).toEqual(['Late']);

      await agent.waitForNewApp(() => page.evaluate('void Late.reset()'));
      await (await inspect(agent, (await agent.read('app.status', {})).container)).send();
      expect(await page.evaluate('window.$E === Late.__container__')).toBe(true);
      expect(appNames(agent)).toEqual(['Late']);
    });
  },
  { open: false },
);

contractOn('qunit', ({ test }) => {
  test('on a test page, only the app of the running test is listed', async ({ page, agent }) => {
    for (const url of ['/', '/posts', '/about']) {
      await expect.poll(() => page.evaluate('typeof window.finishTest')).toBe('function');
      expect((await agent.read('app.status', {})).url).toBe(url);
      expect(appNames(agent)).toEqual(['shelf']);
      const finishTest = () => page.evaluate('void finishTest()');
      await (url === '/about' ? finishTest() : agent.waitForNewApp(finishTest));
    }
    await expect.poll(() => appNames(agent)).toEqual([]);
  });
});
