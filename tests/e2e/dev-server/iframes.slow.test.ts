import { expect, onApp, type Panel } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';
import { appLabels, appSelector } from '../app-detection/steps.ts';

async function revealSideNote(panel: Panel) {
  const tree = viewTreeOf(panel);
  await tree.select('side-note');
  await tree.selected.getByRole('button', { name: 'Reveal in Elements' }).click();
}

onApp(
  '3.28',
  ({ test }) => {
    for (const [where, host] of [
      ['its own origin', '127.0.0.1'],
      ['another site', 'localhost'],
    ]) {
      test(`Elements and Sources open for the second of two iframes from ${where}, after both changed their URL`, async ({
        page,
        panel,
        app,
        devtools,
      }) => {
        const iframe = `<iframe src="${app.url.replace('127.0.0.1', host)}"></iframe>`;
        await page.goto(app.page('/outer', iframe + iframe));
        await expect.poll(async () => new Set(await appLabels(panel)).size).toBe(2);
        const { page: chromiumPage, window } = devtools.chromium();
        for (const [index, frame] of chromiumPage.mainFrame().childFrames().entries()) {
          await frame
            .locator('aside')
            .evaluate((aside, name) => aside.setAttribute('title', name), `frame-${index}`);
          // DevTools tells two cross-site frames apart only by their URLs, so those get different ones.
          const query = host === 'localhost' ? `moved-${index}` : 'moved';
          await frame.evaluate(`history.pushState(null, '', '/?${query}#here')`);
        }
        const revealed = new Set<string | undefined>();
        for (const index of [0, 1]) {
          await appSelector(panel).selectOption({ index });
          await revealSideNote(panel);
          const selected = window.locator('.elements-tree-outline li.selected');
          const name = async () => /frame-\d/.exec(await selected.innerText())?.[0];
          await expect
            .poll(async () => revealed.add(await name()).delete(undefined) || revealed.size)
            .toBe(index + 1);
          await devtools.showPanel();
        }

        await viewTreeOf(panel).select('x-counter');
        await inspectorOf(panel).row('count').waitFor();
        await panel.inspector.getByRole('button', { name: 'Go to source' }).click();
        await window.getByRole('tab', { name: /^(shelf|app)\.js/, selected: true }).waitFor();
        await devtools.showPanel();
        expect(await panel.getByRole('alert').allInnerTexts()).toEqual([]);

        // An iframe of the page's own site gets its agent back before its own scripts. Another site's may miss the boot.
        if (host === 'localhost') return;
        await page.reload();
        await panel.openTab('Problems');
        await expect.poll(async () => (await appLabels(panel)).length).toBe(2);
        for (const index of [0, 1]) {
          await appSelector(panel).selectOption({ index });
          await panel.view
            .getByRole('list', { name: 'Checked', exact: true })
            .getByText('Route hooks')
            .waitFor();
        }
      });
    }

    test('a failure does not outlive a transition or a reload', async ({ page, panel, app }) => {
      await page.goto(app.url);
      await panel.evaluate(
        `void (chrome.devtools.inspectedWindow.eval = () => { throw new Error('Refused'); })`,
      );
      for (const navigate of [() => page.reload(), () => page.evaluate(`fixture.visit('/about')`)]) {
        await revealSideNote(panel);
        await panel.getByRole('alert').getByText('DevTools could not reach the page.').waitFor();
        await navigate();
        await panel.getByRole('alert').waitFor({ state: 'detached' });
      }
    });
  },
  { open: false },
);
