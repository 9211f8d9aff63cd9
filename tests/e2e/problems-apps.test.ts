import { record, settledFindings } from './problems/panel.ts';
import { expect, onApp } from '../support/index.ts';

/** The links to follow while recording, and the findings that are true of each app. */
const apps: Record<string, { links: string[]; found: string[] }> = {
  todomvc: { links: ['#/active', '#/completed'], found: [] },
  // It declares a `resizeService` that `inject` fills under another name.
  'ghost-0.7': { links: ['/ghost/team/'], found: [] },
  // Its router nests `/*query` in `/*sub`. It also has `hasMany('post-revisions')`, in the plural, which is sound.
  'ghost-5': {
    links: ['#/tags/', '#/pages/'],
    found: [
      'No URL reaches the route explore.explore-sub.explore-query: explore.explore-sub.index takes /explore/*sub/*query',
    ],
  },
  'lint-to-the-future': { links: [], found: [] },
};

for (const [name, { links, found }] of Object.entries(apps)) {
  onApp(name, ({ test }) => {
    test('Problems raises no false alarm', async ({ page, panel }) => {
      await record(panel);
      for (const href of links) {
        await page.evaluate(`document.querySelector('a[href="${href}"]').click()`);
        await expect.poll(() => page.evaluate('location.href')).toContain(href.replace(/\/$/, ''));
      }
      expect(await settledFindings(panel)).toEqual(found);
    });
  });
}
