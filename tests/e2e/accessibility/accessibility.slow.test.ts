import axe from 'axe-core';
import { openModel, openRequests } from '../../support/ui/navigation.ts';
import { expect, onApp } from '../../support/index.ts';

const violations = `axe.run(document, { resultTypes: ['violations'] }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.slice(0, 2).map(({ html, failureSummary }) => [id, html.slice(0, 160), failureSummary].join(' '))))`;

/** Each of the Data tab's views, with the selector of something to click in it. */
const dataViews = [
  ['Model', '.model-details h2'],
  ['Diagram', '.model-node'],
  ['Requests', '.row .cell'],
  ['Records', '.record-id'],
];

onApp('3.28', ({ test }) => {
  test(
    'axe finds nothing in any tab, in either theme',
    { timeout: 240_000 },
    async ({ page, panel, devtools }) => {
      const found: Record<string, unknown> = {};
      async function check(view: string) {
        await expect.poll(() => panel.getByText('Loading…').count()).toBe(0);
        const list = await panel.evaluate<string[], never>(violations);
        if (list.length > 0) found[view] = list;
      }
      await panel.status.getByRole('button', { name: 'Container' }).waitFor();
      await panel.evaluate(axe.source);
      const tabs = (await panel.getByRole('tab').allInnerTexts()).map((name) =>
        name.replace(/\W*\d*\W*$/, ''),
      );
      for (const theme of ['light', 'dark'] as const) {
        await devtools.setTheme(theme);
        await expect.poll(() => panel.locator('html').getAttribute('data-theme')).toBe(theme);
        for (const tab of tabs) {
          await panel.openTab(tab);
          await panel.view.locator(':scope > *').first().waitFor({ state: 'attached' });
          const record = panel.view.getByRole('button', { name: 'Record', exact: true });
          if (theme === 'light' && ['Timeline', 'Promises', 'Performance'].includes(tab)) {
            await record.click();
            await page.evaluate(`fixture.visit('/posts/4').then(() => fixture.visit('/')).then(() => {})`);
          }
          await expect.poll(() => panel.getByText('Loading…').count()).toBe(0);
          if ((await panel.view.locator('.row').count()) > 0)
            await panel.view.locator('.row-scroller').last().press('Home');
          await check(`${tab}, ${theme}`);
        }
        await panel.openTab('Data');
        for (const [name, selector] of dataViews) {
          await panel.view.getByRole('button', { name, exact: true }).click();
          // A click on a model of the diagram would leave it.
          await panel.view.locator(selector).first()[name === 'Diagram' ? 'hover' : 'click']();
          await check(`${name}, ${theme}`);
        }
        await panel.keyboard.press('Control+k');
        await panel.getByRole('listbox', { name: 'Places' }).waitFor();
        await check(`Go to, ${theme}`);
        await panel.keyboard.press('Escape');
        await panel.getByRole('button', { name: 'Settings', exact: true }).click();
        await check(`Settings, ${theme}`);
      }
      expect(found).toEqual({});
    },
  );

  test('axe finds nothing in the popup or the options page', async ({ devtools }) => {
    const { context, page, extensionOrigin } = devtools.chromium();
    const own = await context.newPage();
    await page.bringToFront();
    for (const folder of ['extension/popup', 'panel/shell/settings']) {
      for (const colorScheme of ['light', 'dark'] as const) {
        await own.emulateMedia({ colorScheme });
        await own.goto(`${extensionOrigin}/${folder}/index.html`);
        await expect.poll(() => own.getByRole('button').count()).toBe(1);
        await own.evaluate(axe.source);
        expect(await own.evaluate(violations)).toEqual([]);
      }
    }
    await own.close();
  });

  test('the keyboard reaches every tab, also at 400 px, where the inspector is under the list', async ({
    panel,
    devtools,
  }) => {
    await panel.view.getByRole('treeitem').first().click();
    const tabs = await panel.getByRole('tab').count();
    await devtools.setWidth(400);
    await panel.getByRole('combobox', { name: 'More tabs' }).waitFor({ state: 'attached' });
    const [view, inspector] = [await panel.view.boundingBox(), await panel.inspector.boundingBox()];
    expect(inspector!.y).toBeGreaterThanOrEqual(view!.y + view!.height);
    const seen = new Set<string | null>();
    await panel.getByRole('tab', { selected: true }).focus();
    while (seen.size < tabs) {
      seen.add(await panel.view.getAttribute('aria-label'));
      await panel.keyboard.press('ArrowRight');
      if (seen.size < tabs)
        await expect.poll(async () => seen.has(await panel.view.getAttribute('aria-label'))).toBe(false);
      expect(await panel.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
    }
  });

  test('at 400 px no list but the records scrolls sideways', async ({ panel, devtools }) => {
    const tooWide = () =>
      panel.evaluate(`[...document.querySelectorAll('.row-scroller')]
        .filter((list) => list.scrollWidth > list.clientWidth).map((list) => list.ariaLabel)`);
    for (const tab of ['Routes', 'Container', 'Timeline', 'Deprecations', 'Promises', 'Data']) {
      await (tab === 'Data' ? openRequests(panel) : panel.openTab(tab));
      await panel.view.locator('.row-scroller').first().waitFor();
      await devtools.setWidth(400);
      await expect.poll(() => panel.evaluate('innerWidth')).toBeLessThanOrEqual(400);
      await expect.poll(tooWide, { message: tab }).toEqual([]);
      await devtools.setWidth(1200);
    }
  });

  test("each of a record's values is drawn inside its own cell", async ({ panel }) => {
    await openModel(panel, 'post');
    await panel.view.locator('.attribute-cell').first().waitFor();
    const overflowing =
      await panel.evaluate(`[...document.querySelectorAll('.attribute-cell')].filter((value) => {
      const [inner, outer] = [value, value.closest('.cell')].map((each) => each.getBoundingClientRect());
      return inner.left < outer.left || inner.right > outer.right;
    }).length`);
    expect(overflowing).toBe(0);
  });

  test('a list with the focus has a ring until a selected row shows the focus', async ({ panel }) => {
    const ringOf = (selector: string) =>
      panel.evaluate(`getComputedStyle(document.querySelector('${selector}:focus-visible')).outlineStyle`);
    await panel.openTab('Routes');
    const routes = panel.view.locator('.row-scroller');
    await panel.view.locator('.row').first().waitFor();
    await routes.press('x');
    expect(await ringOf('.row-scroller')).toBe('solid');
    await routes.press('Home');
    await expect.poll(() => ringOf('.row-scroller')).toBe('none');

    await openModel(panel, 'post');
    await panel.view.locator('.model-list').press('Home');
    await expect.poll(() => ringOf('.model-list')).toBe('none');
  });

  test('Alt folds a whole branch', async ({ panel }) => {
    const root = panel.view.getByRole('treeitem').first();
    await root.press('Alt+ArrowLeft');
    await expect.poll(() => panel.view.getByRole('treeitem').count()).toBe(1);
    await root.press('ArrowRight');
    await panel.view
      .getByRole('treeitem', { expanded: false })
      .filter({ hasText: /outlet\s*index/ })
      .waitFor();
  });

  test('the divider moves by keyboard, and is remembered', async ({ panel }) => {
    const divider = () => panel.getByRole('separator', { name: 'Resize the inspector' });
    const openInspector = () => panel.status.getByRole('button', { name: 'Application' }).click();
    await openInspector();
    await divider().press('ArrowLeft');
    await expect.poll(() => divider().getAttribute('aria-valuenow')).toBe('65');
    await panel.evaluate('void setTimeout(() => location.reload(), 0, (globalThis.isOld = true))');
    await expect.poll(() => panel.evaluate('globalThis.isOld').catch(() => true)).toBeUndefined();
    await openInspector();
    await expect.poll(() => divider().getAttribute('aria-valuenow')).toBe('65');
  });
});
