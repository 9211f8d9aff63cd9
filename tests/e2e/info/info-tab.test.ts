import { configMetaTag, maskedConfig } from '../../contract/info/facts.ts';
import { expect, modernBuild, onApp, openApp } from '../../support/index.ts';
import { copyReport } from './copy-report.ts';

onApp(
  modernBuild,
  ({ test }) => {
    test('Info finds the version in the scripts, and masks secrets until they are shown and always in the report', async ({
      app,
      page,
      panel,
    }) => {
      async function facts(title: string) {
        const texts = await panel.view.getByRole('table', { name: title }).getByRole('row').allInnerTexts();
        return texts.map((text) => text.replace(/\s+/g, ' ').trim());
      }
      const versionAndBuild = expect.arrayContaining([
        expect.stringContaining('Ember 7.4.'),
        'Build production',
      ]);

      await openApp(page, {
        ...app,
        url: app.page('/configured', `<!doctype html>${configMetaTag}<body>${app.scripts}`),
      });
      const requests = [...app.requests];
      await panel.openTab('Info');
      await expect.poll(() => facts('Application')).toEqual(versionAndBuild);
      expect(app.requests).toEqual(requests);
      expect(await facts('Supported here')).toEqual(
        expect.arrayContaining(['Routes yes', 'Deprecations no A production build has no deprecations.']),
      );
      expect(await facts('Config')).toEqual(maskedConfig);

      await panel.getByRole('checkbox', { name: 'Show secrets' }).check();
      await panel.search.fill('stripe key');
      await expect.poll(() => facts('Config')).toEqual(['APP.stripeKey "hidden-2"']);
      const report = await copyReport(panel);
      expect(report).toMatch(
        /^Emberscope [\d.]+ report, format 1\n.*Ember: 7\.4\..*@warp-drive.*APP\.stripeKey: •/s,
      );
      expect(report).not.toMatch(/hidden|Errors in Emberscope/);
      await panel.search.fill('');

      // Firefox has no `getResources`, so there the user must ask the page to fetch its scripts.
      await panel.evaluate('void (chrome.devtools.inspectedWindow.getResources = undefined)');
      await page.reload();
      await panel.getByRole('button', { name: 'Fetch them' }).click();
      await expect.poll(() => facts('Application')).toEqual(versionAndBuild);
    });
  },
  { open: false },
);
