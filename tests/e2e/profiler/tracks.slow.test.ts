import { events } from '../../../extension/protocol/events.ts';
import { runInApp } from '../../contract/requests/app-steps.ts';
import { browserName, expect, onApp, type Page } from '../../support/index.ts';
import { contains, namesIn, openPerformancePanel, type Trace } from './performance-panel.ts';

/** The source of each wrapper that `content/ember/patch.ts` installs contains the word `interceptors`. */
const countWrappers = `[fixture.lookup('router:main')._routerMicrolib, fixture.store(), fixture.container]
  .flatMap((object) => Object.values(Object.getOwnPropertyDescriptors(object)))
  .filter(({ value }) => typeof value === 'function' && /interceptors/.test(value)).length`;

/** The entries are written in a later task than the work, and this timer runs after that one. */
const waitForEntries = (page: Page) => page.evaluate('new Promise((done) => setTimeout(done))');

const find = (trace: Trace, track: string, name: RegExp) =>
  trace.tracks[track]!.find((each) => name.test(each.name))!;

if (browserName !== 'firefox') {
  onApp('vite-7.4-prod', ({ test }) => {
    test('a recording has the Ember tracks although the panel was never opened, and leaves no wrapper', async ({
      page,
      devtools,
    }) => {
      await devtools.reopen({ showPanel: false });
      const { window } = devtools.chromium();
      const performance = await openPerformancePanel(window);
      expect(await page.evaluate(countWrappers)).toBe(0);
      await performance.record();
      await expect.poll(() => page.evaluate(countWrappers)).toBeGreaterThan(0);

      await page.getByRole('button', { name: 'Add' }).click();
      await page.evaluate(`fixture.visit('/posts')`);
      await runInApp(page, `find('post', '4')`);
      await waitForEntries(page);
      const trace = await performance.stop();

      expect(namesIn(trace, 'Requests')).toEqual(['findRecord post 4 (GET /api/posts/4 200)']);
      const transition = find(trace, 'Transitions', /^index → posts.index \(completed\)$/);
      expect(contains(transition, find(trace, 'Transitions', /^posts model \(returned\)$/))).toBe(true);
      const counter = find(trace, 'Renders', /^<XCounter> \(this.count changed\)$/);
      const pass = find(trace, 'Renders', /^Render pass$/);
      expect(contains(pass, counter)).toBe(true);
      const firstNames = namesIn(trace, 'Renders')
        .slice(0, 4)
        .map((name) => name.replace(/ \(.*/, ''));
      expect(firstNames).toEqual(['Render pass', 'outlet application', 'outlet index', '<XCounter>']);
      // The page's clock is rounded to 100 microseconds.
      expect(
        contains(
          trace.domEvents.find(({ name }) => name === 'click')!,
          pass,
          200,
        ),
      ).toBe(true);
      await expect.poll(() => page.evaluate(countWrappers)).toBe(0);
    });

    test('"Record and reload" shows the boot', async ({ page, devtools }) => {
      await devtools.reopen({ showPanel: false });
      const performance = await openPerformancePanel(devtools.chromium().window);
      const trace = await performance.recordAndReload();
      expect(namesIn(trace, 'Transitions')).toContain('start → index (completed)');
      expect(namesIn(trace, 'Renders')).toContain('<XCounter> (first render)');
      await expect.poll(() => page.evaluate(countWrappers)).toBe(0);
    });
  });

  onApp('addons-3.28', ({ test }) => {
    test('with the panel open, the tracks have each entry once, and tasks too', async ({
      page,
      panel,
      devtools,
    }) => {
      await devtools.reopen();
      await panel.status.waitFor();
      const performance = await openPerformancePanel(devtools.chromium().window);
      await page.evaluate(`addEventListener('${events.startProfiling}', () => (window.isProfiling = true))`);
      await performance.record();
      await expect.poll(() => page.evaluate('window.isProfiling')).toBe(true);
      await page.evaluate(`fixture.visit('/dropped-task')`);
      await page.getByRole('button', { name: 'Start' }).click();
      await waitForEntries(page);
      const trace = await performance.stop();
      expect(namesIn(trace, 'Transitions').filter((name) => name.includes('→'))).toEqual([
        'index → dropped-task (completed)',
      ]);
      expect(namesIn(trace, 'Tasks')).toEqual(['<DroppedTask>.fail (failed)']);
    });
  });
}
