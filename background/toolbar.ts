import browser from 'webextension-polyfill';
import { logUnlessExpected } from './errors.ts';

const toolbarSizes = [16, 24, 32, 64];

/** Gives a tab the coloured toolbar icon. The browser restores the grey one when the tab navigates. */
export function markTabAsEmber(tabId: number): void {
  const { icons = {} } = browser.runtime.getManifest();
  const path = Object.fromEntries(
    toolbarSizes.map((size) => [size, browser.runtime.getURL(icons[size] ?? '')]),
  );
  Promise.all([
    browser.action.setIcon({ tabId, path }),
    browser.action.setTitle({ tabId, title: 'Emberscope: this page runs Ember' }),
  ]).catch(logUnlessExpected);
}
