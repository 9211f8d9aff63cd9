import { contract, expect } from '../../support/protocol/index.ts';

contract(
  'App detection',
  ({ test }) => {
    test('the agent waits for a late boot, tells two apps apart, and drops a destroyed one', async ({
      page,
      agent,
      app,
    }) => {
      await page.goto(`${app.url}?boot=manual`);
      await expect.poll(agent.apps).toEqual([]);
      expect(agent.connection.hasUnreachableApp.value).toBe(false);

      await agent.waitForNewApp(() => page.evaluate('fixture.boot()'));
      await agent.waitForNewApp(() => page.evaluate(`fixture.boot({ rootElement: '#second' })`));
      const [first, second] = agent.apps();
      expect(agent.apps().map(({ root }) => root)).toEqual(['#app', '#second']);

      const status = agent.watch('app.status', {});
      await status.latest();
      await page.evaluate(`fixture.visit('/about').then(() => {})`);
      await expect.poll(async () => (await status.latest()).url).toBe('/about');

      await page.evaluate('fixture.destroy()');
      await expect.poll(() => agent.apps().map(({ key }) => key)).toEqual([first.key]);
      await expect(second.call('info.fetchVersion', {})).rejects.toThrow('This app has been destroyed.');
      agent.choose(first);
      expect((await agent.read('app.status', {})).url).not.toContain('/about');
    });
  },
  { open: false },
);
