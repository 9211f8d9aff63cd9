import { expect, onApp } from '../../support/index.ts';
import { rowsInSight } from '../../support/ui/geometry.ts';
import { openDataView, openModel, openRequests, startRecording } from '../../support/ui/navigation.ts';
import { headers, models } from '../data/steps.ts';
import { diagram } from '../models/steps.ts';
import { routeRow } from '../routes/steps.ts';
import { timelineText } from '../timeline/steps.ts';
import { atEachSize, cutTexts, drawnTexts, expectSixRows } from './steps.ts';

onApp('large', ({ test }) => {
  test('routes read whole, and a row leaves out only what its parent says', async ({ panel, devtools }) => {
    const list = panel.view.getByRole('tree', { name: 'Routes' });
    const cut = () => cutTexts(list, '.row :is(.cell, .clipped, .link)');
    const name = 'projects.project.deployments.deployment';
    await panel.openTab('Routes');
    await expect
      .poll(() => drawnTexts(routeRow(panel, name).locator('.cell')))
      .toEqual([
        'deployment',
        '…/:deployment_id',
        'app/routes/…/deployment',
        'app/controllers/…/deployment',
        'app/templates/…/deployment',
      ]);
    const text = await routeRow(panel, name).innerText();
    expect(text).toContain(name);
    expect(text).toContain('/projects/:project_slug/deployments/:deployment_id');
    expect(text).toContain('app/routes/projects/project/deployments/deployment');
    expect(await list.locator('.badge').count()).toBe(0);

    // Ember Data fills the result of `findAll` only when the app first reads it, and Fleet never does.
    const activeRoutes = panel.view.getByRole('region', { name: 'Active routes' });
    expect(await activeRoutes.innerText()).toContain('[Array(1), Array(5), Array(3)');

    // The selection opens the inspector and the details, which leaves the list the least room.
    await routeRow(panel, name).locator('.route-name').click();
    await panel.inspector.waitFor();
    await atEachSize(devtools, async (size) => {
      await expectSixRows(list, size);
      // At 550 px there is no room for the longest URLs.
      const whole = size.startsWith('550') ? () => cutTexts(list, '.route-name, .spelling') : cut;
      await expect.poll(whole, { message: size }).toEqual([]);
    });
    await list.press('End');
    await routeRow(panel, 'not-found').waitFor();
    await expect.poll(cut).toEqual([]);
  });

  test('models with records come first and can be filtered, and State shows only when there is one', async ({
    page,
    panel,
    devtools,
  }) => {
    await openModel(panel, 'deployment');
    const hasRecords = (await models(panel)).map((text) => !text.endsWith(' 0'));
    expect(hasRecords).toEqual(Array.from({ length: 60 }, (_, index) => index < 13));
    await expect.poll(() => headers(panel)).toContain('status');
    expect(await headers(panel)).not.toContain('State');
    await page.evaluate(`fixture.set(fixture.peek('deployment', 2), 'status', 'live')`);
    await expect.poll(() => headers(panel)).toContain('State');
    await page.evaluate(`fixture.peek('deployment', 2).rollbackAttributes()`);
    await expect.poll(() => headers(panel)).not.toContain('State');

    await panel.view.locator('.record-id').first().click();
    const modelList = panel.view.getByRole('listbox', { name: 'Models' });
    await atEachSize(devtools, async (size) => {
      await expectSixRows(panel.view.getByRole('grid', { name: 'Records' }), size);
      const option = await modelList.getByRole('option').first().boundingBox();
      expect((await modelList.boundingBox())!.height, size).toBeGreaterThanOrEqual(6 * option!.height);
    });

    const filter = panel.view.getByRole('searchbox', { name: 'Filter models' });
    await filter.fill('environment');
    await expect.poll(() => models(panel)).toEqual(['environment 3', 'environment-variable 3']);
    await filter.press('Enter');
    await panel.view.getByText('staging').waitFor();
    await filter.fill('zebra');
    await panel.view.getByText('No model matches.').waitFor();
    expect(await panel.view.getByRole('searchbox').first().getAttribute('aria-label')).toBe('Search');
  });

  test('each list keeps six rows while one of them is selected', async ({ page, panel, devtools }) => {
    const recorders = ['Timeline', 'Promises', 'Performance'];
    await openRequests(panel);
    for (const tab of recorders) await startRecording(panel, tab);
    await page.evaluate(`fixture.visit('/projects/borealis/deployments')`);
    await page.evaluate(`fixture.visit('/projects/comet/deployments')`);

    for (const tab of ['Data', 'Container', ...recorders]) {
      await panel.openTab(tab);
      const list = panel.view.locator('.row-scroller:has(.row)').first();
      if (tab === 'Container') {
        await panel.view.getByRole('button', { name: 'Expand all' }).click();
        await list.getByText('projects/new', { exact: true }).first().waitFor();
      }
      await list.press('End');
      await list.locator('.row[aria-selected=true]').waitFor();
      await atEachSize(devtools, (size) => expectSixRows(list, `${tab} at ${size}`));
    }
  });

  test('an entry that was found in the container stays in sight when the search is cleared', async ({
    panel,
  }) => {
    const list = panel.view.getByRole('tree', { name: 'Container' });
    await panel.openTab('Container');
    await panel.search.fill('model:webhook-delivery');
    await list.getByText('webhook-delivery', { exact: true }).click();
    await panel.search.fill('');
    await list.getByText('webhook', { exact: true }).waitFor();
    await expect
      .poll(async () => (await rowsInSight(list)).find(({ isSelected }) => isSelected)?.text)
      .toContain('webhook-delivery');
  });

  test('a search narrows the diagram to a model and those related to it', async ({ panel }) => {
    await openDataView(panel, 'Diagram');
    const nodes = diagram(panel).getByRole('button');
    await expect.poll(() => nodes.count()).toBe(60);
    await panel.search.fill('domain');
    await expect
      .poll(async () => (await nodes.allInnerTexts()).toSorted())
      .toEqual(['certificate', 'dns-record', 'domain', 'project', 'redirect']);
  });

  test('the Timeline folds default hooks, and a long poll does not set its scale', async ({
    page,
    panel,
    app,
  }) => {
    const rowWith = (text: string) => panel.view.getByRole('treeitem').filter({ hasText: text }).first();
    const shareOfTrack = async (text: string) => {
      const widthOf = async (part: string) => (await rowWith(text).locator(part).boundingBox())!.width;
      return (await widthOf('.event-bar')) / (await widthOf('.event-track'));
    };
    await startRecording(panel, 'Timeline');
    await page.evaluate(`fixture.visit('/projects/borealis/settings/general')`);
    await expect.poll(() => timelineText(panel)).toContain('completed');
    expect(await timelineText(panel)).not.toContain("Ember's default");

    // The poll is held until it has lasted far longer than the transition.
    const msOf = async (text: string) => {
      const [time = '', unit] = (await rowWith(text).locator('.event-time').last().innerText()).split(' ');
      return Number(time) * (unit === 's' ? 1000 : 1);
    };
    const longMs = Math.max(1200, 6 * (await msOf('→')));
    await expect.poll(() => msOf('query event'), { timeout: 25_000 }).toBeGreaterThan(longMs);
    expect(await shareOfTrack('→')).toBeGreaterThan(0.25);
    await app.release();
    await expect.poll(() => rowWith('query event').innerText()).toContain(' 200');
    expect(await shareOfTrack('→')).toBeGreaterThan(0.25);
  });

  test('a label in the flame chart fits its span or gives way', async ({ page, panel, devtools }) => {
    await startRecording(panel, 'Performance');
    await page.evaluate(`fixture.visit('/projects/apollo/deployments/1/logs')`);
    const chart = panel.view.getByRole('region', { name: 'Flame chart' });
    await chart.getByRole('button', { name: '<FdsCard>' }).first().waitFor();
    await atEachSize(devtools, async (size) => {
      // A span that is too narrow for any letter is still as wide as its indentation.
      const cut = () =>
        chart
          .locator('.flame-lanes button')
          .evaluateAll((spans) =>
            spans
              .filter((span) => span.scrollWidth > Math.max(8, span.clientWidth))
              .map((span) => span.title),
          );
      await expect.poll(cut, { message: size }).toEqual([]);
      expect((await drawnTexts(chart.locator('.flame-lanes button'))).join(), size).toContain('outlet');
    });
  });
});
