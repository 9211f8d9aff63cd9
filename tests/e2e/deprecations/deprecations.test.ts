import { serveDeprecatedCode } from '../../contract/deprecations/deprecated-code.ts';
import { expect, modernBuild, onApp, openApp, type Panel } from '../../support/index.ts';
import { button } from '../../support/ui/navigation.ts';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();
const groups = (panel: Panel) => panel.view.getByRole('row').filter({ has: panel.getByRole('gridcell') });
const rows = async (panel: Panel) => (await groups(panel).allInnerTexts()).map(oneLine);
const callSites = async (panel: Panel) =>
  (await panel.getByRole('list', { name: 'Places' }).getByRole('listitem').allInnerTexts()).map(oneLine);

async function openTabAndRecord(panel: Panel) {
  await panel.openTab('Deprecations');
  await panel.getByText('No deprecations since recording began').waitFor();
}

/** Collects the text that the panel copies or saves from now on, in place of saving it. */
async function captureExports(panel: Panel) {
  await panel.evaluate(`{
    window.exported = [];
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (file) => (exported.push(file.text()), 'blob:captured');
    addEventListener('copy', (event) => exported.push(event.clipboardData.getData('text/plain')));
  }`);
  return () => panel.evaluate<string[], undefined>('Promise.all(exported)');
}

onApp(modernBuild, ({ test }) => {
  test('a production build says that it has no deprecations', async ({ panel }) => {
    await panel.openTab('Deprecations');
    await expect.poll(() => panel.view.innerText()).toContain('A production build has no deprecations');
  });
});

onApp(
  '3.28',
  ({ test }) => {
    test('the user reads, exports, clears and sorts deprecations, then records the boot', async ({
      app,
      page,
      panel,
    }) => {
      await openApp(page, { ...app, url: serveDeprecatedCode(app) });
      await openTabAndRecord(panel);
      await page.evaluate(`first(), first(), second(), first('shelf."quoted"', 'javascript:void 0')`);
      await expect.poll(() => rows(panel)).toContain('3 shelf.sort Sort is going 9.0.0 Guide');
      await panel.getByText('4 deprecations').waitFor();
      await panel.getByRole('tab', { name: 'Deprecations (2)' }).waitFor();

      // Only an http or https URL becomes a link, in the list and in the details.
      await groups(panel).getByText('shelf."quoted"').click();
      await panel.getByText('old-ways.js has no source map that could be read').waitFor();
      const links = await panel.view
        .getByRole('link')
        .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
      expect(links).toEqual(['https://guides.test/shelf.sort']);

      await groups(panel).getByText('shelf.sort').click();
      await expect
        .poll(() => callSites(panel))
        .toEqual([
          expect.stringMatching(/^app\/legacy.js \(old-ways.js:5:\d+\) 2 times$/),
          expect.stringMatching(/^app\/legacy.js \(old-ways.js:6:\d+\) 1 time$/),
        ]);

      const exported = await captureExports(panel);
      await button(panel, 'Copy workflow config').click();
      await panel.getByText('Copied').waitFor();
      await button(panel, 'Save workflow config').click();
      await expect.poll(exported).toHaveLength(2);
      const [copied, saved] = await exported();
      expect(saved).toBe(copied);
      expect(copied).toContain(`setupDeprecationWorkflow({
  workflow: [
    { handler: "silence", matchId: "shelf.\\"quoted\\"" },
    { handler: "silence", matchId: "shelf.sort" },
  ],
});`);

      await button(panel, 'Clear').click();
      await expect.poll(() => rows(panel)).toEqual([]);
      await page.evaluate(`silence(), [...'aaccccccccccb'].forEach((id) => first(id))`);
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

      // This Ember's `deprecate` insists on an id, so those without one go straight to its handlers.
      await page.evaluate(`{
        const { invoke } = require('@ember/debug/lib/handlers');
        for (let n = 0; n < 500; n++) first('kind-' + n);
        for (let n = 0; n < 1000; n++) invoke('deprecate', 'Anonymous', false, {});
      }`);
      await panel.search.fill('Anonymous');
      await expect.poll(() => rows(panel)).toEqual(['1,000 no id Anonymous']);
      await panel.getByText('4 oldest dropped').waitFor();

      await button(panel, 'Reload and record').click();
      await panel.search.fill('shelf.');
      await expect.poll(() => rows(panel)).toEqual(['1 shelf.boot Booted the old way 9.0.0 Guide']);
    });

    test('an inline source map names the call site, which opens in the editor', async ({
      app,
      page,
      panel,
    }) => {
      const map = { version: 3, sources: ['app/routes/posts.ts'], names: [], mappings: ';;;;AAUA' };
      const trailer = `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
      await openApp(page, { ...app, url: serveDeprecatedCode(app, trailer) });
      await button(panel, 'Settings').click();
      await panel.getByLabel('Editor URL').fill('vscode://file/shelf/{path}.js:{line}');
      await panel.getByRole('button', { name: 'Save' }).click();
      await openTabAndRecord(panel);
      await page.evaluate('first()');
      await groups(panel).getByText('Sort is going').click();
      await expect.poll(() => callSites(panel)).toEqual(['app/routes/posts.ts:11:1 1 time']);
      const link = panel.view.getByRole('link', { name: 'Open in editor' });
      expect(await link.getAttribute('href')).toBe('vscode://file/shelf/app/routes/posts.ts:11');
    });

    test('a source map is fetched only when a group is selected, and its call sites open in Sources', async ({
      app,
      page,
      panel,
      devtools,
    }) => {
      // Lines 5 and 6 come from lines 11 and 21 of the source.
      const map = { version: 3, sources: ['../app/routes/posts.js'], names: [], mappings: ';;;;AAUA;AAUA' };
      app.mock('GET', '/old-ways.js.map', () => ({ json: map }));
      await openApp(page, {
        ...app,
        url: serveDeprecatedCode(app, '//# sourceMappingURL=old-ways.js.map\n'),
      });
      await openTabAndRecord(panel);
      await page.evaluate('first(), second()');
      await groups(panel).waitFor();
      const fetchCount = () => app.requests.filter((request) => request === 'GET /old-ways.js').length;
      expect(fetchCount()).toBe(1);
      await groups(panel).getByText('Sort is going').click();
      await expect
        .poll(() => callSites(panel))
        .toEqual(['app/routes/posts.js:11:1 1 time', 'app/routes/posts.js:21:1 1 time']);
      expect(fetchCount()).toBe(2);

      await button(panel, 'Show stack').first().click();
      await button(panel, 'Log this stack').click();
      await expect.poll(() => page.evaluate('window.$E?.stack')).toContain('old-ways.js:5');
      await panel.getByRole('button', { name: 'app/routes/posts.js:21:1' }).click();
      await devtools
        .chromium()
        .window.getByRole('tab', { name: /posts\.js|old-ways\.js/ })
        .first()
        .waitFor();
      await devtools.showPanel();
    });
  },
  { open: false },
);
