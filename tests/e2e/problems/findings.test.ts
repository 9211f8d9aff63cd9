import { expect, modernBuild, onApp } from '../../support/index.ts';
import { findings, problemsTab, selectFinding, startRecording } from './problems-tab.ts';

onApp(modernBuild, ({ test }) => {
  test('a hook that throws while recording is counted, listed and explained', async ({
    page,
    panel,
    errors,
  }) => {
    errors.allow('No shelf');
    await startRecording(panel);
    await panel.view.getByText('No problems found in this app.').waitFor();
    expect(await problemsTab(panel).innerText()).toBe('Problems');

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
  });
});
