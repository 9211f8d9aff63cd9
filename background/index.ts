import browser from 'webextension-polyfill';
import { installContextMenu } from './context-menu.ts';
import { routePort } from './router.ts';
import { applyChosenSites } from './sites.ts';

browser.runtime.onConnect.addListener(routePort);
installContextMenu();
browser.runtime.onInstalled.addListener(applyChosenSites);
browser.runtime.onStartup.addListener(applyChosenSites);
browser.storage.onChanged.addListener((changes) => {
  if ('settings' in changes) applyChosenSites();
});
