import { contract, expect, inspect } from '../../support/protocol/index.ts';
import { filters, readInjections } from './steps.ts';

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

  test('an entry changes its state when the app creates it', async ({ page, agent }) => {
    const entries = agent.watch('container.entries', { ...filters, search: 'UnvisitedRoute' });
    const state = async () => (await entries.latest()).rows.at(-1)?.state;
    expect(await state()).toBe('not instantiated');
    await page.evaluate(`fixture.visit('/unvisited')`);
    await expect.poll(state).toBe('instantiated');
  });
});
