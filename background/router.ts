import browser, { type Runtime } from 'webextension-polyfill';
import {
  consumeLastError,
  type FromPanel,
  type FromRelay,
  ports,
  type ToPanel,
  type ToRelay,
} from '../extension/protocol/transport.ts';
import { injectAgent, detectEmber } from './injection.ts';
import { markTabAsEmber } from './toolbar.ts';

interface Panel {
  port: Runtime.Port;
  /** The ports of the tab's frames, by channel id. */
  channels: Map<number, Runtime.Port>;
}

/** The open panels by tab id. A restart of the worker loses this map, and each panel then attaches again. */
const panels = new Map<number, Panel>();
let lastChannelId = 0;

function post(port: Runtime.Port | undefined, message: ToPanel | ToRelay): void {
  try {
    port?.postMessage(message);
  } catch {
    // The port has just closed, and its disconnect event will clean up.
  }
}

function detach(tabId: number, panel: Panel): void {
  if (panels.get(tabId) === panel) panels.delete(tabId);
  for (const frame of panel.channels.values()) post(frame, { type: 'close' });
  panel.channels.clear();
}

function acceptPanel(port: Runtime.Port): void {
  const panel: Panel = { port, channels: new Map() };
  let tabId: number | undefined;
  port.onMessage.addListener((received) => {
    const message = received as FromPanel;
    if (message.type === 'text')
      return post(panel.channels.get(message.channelId), { type: 'text', text: message.text });
    const previous = panels.get(message.tabId);
    if (previous && previous !== panel) detach(message.tabId, previous);
    panels.set(message.tabId, panel);
    void detectEmber(message.tabId, previous !== panel);
    tabId = message.tabId;
  });
  port.onDisconnect.addListener(() => {
    if (tabId !== undefined) detach(tabId, panel);
  });
}

function acceptFrame(port: Runtime.Port, tabId: number, frameId: number): void {
  markTabAsEmber(tabId);
  const panel = panels.get(tabId);
  if (!panel) return port.disconnect();
  const channelId = ++lastChannelId;
  let isInjected = false;
  panel.channels.set(channelId, port);

  port.onMessage.addListener((received) => {
    const message = received as FromRelay;
    if (message.type !== 'inject') return post(panel.port, { ...message, channelId });
    if (isInjected) return;
    isInjected = true;
    void injectAgent(tabId, frameId).then(() => post(port, { type: 'open' }));
  });
  port.onDisconnect.addListener(() => {
    consumeLastError(browser.runtime);
    panel.channels.delete(channelId);
    post(panel.port, { type: 'disconnected', channelId });
  });
  post(panel.port, { type: 'connected', channelId, frameId, url: port.sender?.url ?? '' });
  post(port, { type: 'open' });
}

/** Pairs a tab's frames with its panel. The sender's identity comes from the browser, never from a message. */
export function routePort(port: Runtime.Port): void {
  const { tab, frameId, url } = port.sender ?? {};
  const isOurs = url?.startsWith(browser.runtime.getURL(''));
  if (port.name === ports.panel && isOurs) acceptPanel(port);
  else if (port.name === ports.frame && tab?.id !== undefined) acceptFrame(port, tab.id, frameId ?? 0);
  else if (port.name !== ports.devtools || !isOurs) port.disconnect();
}
