import browser, { type Menus, type Runtime, type Tabs } from 'webextension-polyfill';
import type { MenuClick } from '../extension/protocol/context-menu.ts';
import { saveRightClickMessage, ports } from '../extension/protocol/transport.ts';
import { logUnlessExpected } from './errors.ts';
import { runsEmber } from './toolbar.ts';

const itemId = 'inspect-component';
const inspectedTabIds = new Map<Runtime.Port, number>();
let pendingUpdates = Promise.resolve();

/** An extension cannot open DevTools, so the menu item shows only in a tab where DevTools is open. */
async function updateItem(): Promise<void> {
  const active = await browser.tabs.query({ active: true });
  const inspected = [...inspectedTabIds.values()].filter((tabId) => active.some((tab) => tab.id === tabId));
  const shouldShow = (await Promise.all(inspected.map(runsEmber))).includes(true);
  await browser.contextMenus.removeAll();
  if (!shouldShow) return;
  browser.contextMenus.create({
    id: itemId,
    title: 'Inspect Ember component',
    contexts: ['page', 'frame', 'selection', 'link', 'editable', 'image', 'video', 'audio'],
  });
}

function queueUpdate(): void {
  pendingUpdates = pendingUpdates.then(updateItem).catch(logUnlessExpected);
  // The listener is added only while DevTools is open, because every tab switch would otherwise wake the worker.
  if (inspectedTabIds.size > 0) browser.tabs.onActivated.addListener(queueUpdate);
  else browser.tabs.onActivated.removeListener(queueUpdate);
}

function handleConnection(port: Runtime.Port): void {
  // A frame connects when it has found Ember.
  if (port.name === ports.frame && inspectedTabIds.size > 0) queueUpdate();
  if (port.name !== ports.devtools || !port.sender?.url?.startsWith(browser.runtime.getURL(''))) return;
  port.onMessage.addListener((tabId) => {
    inspectedTabIds.set(port, tabId as number);
    queueUpdate();
  });
  port.onDisconnect.addListener(() => {
    inspectedTabIds.delete(port);
    queueUpdate();
  });
}

async function forwardClick(
  { menuItemId, frameId }: Menus.OnClickData,
  tab: Tabs.Tab | undefined,
): Promise<void> {
  if (menuItemId !== itemId || tab?.id === undefined) return;
  const click: MenuClick = { type: 'inspect-component', tabId: tab.id };
  await browser.tabs.sendMessage(tab.id, saveRightClickMessage, { frameId }).catch(logUnlessExpected);
  await browser.runtime.sendMessage(click).catch(logUnlessExpected);
}

export function installContextMenu(): void {
  browser.runtime.onConnect.addListener(handleConnection);
  browser.contextMenus.onClicked.addListener((click, tab) => void forwardClick(click, tab));
  queueUpdate();
}
