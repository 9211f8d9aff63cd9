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

/** The toolbar button's title changes when a tab runs Ember. Unlike a variable, it survives a restart of the worker. */
export async function runsEmber(tabId: number): Promise<boolean> {
  return (await browser.action.getTitle({ tabId })) !== (await browser.action.getTitle({}));
}
