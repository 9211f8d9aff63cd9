import browser, { type Menus, type Runtime, type Tabs } from 'webextension-polyfill';
import type { MenuClick } from '../extension/protocol/context-menu.ts';
import { type FromPanel, ports } from '../extension/protocol/transport.ts';

const id = 'inspect-component';
const tabsByPanel = new Map<Runtime.Port, number>();
let updates = Promise.resolve();

/** An extension cannot open DevTools, so the item shows only in a tab whose panel is open. */
async function updateItem(): Promise<void> {
  const active = await browser.tabs.query({ active: true });
  const inspected = new Set(tabsByPanel.values());
  await browser.contextMenus.removeAll();
  if (!active.some((tab) => tab.id !== undefined && inspected.has(tab.id))) return;
  browser.contextMenus.create({
    id,
    title: 'Inspect Ember component',
    contexts: ['page', 'frame', 'selection', 'link', 'editable', 'image', 'video', 'audio'],
  });
}

function update(): void {
  updates = updates.then(updateItem).catch(() => {});
  // Only while it matters, or every change of tab would wake the worker.
  if (tabsByPanel.size > 0) browser.tabs.onActivated.addListener(update);
  else browser.tabs.onActivated.removeListener(update);
}

function notePanel(port: Runtime.Port): void {
  if (port.name !== ports.panel || !port.sender?.url?.startsWith(browser.runtime.getURL(''))) return;
  port.onMessage.addListener((received) => {
    const message = received as FromPanel;
    if (!('tabId' in message) || tabsByPanel.has(port)) return;
    tabsByPanel.set(port, message.tabId);
    update();
  });
  port.onDisconnect.addListener(() => {
    tabsByPanel.delete(port);
    update();
  });
}

function passOn({ menuItemId }: Menus.OnClickData, tab: Tabs.Tab | undefined): void {
  if (menuItemId !== id || tab?.id === undefined) return;
  const click: MenuClick = { type: 'inspect-component', tabId: tab.id };
  // No page answers, which a browser may report as an error.
  browser.runtime.sendMessage(click).catch(() => {});
}

export function offerContextMenu(): void {
  browser.runtime.onConnect.addListener(notePanel);
  browser.contextMenus.onClicked.addListener(passOn);
  update();
}
