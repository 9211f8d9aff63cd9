import { expect, onApp } from '../../support/index.ts';

onApp('3.28', ({ test }) => {
  test('the toolbar icon lights up, and its popup names the app', async ({ panel, devtools }) => {
    const { context, page, extensionOrigin } = devtools.chromium();
    const title = 'chrome.action.getTitle({ tabId: chrome.devtools.inspectedWindow.tabId })';
    await expect.poll(() => panel.evaluate(title)).toBe('Emberscope: this page runs Ember');
    // The popup's page describes the active tab, so opening it in a background tab has the same effect.
    const popup = await context.newPage();
    await page.bringToFront();
    await popup.goto(`${extensionOrigin}/extension/popup/index.html`);
    await expect
      .poll(() => popup.locator('body').innerText())
      .toMatch(/shelf Ember 3\.28\.\d+ · development.*open DevTools/s);
    await popup.close();
    await page.goto('about:blank');
    await expect.poll(() => panel.evaluate(title)).toBe('Emberscope');
  });
});
