import { contract, expect, inspect } from '../../support/protocol/index.ts';
import { describeRow, filters, readInjections } from './steps.ts';

contract('Container', ({ test, build }) => {
  const appState = 'JSON.stringify([fixture.instantiated(), fixture.counts])';

  test('it lists entries with their injections, and creates nothing', async ({ page, agent }) => {
    const before = await page.evaluate(appState);
    const injectors = async (key: string) => (await readInjections(agent, key)).injectedBy;

    const { rows } = await agent.read('container.entries', filters);
    const session = rows.find(({ fullName }) => fullName === 'service:session');
    expect(session).toMatchObject({ name: 'session', state: 'instantiated' });
    expect(await (await inspect(agent, session?.value)).text('userName')).toBe('Ada');
    expect(await injectors('service:session')).toContain('controller:application as session');

    if (build.traits.services) {
      // This bundle holds the name nowhere, so the component is named after its first element.
      const counter =
        build.name === 'vite-6.4-prod'
          ? /^\(div\.counter\) as audit$/
          : /^(component:x-counter|<XCounter>) as audit$/;
      expect(await injectors('service:audit')).toEqual([expect.stringMatching(counter)]);
      const audit = rows.find(({ fullName }) => fullName === 'service:audit');
      expect(audit?.state).toBe('not instantiated');
      if (audit?.value) await inspect(agent, audit.value);
    }

    const found = await agent.read('container.entries', { ...filters, search: 'UnvisitedRoute' });
    expect(found.rows).toMatchObject([{ name: 'route' }, { name: 'unvisited', state: 'not instantiated' }]);
    expect((await readInjections(agent, 'route:unvisited')).fullName).toBe('route:unvisited');
    if (found.rows[1].value) await inspect(agent, found.rows[1].value);
    expect(await page.evaluate(appState)).toEqual(before);
  });

  test('what the container does not instantiate is not called "not instantiated"', async ({
    page,
    agent,
  }) => {
    await page.evaluate(`{
      const { app, owner } = fixture;
      const registry = owner.register ? owner : app;
      const Session = fixture.lookup('service:session').constructor;
      registry.register('setting:object', { colour: 'red' }, { instantiate: false });
      registry.register('setting:text', 'plain', { instantiate: false });
      registry.register('setting:many', Session, { singleton: false });
      for (const name of ['object', 'text']) fixture.lookup('setting:' + name);
    }`);
    const { rows } = await agent.read('container.entries', { ...filters, search: 'setting:' });
    const [many, object, text] = rows.filter(({ fullName }) => fullName?.startsWith('setting:'));
    expect([many, object, text].map(describeRow)).toEqual(['many factory', 'object value', 'text value']);
    expect(await (await inspect(agent, object.value)).text('colour')).toBe('red');
    agent.closeFeeds();
    expect(await (await inspect(agent, text.value)).text('value')).toBe('plain');
    agent.closeFeeds();
    const { summary, actions } = await (await inspect(agent, many.value)).latest();
    expect([summary, actions[0].disabled]).toEqual(
      Array(2).fill(expect.stringContaining('Each lookup creates')),
    );
  });

  test('an entry changes its state when the app creates it', async ({ page, agent }) => {
    const entries = agent.watch('container.entries', { ...filters, search: 'UnvisitedRoute' });
    const state = async () => (await entries.latest()).rows.at(-1)?.state;
    expect(await state()).toBe('not instantiated');
    await page.evaluate(`fixture.visit('/unvisited')`);
    await expect.poll(state).toBe('instantiated');
  });
});
