import { expect, onApp, type Page, type Panel } from '../../support/index.ts';
import type { DevTools } from '../../support/session.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';

/** A driver cannot open the browser's own menu, so these steps go through the background worker. */
async function contextMenuOf(page: Page, panel: Panel, devtools: DevTools) {
  const { context, extensionOrigin } = devtools.chromium();
  const tabId = await panel.evaluate<number, never>('chrome.devtools.inspectedWindow.tabId');
  const worker = context.serviceWorkers().find((each) => each.url().startsWith(extensionOrigin))!;
  return {
    // Updating a menu item fails unless the item exists.
    hasItem: () =>
      worker.evaluate(`chrome.contextMenus.update('inspect-component', {}).then(() => true, () => false)`),
    async inspect(selector: string) {
      await page.locator(selector).click({ button: 'right' });
      await worker.evaluate(
        `chrome.contextMenus.onClicked.dispatch({ menuItemId: 'inspect-component' }, { id: ${tabId} })`,
      );
    },
  };
}

onApp('3.28', ({ test }) => {
  test('the context menu and Elements select a component, and a row reveals its element', async ({
    page,
    panel,
    devtools,
  }) => {
    const [tree, menu] = [viewTreeOf(panel), await contextMenuOf(page, panel, devtools)];
    await panel.openTab('Routes');
    await expect.poll(menu.hasItem).toBe(true);
    await menu.inspect('.badge');
    await expect.poll(() => tree.selected.innerText()).toContain('<NameBadge>');

    const { window } = devtools.chromium();
    await tree.select('side-note');
    await tree.selected.getByRole('button', { name: 'Reveal in Elements' }).click();
    await expect
      .poll(() => window.locator('.elements-tree-outline li.selected').innerText())
      .toMatch(/<aside/);
    await window.locator('.elements-tree-outline li', { hasText: 'second-root' }).first().click();
    await devtools.showPanel();
    await expect.poll(() => tree.selected.innerText()).toContain('<TwoRoots>');
    // Otherwise Elements would select the same node in the next test's page.
    await devtools.reopen();
  });

  test('a choice that was made before the panel first showed is applied when it shows', async ({
    page,
    panel,
    devtools,
  }) => {
    const menu = await contextMenuOf(page, panel, devtools);
    const selected = () => viewTreeOf(panel).selected.innerText();

    await devtools.closeDevTools();
    await expect.poll(menu.hasItem).toBe(false);
    await devtools.reopen({ showPanel: false });
    await expect.poll(menu.hasItem).toBe(true);
    await menu.inspect('.badge');
    await devtools.showPanel();
    await expect.poll(selected).toContain('<NameBadge>');

    await devtools.reopen({ showPanel: false });
    await expect.poll(menu.hasItem).toBe(true);
    const { window, extensionOrigin } = devtools.chromium();
    const devtoolsPage = window.frames().find((frame) => frame.url().startsWith(extensionOrigin))!;
    await devtoolsPage.evaluate(
      `chrome.devtools.inspectedWindow.eval('inspect(document.querySelector("aside"))')`,
    );
    await window.locator('.elements-tree-outline li.selected', { hasText: 'side-note' }).waitFor();
    await devtools.showPanel();
    await expect.poll(selected).toContain('<SideNote>');

    await page.goto('about:blank');
    await expect.poll(menu.hasItem).toBe(false);
    await devtools.reopen();
  });
});
