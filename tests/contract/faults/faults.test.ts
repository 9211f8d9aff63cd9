import { events } from '../../../extension/protocol/events.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import { type Agent, contractOn, expect, openApp } from '../../support/protocol/index.ts';
import { breakOpeningApps, plantFaults, takePlantedFaults } from './plant-faults.ts';

const faultsOf = (agent: Agent) => agent.connection.faults.value;

contractOn('vite-7.4-prod', ({ test }) => {
  test('faults are reported with their counts and stacks, and only the first ones are kept', async ({
    page,
    agent,
    errors,
    pageConsole,
  }) => {
    expect(faultsOf(agent)).toEqual([]);
    const many = Array.from({ length: limits.faults + 5 }, (_, index) => `Planted ${index}`);
    await plantFaults(page, [...many, 'Planted 0']);

    await expect
      .poll(() => faultsOf(agent).map(({ message }) => message))
      .toEqual(many.slice(0, limits.faults));
    expect(faultsOf(agent).slice(0, 2)).toMatchObject([
      { count: 2, stack: expect.stringContaining('agent.js'), isInIframe: false },
      { count: 1 },
    ]);
    expect(takePlantedFaults(errors)).toHaveLength(many.length + 1);
    expect([errors.page, pageConsole]).toEqual([[], []]);
    expect(agent.apps().map(({ name }) => name)).toEqual(['shelf']);
  });

  test('a fault in the search for apps is still reported, and the known apps stay listed', async ({
    page,
    agent,
    boot,
    errors,
  }) => {
    await boot();
    await page.evaluate(`{
      const namespaces = [{ deferReadiness() {}, get isDestroying() { throw new TypeError('Planted in the search'); } }];
      addEventListener('${events.collectNamespaces}', ({ detail }) => detail.push({ NAMESPACES: namespaces }));
      window.repair = () => void namespaces.pop();
    }`);
    await expect.poll(() => faultsOf(agent)).toMatchObject([{ message: 'Planted in the search' }]);
    expect((await agent.read('app.status', {})).build).toBe('production');
    expect(agent.apps()).toHaveLength(1);
    await page.evaluate('repair()');
    expect(takePlantedFaults(errors)).not.toEqual([]);
  });

  test("a fault inside the app's own boot does not stop the app, and the agent tries again", async ({
    page,
    agent,
    app,
    errors,
  }) => {
    const url = app.page('/broken', `<body>${breakOpeningApps}${app.scripts}`);
    // While it records a boot, the agent opens the app from within one of the app's own calls.
    await agent.recordBoot(['timeline'], () => openApp(page, { ...app, url }));
    await expect.poll(() => faultsOf(agent)[0]?.message).toBe('Planted while opening the app');
    expect([agent.apps(), errors.page]).toEqual([[], []]);

    await agent.waitForNewApp(() => page.evaluate('repair()'));
    expect(takePlantedFaults(errors)).not.toEqual([]);
  });

  test.fails('a fault fails the test during which it happens', { retry: 0 }, async ({ page }) => {
    await plantFaults(page, ['Planted and not expected']);
  });
});
