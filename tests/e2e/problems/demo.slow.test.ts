import { cartFindings, findingsAtBoot, listenerFindings } from '../../contract/problems/demo-findings.ts';
import { type App, expect, onApp, type Page, type Panel } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import {
  clickButton,
  details,
  findingRow,
  findings,
  problemsTab,
  selectFinding,
  startRecording,
} from './problems-tab.ts';

function routeRow(panel: Panel, name: string) {
  return panel.view
    .getByRole('treeitem')
    .filter({ has: panel.locator('.route-name', { hasText: new RegExp(`^${name}$`) }) });
}

async function openMistakes(page: Page, app: App) {
  await page.goto(`${app.origin}/mistakes/`);
  await page.getByRole('heading', { name: 'Mistakes' }).waitFor();
}

async function followLink(page: Page, name: string, expectedOutput: string) {
  await page.getByRole('link', { name, exact: true }).click();
  await page.locator('output').getByText(expectedOutput).waitFor();
}

onApp(
  'demo',
  ({ test }) => {
    test('each mistake on the page of mistakes is reported, and its links lead to the other tabs', async ({
      page,
      panel,
      app,
      errors,
    }) => {
      errors.allow(/Nothing handled the action/, /404/, /id/);
      const inspector = inspectorOf(panel);
      await openMistakes(page, app);
      await startRecording(panel);
      await followLink(page, 'Folk', 'Genres');
      await findingRow(panel, 'renders nowhere').waitFor();
      await followLink(page, 'An album', 'Salt and Cinder');
      await followLink(page, 'A lost album', 'That page failed');
      await followLink(page, 'New song', 'A new song');
      await followLink(page, 'Account', 'Please log in');
      await followLink(page, 'A song', 'Now reload');
      for (const name of ['Load six songs', 'Save a blank song', 'Shuffle'])
        await page.getByRole('button', { name }).click();
      await inspector.openInstance('controller:application');
      await inspector.value('minutesPlayed').click();
      await expect
        .poll(() => inspector.text('minutesPlayed'))
        .toContain('36 depends on plays also reads minutesEach');
      await expect
        .poll(() => findings(panel))
        .toEqual([
          'The transition to album failed in the model hook of album: GET /api/albums/99 got 404',
          'Nothing handled the action shuffle',
          'genres.folk renders nowhere: the template app/templates/genres has no {{outlet}}',
          ...findingsAtBoot,
          "The server's released-on was dropped, and album.releasedOn stayed empty",
          expect.stringMatching(/^song \(new\) is invalid\. title: ./),
          'The route new-song left an unsaved song behind',
          '6 song records were fetched at once, with one request each',
          'The computed property minutesPlayed of controller:application reads minutesEach, which it does not declare',
          'The beforeModel hook of account redirected to login',
        ]);
      expect(await selectFinding(panel, 'released-on')).toContain(
        'The serializer in use, app/serializers/album,',
      );

      await clickButton(panel, 'request findRecord album 1');
      await panel
        .getByRole('region', { name: 'Request', exact: true })
        .getByText(/Dropped by/)
        .waitFor();
      await panel.openTab('Problems');
      await selectFinding(panel, 'left an unsaved song');
      await clickButton(panel, 'record song (new)');
      const selected = panel.view.locator('[role=row][aria-selected=true]');
      await expect.poll(() => selected.innerText()).toContain('Untitled');
      await selected.getByRole('button', { name: 'Show problem' }).click();
      await expect.poll(() => details(panel).innerText()).toContain('left an unsaved song');
      await selectFinding(panel, 'redirected to login');
      await clickButton(panel, 'this transition');
      await expect
        .poll(() => panel.view.locator('[aria-selected=true]').innerText())
        .toContain('redirected to login');

      await panel.openTab('Problems');
      await clickButton(panel, 'Reload and record');
      expect(await selectFinding(panel, 'A link to /songs/1 works')).toContain('params.song_id');
    });

    test('the cart is stale and the listener has blanks, for as long as each is showing', async ({
      page,
      panel,
      app,
    }) => {
      const newFindings = async () =>
        (await findings(panel)).filter((each) => !findingsAtBoot.includes(each));
      await openMistakes(page, app);
      await panel.openTab('Problems');
      await followLink(page, 'The cart', 'One album');
      await page.getByRole('button', { name: 'Add an album' }).click();
      await expect.poll(newFindings).toEqual(cartFindings);
      await followLink(page, 'A listener', 'The listener');
      await expect.poll(newFindings).toEqual(listenerFindings);
    });

    test('a finding marks its route, and can be dismissed for this app and restored', async ({
      page,
      panel,
      app,
    }) => {
      await openMistakes(page, app);
      await panel.openTab('Routes');
      await expect.poll(() => problemsTab(panel).innerText()).toBe('Problems (6)');
      await routeRow(panel, 'artists').getByRole('button', { name: 'Show problem' }).click();
      await expect
        .poll(() => details(panel).innerText())
        .toContain('Rename app/routes/artist to app/routes/artists');
      await panel.view.getByRole('row', { selected: true }).getByRole('button', { name: 'Dismiss' }).click();

      // The dismissal must outlast the panel, so the panel is reloaded.
      await panel.evaluate('void setTimeout(() => location.reload(), 0, (window.beforeReload = true))');
      // An evaluation fails while the panel is reloading.
      await expect.poll(() => panel.evaluate('window.beforeReload').catch(() => true)).toBeUndefined();
      await expect.poll(() => problemsTab(panel).innerText()).toBe('Problems (5)');

      await panel.openTab('Problems');
      await panel.view.getByLabel('Show dismissed (1)').click();
      await panel.search.fill('Routes/Artists');
      await selectFinding(panel, 'app/routes/artist.');
      expect(await findings(panel)).toHaveLength(1);
      await panel.view.getByRole('row', { selected: true }).getByRole('button', { name: 'Restore' }).click();
      await clickButton(panel, 'route artists');
      await expect.poll(() => routeRow(panel, 'artists').getAttribute('aria-selected')).toBe('true');
      expect(await problemsTab(panel).innerText()).toBe('Problems (6)');
    });
  },
  { open: false },
);
