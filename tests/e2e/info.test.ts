import { browserName, contract, expect, minorOf, onApp, openApp, type Panel } from '../support/index.ts';

async function facts(panel: Panel, title: string) {
  const texts = await panel.view.getByRole('table', { name: title }).getByRole('row').allInnerTexts();
  return texts.map((text) => text.replace(/\s+/g, ' ').trim());
}

contract('Info', ({ test, build }) => {
  test('it names the version, the libraries and what works here', async ({ app, panel }) => {
    const isVite = build.era === 'vite';
    const requests = app.requests.length;
    await panel.openTab('Info');
    if (isVite && browserName === 'firefox') await panel.getByRole('button', { name: 'Fetch them' }).click();
    await expect
      .poll(() => facts(panel, 'Application'))
      .toEqual(
        expect.arrayContaining([expect.stringContaining(`Ember ${minorOf(build)}`), `Build ${build.mode}`]),
      );
    if (browserName === 'chromium') expect(app.requests.slice(requests)).toEqual([]);

    const libraries = await facts(panel, 'Libraries');
    expect(libraries).toContainEqual(expect.stringContaining(`Ember ${minorOf(build)}`));
    if (isVite && build.traits.store)
      expect(libraries).toContainEqual(expect.stringMatching(/^@warp-drive\/[\w-]+ \d+\.\d+\.\d+$/));

    const deprecations = build.mode === 'production' ? 'no A production build' : isVite ? 'partly' : 'yes';
    expect(await facts(panel, 'Supported here')).toEqual(
      expect.arrayContaining([
        'Routes yes',
        'Promises yes',
        expect.stringContaining(build.traits.store ? 'Data yes' : 'Data no The app has not created'),
        expect.stringContaining(`Deprecations ${deprecations}`),
      ]),
    );
    if (build.traits.tracked)
      expect(await facts(panel, 'Optional features')).toContain('default-async-observers on');
  });
});

onApp(
  '2.18',
  ({ test }) => {
    test('secrets are masked until shown, and always in the report', async ({ app, page, panel }) => {
      const config = {
        environment: '<b>staging</b>',
        auth: { enabled: true, clientId: 'hidden-1' },
        APP: { stripeKey: 'hidden-2', api: 'https://ada:hidden-3@api.test/?token=hidden-4&page=2' },
      };
      const meta = `<meta name="shelf/config/environment" content="${encodeURIComponent(JSON.stringify(config))}">`;
      await openApp(page, {
        ...app,
        url: app.page('/configured', `<!doctype html>${meta}<body>${app.scripts}`),
      });
      await panel.openTab('Info');
      await expect
        .poll(() => facts(panel, 'Config'))
        .toEqual([
          'environment "<b>staging</b>"',
          'auth.enabled true',
          'auth.clientId ••••••',
          'APP.stripeKey ••••••',
          'APP.api "https://••••••@api.test/?token=••••••&page=2"',
        ]);
      expect(await facts(panel, 'EmberENV')).toContain('EXTEND_PROTOTYPES.Array false');

      await panel.getByRole('checkbox', { name: 'Show secrets' }).check();
      await panel.search.fill('stripe key');
      await expect.poll(() => facts(panel, 'Config')).toEqual(['APP.stripeKey "hidden-2"']);
      await panel.evaluate(
        `addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/plain')))`,
      );
      await panel.getByRole('button', { name: 'Copy report' }).click();
      await panel.getByText('Copied').waitFor();
      const report = await panel.evaluate('window.copied');
      expect(report).toMatch(
        /^Emberscope [\d.]+ report, format 1\n.*Ember: 2\.18\.2.*Ember Data.*APP\.stripeKey: •/s,
      );
      expect(report).not.toContain('hidden');
    });
  },
  { open: false },
);
