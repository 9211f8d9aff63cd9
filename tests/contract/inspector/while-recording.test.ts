import { contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';

contractOn('3.28', ({ test }) => {
  test('a route shows its own hooks while the Timeline wraps them', async ({ page, agent }) => {
    await agent.record('timeline');
    await page.evaluate(`fixture.visit('/posts')`);
    const route = await inspectInstance(agent, 'route:posts');
    route.setQuery({ toggled: [['#Methods', true]] });
    expect(await route.row('model')).toMatchObject({ kind: 'method', value: { text: 'ƒ model()' } });
    expect(await route.find('afterModel')).toBeUndefined();
  });
});
