// The contract tests assert each build's facts. This story shows that the panel draws them on each era and browser.
import { builds } from '../../apps/index.ts';
import { expect, type Locator, onApp } from '../../support/index.ts';
import { selectBuilds } from '../../support/select-builds.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import {
  button,
  openDataView,
  openModel,
  openRequests,
  recordIds,
  startRecording,
} from '../../support/ui/navigation.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

const oneOfEachEra = selectBuilds(builds, 'eras');

const expectText = (locator: Locator, text: RegExp) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ')).toMatch(text);

for (const build of selectBuilds(builds, process.env.BUILDS).filter((each) => oneOfEachEra.includes(each))) {
  onApp(build.name, ({ test }) => {
    test('a developer picks a component, edits it, and follows a record through every tab', async ({
      page,
      panel,
    }) => {
      const [tree, inspector] = [viewTreeOf(panel), inspectorOf(panel)];
      await expectText(panel.status, new RegExp(`${build.mode} · /`));

      await tree.named('x-counter').waitFor();
      await tree.pick.click();
      await expect
        .poll(async () => {
          // The picker starts a moment after the click, and selects whatever the pointer is over.
          await page.locator('.counter .count').hover({ force: true });
          await page.locator('.counter .step').hover({ force: true });
          return page.locator('emberscope-overlay').count();
        })
        .toBe(1);
      await page.locator('.counter .count').click({ force: true });
      await expectText(tree.selected, /x-?counter/i);
      await inspector.edit('count', '7');
      await expectText(page.locator('.count'), /^7$/);
      await inspector.send();
      await expect.poll(() => page.evaluate('window.$E === fixture.counter')).toBe(true);

      await startRecording(panel, 'Promises');
      await startRecording(panel, 'Performance');
      await startRecording(panel, 'Timeline');
      await openRequests(panel);
      await page.evaluate(`fixture.visit('/posts/4')`);
      await expectText(panel.view.getByRole('row'), /post 4.*\/api\/posts\/4/);

      await openDataView(panel, 'Records');
      await openModel(panel, 'post');
      await expect.poll(async () => (await recordIds(panel)).sort()).toEqual(['1', '2', '3', '4']);
      await panel.view.getByRole('row').filter({ hasText: 'From the server' }).locator('.record-id').click();
      await expectText(inspector.row('title').first(), /"From the server"/);
      await openDataView(panel, 'Model');
      await expectText(panel.view, /title.*author/);

      await panel.openTab('Routes');
      await expectText(panel.view.locator('[aria-current]'), /application.*posts.*\/posts\/:post_id/);
      await panel.openTab('Container');
      await panel.search.fill('service:session');
      await expectText(panel.view.getByRole('treeitem'), /session instantiated/);
      await panel.openTab('Performance');
      await panel.view.getByRole('option').first().waitFor();
      await panel.openTab('Promises');
      await expectText(panel.view.getByRole('treeitem'), /fulfilled/);
      await panel.openTab('Problems');
      await expectText(panel.view, /No problems found/);
      await panel.openTab('Deprecations');
      await expectText(
        panel.view,
        build.mode === 'production' ? /A production build has no/ : /No deprecations since/,
      );
      await panel.openTab('Info');
      await expectText(panel.view, new RegExp(`Build ${build.mode}`));

      await panel.openTab('Timeline');
      await expectText(panel.view.getByRole('treeitem').first(), /index.*posts\.post/);
      await page.evaluate('window.isBeforeReload = true');
      await button(panel, 'Reload and record').click();
      await expect.poll(() => page.evaluate('window.isBeforeReload').catch(() => true)).toBeUndefined();
      await expectText(panel.view.getByRole('treeitem'), /application/);
      await button(panel, 'Stop').waitFor();
    });
  });
}
