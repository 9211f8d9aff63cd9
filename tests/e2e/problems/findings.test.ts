import { expect, modernBuild, onApp } from '../../support/index.ts';
import { clickButton, findings, problemsTab, selectFinding } from './problems-tab.ts';

onApp(modernBuild, ({ test }) => {
  test('a hook that throws is counted, listed and explained with nobody pressing Record', async ({
    page,
    panel,
    errors,
  }) => {
    errors.allow('No shelf');
    await panel.openTab('Problems');
    await panel.view.getByText('No problems found in this app.').waitFor();
    expect(await problemsTab(panel).innerText()).toBe('Problems');
    expect(await panel.view.getByRole('group', { name: 'Checks' }).innerText()).toMatch(
      /^Checked\n.*Routes that no URL reaches.*but not during the boot.*Route hooks that fail.*Not checked.*does not state both versions/s,
    );
    await clickButton(panel, 'Check the boot');
    await panel.view
      .getByRole('list', { name: 'Checked', exact: true })
      .getByText('Route hooks that fail')
      .waitFor();
    expect(await panel.view.innerText()).not.toContain('boot');

    await page.evaluate(`{
      const Route = fixture.owner.factoryFor('route:basic').class;
      fixture.app.register('route:bare', class extends Route { model() { throw new Error('No shelf'); } });
      fixture.visit('/bare').catch(() => 'The transition is meant to fail.');
    }`);
    await expect
      .poll(() => findings(panel))
      .toEqual(['The transition to bare failed in the model hook of bare: No shelf']);
    expect(await problemsTab(panel).innerText()).toBe('Problems (1)');
    expect(await selectFinding(panel, 'No shelf')).toMatch(
      /Why.*the route was not entered.*What to change.*Open the error.*See.*route bare/,
    );
    await clickButton(panel, 'Clear the recordings');
    await panel.view.getByText('No problems found in this app.').waitFor();
  });
});
