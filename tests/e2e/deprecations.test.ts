import { catchOutput } from './data-steps.ts';
import {
  type App,
  browserName,
  contract,
  expect,
  onApp,
  openApp,
  type Page,
  type Panel,
} from '../support/index.ts';

const lines = (texts: string[]) => texts.map((text) => text.replace(/\s+/g, ' ').trim());
const groups = (panel: Panel) => panel.view.getByRole('row').filter({ has: panel.getByRole('gridcell') });
const rows = async (panel: Panel) => lines(await groups(panel).allInnerTexts());
const places = async (panel: Panel) =>
  lines(await panel.getByRole('list', { name: 'Places' }).getByRole('listitem').allInnerTexts());

/** Raises one as it loads, and others from lines 5 and 6. It names its module as an unminified bundle does. */
const appCode = `//#region app/legacy.js
const debug = fixture.shelf.debug ?? (window.requirejs?.has('@ember/debug/lib/handlers') ? require('@ember/debug') : Ember);
const about = (id, url = 'https://guides.test/' + id) => ({ id, url, until: '9.0.0', for: 'shelf', since: { enabled: '1.0.0' } });
debug.deprecate('Booted the old way', false, about('shelf.boot'));
window.first = (id = 'shelf.sort', url) => debug.deprecate('Sort is going', false, about(id, url));
window.second = () => debug.deprecate('Sort is going', false, about('shelf.sort'));
window.harmless = () => debug.deprecate('Never shown', true, about('shelf.never'));
window.heard = 0;
const addHandler = debug.registerDeprecationHandler ?? debug.Debug?.registerDeprecationHandler;
window.silence = () => addHandler(() => void heard++);
`;

async function openWithCode(page: Page, app: App, trailer = '') {
  const headers = { 'content-type': 'text/javascript', 'cache-control': 'no-store' };
  app.mock('GET', '/old-ways.js', () => ({ headers, body: appCode + trailer }));
  const html = `<!doctype html><body>${app.scripts}<script type="module" src="/old-ways.js"></script>`;
  await openApp(page, { ...app, url: app.page('/old', html) });
}

async function openRecording(panel: Panel) {
  await panel.openTab('Deprecations');
  await panel.getByText('No deprecations since recording began').waitFor();
}

contract(
  'Deprecations',
  ({ test, build }) => {
    test.runIf(build.mode === 'production')(
      'a production build says that it has none',
      async ({ app, page, panel }) => {
        await openApp(page, app);
        await panel.openTab('Deprecations');
        await expect.poll(() => panel.view.innerText()).toContain('A production build has no deprecations');
      },
    );

    test.runIf(build.mode === 'development')(
      'they are counted by place, from the boot too',
      async ({ app, page, panel }) => {
        await openWithCode(page, app);
        await openRecording(panel);
        await page.evaluate('first(), first(), second(), harmless()');
        await expect.poll(() => rows(panel)).toEqual(['3 shelf.sort Sort is going 9.0.0 Guide']);
        await groups(panel).getByText('Sort is going').click();
        await expect
          .poll(() => places(panel))
          .toEqual([
            expect.stringMatching(/^app\/legacy.js \(old-ways.js:5:\d+\) 2 times$/),
            expect.stringMatching(/^app\/legacy.js \(old-ways.js:6:\d+\) 1 time$/),
          ]);

        await panel.getByRole('button', { name: 'Reload and record' }).click();
        await panel.search.fill('shelf.');
        await expect.poll(() => rows(panel)).toEqual(['1 shelf.boot Booted the old way 9.0.0 Guide']);
        if (build.traits.modules) {
          await page.evaluate('silence(), first(), first()');
          await expect.poll(() => rows(panel)).toContain('2 shelf.sort Sort is going 9.0.0 Guide');
          expect(await page.evaluate('heard')).toBe(2);
        }
        expect(await page.evaluate(`'deprecate' in {}`)).toBe(false);
      },
    );
  },
  { open: false },
);

onApp(
  '3.28',
  ({ test }) => {
    test('10,000 are grouped and bounded, the app hears each, and Stop leaves nothing', async ({
      app,
      page,
      panel,
    }) => {
      await openWithCode(page, app);
      await page.evaluate('silence()');
      await openRecording(panel);
      await page.evaluate(`for (let n = 0; n < 10000; n++) first(n < 600 ? 'shelf.kind-' + n : undefined)`);
      await panel.search.fill('shelf.sort');
      await expect.poll(() => rows(panel)).toEqual(['9,400 shelf.sort Sort is going 9.0.0 Guide']);
      await panel.getByText('101 oldest dropped').waitFor();
      await panel.getByRole('tab', { name: 'Deprecations (500)' }).waitFor();
      expect(await page.evaluate('heard')).toBe(10_000);

      await panel.getByRole('button', { name: 'Clear' }).click();
      await page.evaluate('first()');
      await expect.poll(() => rows(panel)).toEqual(['1 shelf.sort Sort is going 9.0.0 Guide']);
      await panel.getByRole('button', { name: 'Stop' }).click();
      const table = `require('@ember/debug/lib/handlers').HANDLERS`;
      await expect
        .poll(() => page.evaluate(`'value' in Object.getOwnPropertyDescriptor(${table}, 'deprecate')`))
        .toBe(true);
    });

    test('a source map is fetched only when a group is opened, and names its places', async ({
      app,
      page,
      panel,
      devtools,
    }) => {
      // Lines 5 and 6 come from lines 11 and 21 of the source.
      const map = { version: 3, sources: ['../app/routes/posts.js'], names: [], mappings: ';;;;AAUA;AAUA' };
      app.mock('GET', '/old-ways.js.map', () => ({ json: map }));
      await openWithCode(page, app, '//# sourceMappingURL=old-ways.js.map\n');
      await openRecording(panel);
      await page.evaluate('first(), second()');
      await groups(panel).waitFor();
      const fetches = () => app.requests.filter((request) => request === 'GET /old-ways.js').length;
      expect(fetches()).toBe(1);
      await groups(panel).getByText('Sort is going').click();
      await expect
        .poll(() => places(panel))
        .toEqual(['app/routes/posts.js:11:1 1 time', 'app/routes/posts.js:21:1 1 time']);
      expect(fetches()).toBe(2);

      await panel.getByRole('button', { name: 'Show stack' }).first().click();
      await panel.getByRole('button', { name: 'Log this stack' }).click();
      await expect.poll(() => page.evaluate('window.$E?.stack')).toContain('old-ways.js:5');
      if (browserName !== 'chromium') return;
      await panel.getByRole('button', { name: 'app/routes/posts.js:21:1' }).click();
      await devtools
        .chromium()
        .window.getByRole('tab', { name: /posts\.js|old-ways\.js/ })
        .first()
        .waitFor();
      await devtools.showPanel();
    });

    test('an inline source map names the place, which opens in the editor', async ({ app, page, panel }) => {
      const map = { version: 3, sources: ['app/routes/posts.ts'], names: [], mappings: ';;;;AAUA' };
      await openWithCode(
        page,
        app,
        `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`,
      );
      await panel.getByRole('button', { name: 'Settings', exact: true }).click();
      await panel.getByLabel('Editor URL').fill('vscode://file/shelf/{path}.js:{line}');
      await panel.getByRole('button', { name: 'Save' }).click();
      await openRecording(panel);
      await page.evaluate('first()');
      await groups(panel).getByText('Sort is going').click();
      await expect.poll(() => places(panel)).toEqual(['app/routes/posts.ts:11:1 1 time']);
      const link = panel.view.getByRole('link', { name: 'Open in editor' });
      expect(await link.getAttribute('href')).toBe('vscode://file/shelf/app/routes/posts.ts:11');
    });

    test('a column’s header sorts them, up and then down', async ({ app, page, panel }) => {
      await openWithCode(page, app);
      await openRecording(panel);
      await page.evaluate(`[...'aaccccccccccb'].forEach((id) => first(id))`);
      const order = async () => (await rows(panel)).map((row) => row.split(' ')[1]).join('');
      for (const [name, expected] of [
        ['Id', 'abc'],
        ['Id', 'cba'],
        ['Count', 'bac'],
        ['Count', 'cab'],
      ]) {
        await panel.view.getByRole('columnheader', { name, exact: true }).click();
        await expect.poll(order).toBe(expected);
      }
    });

    test('a map on another origin is left alone, and only a web address is a link', async ({
      app,
      page,
      panel,
      serve,
    }) => {
      const other = await serve.app('3.28');
      await openWithCode(page, app);
      // Named only from now on, or DevTools itself would fetch it.
      app.mock('GET', '/old-ways.js', () => ({
        body: `${appCode}//# sourceMappingURL=${other.origin}/far.map`,
      }));
      await openRecording(panel);
      await page.evaluate(`first('shelf.odd', 'javascript:void 0'), second()`);
      await groups(panel).getByText('shelf.odd').click();
      await panel.getByText('old-ways.js has no source map that could be read').waitFor();
      const links = await panel.view
        .getByRole('link')
        .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
      expect(links).toEqual(['https://guides.test/shelf.sort']);
      expect(other.requests).toEqual([]);
    });

    test('the export is a config that silences each of them', async ({ app, page, panel }) => {
      await openWithCode(page, app);
      await openRecording(panel);
      await page.evaluate(`first('shelf."quoted"'), second()`);
      await panel.getByText('2 deprecations').waitFor();
      const exported = await catchOutput(panel);
      await panel.getByRole('button', { name: 'Copy workflow config' }).click();
      await panel.getByText('Copied').waitFor();
      await panel.getByRole('button', { name: 'Save workflow config' }).click();
      await expect.poll(exported).toHaveLength(2);
      const [copied, saved] = await exported();
      expect(saved).toBe(copied);
      expect(copied).toContain(`setupDeprecationWorkflow({
  workflow: [
    { handler: "silence", matchId: "shelf.\\"quoted\\"" },
    { handler: "silence", matchId: "shelf.sort" },
  ],
});`);
    });
  },
  { open: false },
);

onApp('1.12', ({ test }) => {
  test('one with no id goes by its message, and its test runs once', async ({ page, panel }) => {
    await openRecording(panel);
    await page.evaluate(`window.asked = 0, Ember.deprecate('No id here', () => asked++ < 0)`);
    await expect.poll(() => rows(panel)).toEqual(['1 no id No id here']);
    expect(await page.evaluate('asked')).toBe(1);
    const exported = await catchOutput(panel);
    await panel.getByRole('button', { name: 'Copy workflow config' }).click();
    await expect
      .poll(exported)
      .toEqual([expect.stringMatching(/self\.deprecationWorkflow\.config = .*matchMessage: "No id here"/s)]);
  });
});
