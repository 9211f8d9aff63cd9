import browser from 'webextension-polyfill';
import { wereSitesForgotten } from '../extension/settings/inspected-sites.ts';
import { installContextMenu } from './context-menu.ts';
import { installProfiler } from './profiler.ts';
import { routePort, updateBootScripts } from './router.ts';
import { applyChosenSites } from './sites.ts';

browser.runtime.onConnect.addListener(routePort);
installContextMenu();
installProfiler();
// A panel may have closed while the worker was stopped.
void updateBootScripts();
browser.runtime.onInstalled.addListener(applyChosenSites);
browser.runtime.onStartup.addListener(applyChosenSites);
browser.storage.onChanged.addListener((changes) => {
  if ('settings' in changes || wereSitesForgotten(changes)) applyChosenSites();
});
