import browser from 'webextension-polyfill';

/** The browser puts the grey icon back when the tab navigates. */
export function lightUp(tabId: number): void {
  const { 16: small = '', 32: large = '' } = browser.runtime.getManifest().icons ?? {};
  const path = { 16: browser.runtime.getURL(small), 32: browser.runtime.getURL(large) };
  void Promise.allSettled([
    browser.action.setIcon({ tabId, path }),
    browser.action.setTitle({ tabId, title: 'Emberscope: this page runs Ember' }),
  ]);
}
