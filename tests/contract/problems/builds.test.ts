import { contract, expect } from '../../support/protocol/index.ts';
import { runChecks, summariesOf } from './findings.ts';

contract('Problems', ({ test }) => {
  test('a correct app has no findings, and checking it creates nothing', async ({ page, agent }) => {
    const appState = '[fixture.instantiated(), fixture.counts]';
    await page.evaluate(`fixture.visit('/posts/1')`);
    const before = await page.evaluate(appState);
    expect(summariesOf(await runChecks(agent))).toEqual([]);
    expect(await page.evaluate(appState)).toEqual(before);
  });

  test('a route hook that throws is reported without a recording', async ({ page, agent, errors }) => {
    errors.allow('No shelf');
    const problems = agent.watch('problems.all', { memory: [] });
    await problems.latest();
    await page.evaluate(`{
      const { app, container, owner } = fixture;
      const Route = owner.factoryFor ? owner.factoryFor('route:basic').class : container.lookupFactory('route:basic');
      app.register('route:bare', Route.extend({ model() { throw new Error('No shelf'); }, actions: { error() {} } }));
    }`);
    await page.evaluate(`fixture.visit('/bare').catch(() => 'The transition is meant to fail.')`);
    await expect
      .poll(async () => summariesOf(await problems.latest()))
      .toEqual(['The transition to bare failed in the model hook of bare: No shelf']);
  });
});
