import { contractOn, expect } from '../../support/protocol/index.ts';
import { inspectExpression } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test.for([
    ['an Ember object', `require('@ember/object').default.create()`, 'subject.destroy()'],
    ['any destroyable', 'new (class Timer {})()', `require('@ember/destroyable').destroy(subject)`],
  ])('%s is marked when it is destroyed', async ([, create, destroy], { page, agent }) => {
    const object = await inspectExpression(agent, page, `window.subject = ${create}`);
    expect((await object.latest()).destroyed).toBeUndefined();
    await page.evaluate(`void fixture.run(() => ${destroy})`);
    await expect.poll(async () => (await object.latest()).destroyed).toBe('This object was destroyed.');
  });

  test("the app's own field or getter of that name neither marks an object nor runs", async ({
    page,
    agent,
  }) => {
    const ship = `{ isDestroyed: true, get isDestroying() { return (window.hasRun = true); } }`;
    expect((await (await inspectExpression(agent, page, ship)).latest()).destroyed).toBeUndefined();
    expect(await page.evaluate('window.hasRun')).toBeUndefined();
  });
});
