import { contractOn, expect, inspect, inspectInstance } from '../../support/protocol/index.ts';
import { describeRow, filters, readInjections } from './steps.ts';

contractOn('3.28', ({ test }) => {
  test('a module that the app uses as it is shows as that value, once it has loaded', async ({
    page,
    agent,
  }) => {
    await page.evaluate(`{
      define('shelf/themes/dark', [], () => ({ default: { create: 'a field', colour: 'black' } }));
      define('shelf/limits/upload', [], () => ({ default: { megabytes: 5 } }));
      fixture.owner.registerOptionsForType('theme', { instantiate: false });
    }`);
    const entries = agent.watch('container.entries', {
      ...filters,
      types: ['theme', 'limit'],
      openAll: true,
    });
    const rows = async () => (await entries.latest()).rows.filter(({ kind }) => kind === 'entry');
    const states = async () => (await rows()).map(describeRow);
    expect(await states()).toEqual(['upload not instantiated', 'dark not instantiated']);

    await page.evaluate(
      `void [fixture.lookup('theme:dark'), fixture.owner.resolveRegistration('limit:upload')]`,
    );
    await expect.poll(states).toEqual(['upload value', 'dark value']);
    expect(await (await inspect(agent, (await rows())[1].value)).text('colour')).toBe('black');
  });

  test('an injection that is added by reopening a class shows, with its value', async ({ page, agent }) => {
    await page.evaluate(`{
      window.Mail = require('@ember/object').default.extend();
      fixture.owner.register('gateway:mail', Mail);
      fixture.owner.register('service:flags', { beta: true }, { instantiate: false });
      void fixture.lookup('service:flags');
    }`);
    expect((await readInjections(agent, 'gateway:mail')).injects).toEqual([]);
    await page.evaluate(`void Mail.reopen({ flags: require('@ember/service').inject() })`);
    expect((await readInjections(agent, 'gateway:mail')).injects).toEqual(['service:flags as flags']);
    await page.evaluate(`void fixture.lookup('gateway:mail')`);
    expect(await (await inspectInstance(agent, 'gateway:mail')).text('flags')).toBe('{beta: true}');
  });
});
