import { inspectorOf } from '../support/ui/inspector.ts';
import { expect, onApp, type App, type Page } from '../support/index.ts';
import {
  details,
  explanationOf,
  finding,
  findings,
  press,
  problemsTab,
  record,
  settledFindings,
} from './problems/panel.ts';
import { routeRow } from './routes-panel.ts';

const atOnce = [
  'app/services/scrobbler injects service:analytics, which nothing registers',
  'The relationship label.bestSeller is to albun, and there is no such model',
  'Nothing resolves app/routes/artist. The route artists wants app/routes/artists',
  'Nothing resolves app/routes/user_profile. The route user-profile wants app/routes/user-profile',
  'No route uses the template app/templates/albums/index',
  'No URL reaches the route help: faq takes /help',
];

async function openMistakes(page: Page, app: App) {
  await page.goto(`${app.origin}/mistakes/`);
  await page.getByRole('heading', { name: 'Mistakes' }).waitFor();
}

async function follow(page: Page, name: string, shows: string) {
  await page.getByRole('link', { name, exact: true }).click();
  await page.locator('output').getByText(shows).waitFor();
}

onApp(
  'demo',
  ({ test }) => {
    test('the demo has no finding, and links to its page of mistakes', async ({ page, panel, app }) => {
      await page.goto(app.url);
      await page.getByText('300 plays loaded').waitFor();
      await record(panel);
      await page.getByRole('link', { name: /Salt and Cinder/ }).click();
      await page.getByRole('button', { name: 'Add song' }).click();
      await page.getByLabel('Title').waitFor();
      for (const name of ['Artists', 'Activity', 'About'])
        await page.getByRole('link', { name, exact: true }).click();
      await page.getByRole('link', { name: /common mistakes/ }).waitFor();
      expect(await settledFindings(panel)).toEqual([]);
      await page.getByRole('link', { name: /common mistakes/ }).click();
      await expect.poll(() => findings(panel)).toEqual(atOnce);
    });

    test('each mistake of that page is named', async ({ page, panel, app, errors }) => {
      errors.allow(/Nothing handled the action/, /404/, /id/);
      const inspector = inspectorOf(panel);
      await openMistakes(page, app);
      await record(panel);
      await follow(page, 'Folk', 'Genres');
      await finding(panel, 'renders nowhere').waitFor();
      await follow(page, 'An album', 'Salt and Cinder');
      await follow(page, 'A lost album', 'That page failed');
      await follow(page, 'New song', 'A new song');
      await follow(page, 'Account', 'Please log in');
      await follow(page, 'A song', 'Now reload');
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
          ...atOnce,
          "The server's released-on was dropped, and album.releasedOn stayed empty",
          expect.stringMatching(/^song \(new\) is invalid\. title: ./),
          'The route new-song left an unsaved song behind',
          '6 song records were fetched at once, with one request each',
          'The computed property minutesPlayed of controller:application reads minutesEach, which it does not declare',
          'The beforeModel hook of account redirected to login',
        ]);
      expect(await explanationOf(panel, 'released-on')).toContain(
        'The serializer in use, app/serializers/album,',
      );
      await panel.screenshots('problems');

      await press(panel, 'request findRecord album 1');
      await panel
        .getByRole('region', { name: 'Request', exact: true })
        .getByText(/Dropped by/)
        .waitFor();
      await panel.openTab('Problems');
      await explanationOf(panel, 'left an unsaved song');
      await press(panel, 'record song (new)');
      const selected = panel.view.locator('[role=row][aria-selected=true]');
      await expect.poll(() => selected.innerText()).toContain('Untitled');
      await panel.screenshot('problems-marks');
      await selected.getByRole('button', { name: 'Show problem' }).click();
      await expect.poll(() => details(panel).innerText()).toContain('left an unsaved song');
      await explanationOf(panel, 'redirected to login');
      await press(panel, 'this transition');
      await expect
        .poll(() => panel.view.locator('[aria-selected=true]').innerText())
        .toContain('redirected to login');

      await panel.openTab('Problems');
      await press(panel, 'Reload and record');
      expect(await explanationOf(panel, 'A link to /songs/1 works')).toContain('params.song_id');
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
      await panel.evaluate('void setTimeout(() => location.reload(), 0, (window.old = true))');
      await expect.poll(() => panel.evaluate('window.old').catch(() => true)).toBeUndefined();
      await expect.poll(() => problemsTab(panel).innerText()).toBe('Problems (5)');

      await panel.openTab('Problems');
      await panel.view.getByLabel('Show dismissed (1)').click();
      await panel.search.fill('Routes/Artists');
      await explanationOf(panel, 'app/routes/artist.');
      expect(await findings(panel)).toHaveLength(1);
      await panel.view.getByRole('row', { selected: true }).getByRole('button', { name: 'Restore' }).click();
      await press(panel, 'route artists');
      await expect.poll(() => routeRow(panel, 'artists').getAttribute('aria-selected')).toBe('true');
      expect(await problemsTab(panel).innerText()).toBe('Problems (6)');
      await panel.screenshot('problems-routes');
    });
  },
  { open: false },
);
