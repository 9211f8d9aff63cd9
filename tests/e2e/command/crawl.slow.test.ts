import { expect, test } from 'vitest';
import type { Report } from '../../../cli/report/format.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { prepareBeforeAll } from '../../support/apps.ts';
import { serve, serveApp, template } from './apps.ts';
import { runCommand } from './run.ts';

const browser = ['--browser', ensureBrowser('chromium')];

['1.13', 'demo'].forEach(prepareBeforeAll);

test(
  'a crawl reports the routes that crash or hang, goes on, and keeps away from the rest',
  { timeout: 120_000 },
  async () => {
    const app = await serve('1.13');
    const elsewhere = await serve('1.13');
    const links = ['#/items/1', '#/items/2', '#/account/sign-out/7', elsewhere.url].map(
      (href) => `<a href="${href}">A link</a>`,
    );
    const url = serveApp(
      app,
      template('index', '<form method="post" action="/submitted"><button>Send</button></form>') +
        template('last', links.join('')),
      `App.Router.map(function () {
      for (const name of ['fails', 'throws', 'waits', 'spins', 'leaves', 'posts', 'holds', 'last', 'logOut']) this.route(name);
      this.route('admin', function () { this.route('reset'); });
      this.route('item', { path: '/items/:id' });
      this.route('unlinked', { path: '/unlinked/:id' });
      this.route('bye', { path: '/account/sign-out/:id' });
    });
    const hook = (model) => Ember.Route.extend({ model });
    App.FailsRoute = hook(() => { throw new Error('No luck'); });
    App.ThrowsRoute = hook(() => void setTimeout(() => { throw new Error('Thrown later'); }));
    App.WaitsRoute = hook(() => new Ember.RSVP.Promise(() => {}));
    App.SpinsRoute = hook(() => { for (;;); });
    App.HoldsRoute = Ember.Route.extend({
      activate() { window.onbeforeunload = () => 'There are unsaved changes.'; },
      actions: { willTransition: (transition) => void transition.abort() } });
    App.LeavesRoute = hook(() => void (location.href = '${elsewhere.url}'));
    App.PostsRoute = hook(() => {
      const form = Object.assign(document.createElement('form'), { method: 'post', action: '/submitted' });
      document.body.appendChild(form).submit();
    });
    for (const name of ['Item', 'LogOut', 'Admin', 'Bye'])
      App[name + 'Route'] = hook(({ id = '' }) => void fetch('/entered/' + name + id));`,
    );
    const options = [
      '--crawl',
      '--skip',
      'admin,nowhere',
      '--page-timeout',
      '2',
      '--json',
      '--fail-on-problems',
    ];
    const { code, stdout, stderr } = await runCommand(['report', url, ...options, ...browser]);
    const { crawl, apps, caveats } = JSON.parse(stdout) as Report;
    expect(crawl?.pages.map(({ route, outcome }) => `${route} ${outcome}`)).toEqual([
      'index ok',
      'fails crashed',
      'throws crashed',
      'waits hung',
      'spins hung',
      'leaves left',
      'posts left',
      'holds ok',
      'last ok',
      'item ok',
    ]);
    expect(crawl?.skipped.map(({ route, reason }) => `${route} ${reason}`).sort()).toEqual([
      'admin.index --skip',
      'admin.reset --skip',
      'bye logout',
      'logOut logout',
      'unlinked no link',
    ]);
    expect(apps[0].problems.map((problem) => [problem.key, problem.url])).toEqual([
      ['failed-hook fails model', `${url}#/fails`],
      ['route-crash throws', `${url}#/throws`],
      ['route-hang waits', `${url}#/waits`],
      ['route-hang spins', `${url}#/spins`],
    ]);
    expect(app.requests.filter((request) => /entered|submitted/.test(request))).toEqual([
      'GET /entered/Item1',
    ]);
    expect(elsewhere.requests).toEqual([]);
    expect(caveats).toEqual(['--skip nowhere matches no route.']);
    expect(stderr).toMatch(
      /^\[4\/9] \/waits\n {2}hung: the `model` hook of `waits` had not finished after 2 s$/m,
    );
    expect(code).toBe(2);
  },
);

test("a crawl of the demo's mistakes gives each finding its URL, and --ignore lets it pass", async () => {
  const { origin } = await serve('demo');
  const report = ['report', `${origin}/mistakes/`, '--crawl', '--fail-on-problems', ...browser];
  const first = await runCommand([...report, '--json']);
  const { problems } = (JSON.parse(first.stdout) as Report).apps[0];
  const urlOf = (check: string) =>
    problems.find((problem) => problem.check === check)?.url?.replace(origin, '');
  expect(['shadowed-route', 'missing-outlet', 'dropped-key', 'abandoned-record'].map(urlOf)).toEqual([
    '/mistakes/',
    '/mistakes/genres/folk',
    '/mistakes/albums/1',
    '/mistakes/new-song',
  ]);
  expect(first.code).toBe(2);

  // One finding is named by its key, and the others by their checks.
  const { key } = problems.find(({ check }) => check === 'shadowed-route')!;
  const checks = problems.map(({ check }) => check).filter((check) => check !== 'shadowed-route');
  const second = await runCommand([
    ...report,
    '--max-pages',
    '2',
    '--ignore',
    key,
    '--ignore',
    checks.join(),
  ]);
  expect(second.stdout).toMatch(/^Crawled 2 pages\n {2}ok +index /m);
  expect(second.stdout).toMatch(/^Problems\n {2}\d+ findings left out by --ignore$/m);
  expect(second.stdout).toMatch(/^The crawl stopped at --max-pages 2, with \d+ routes left\.$/m);
  expect(second.code).toBe(0);
});
