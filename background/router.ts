import browser, { type Runtime } from 'webextension-polyfill';
import { profilerPort } from '../extension/protocol/profiler.ts';
import {
  consumeLastError,
  type FromPanel,
  type FromRelay,
  ports,
  type ToPanel,
  type ToRelay,
} from '../extension/protocol/transport.ts';
import { hostPatternOf, setBootPatterns } from './boot-scripts.ts';
import { injectAgent, detectEmber } from './injection.ts';
import { markSiteAsInspected } from './sites.ts';
import { markTabAsEmber } from './toolbar.ts';

interface Panel {
  port: Runtime.Port;
  /** The ports of the tab's frames, by channel id. */
  channels: Map<number, Runtime.Port>;
  /** The hosts of the frames that have connected. Their next pages get the agent from the start. */
  hostPatterns: Set<string>;
}

/** A page can add any number of frames. */
const maxHostsPerPanel = 20;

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

export function updateBootScripts(): Promise<void> {
  return setBootPatterns([...panels.values()].flatMap(({ hostPatterns }) => [...hostPatterns]));
}

function detach(tabId: number, panel: Panel): void {
  if (panels.get(tabId) === panel) panels.delete(tabId);
  for (const frame of panel.channels.values()) post(frame, { type: 'close' });
  panel.channels.clear();
  void updateBootScripts();
}

function acceptPanel(port: Runtime.Port): void {
  const panel: Panel = { port, channels: new Map(), hostPatterns: new Set() };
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
  if (port.name === ports.frame) markTabAsEmber(tabId);
  const panel = panels.get(tabId);
  if (!panel) return port.disconnect();
  const channelId = ++lastChannelId;
  let isInjected = false;
  panel.channels.set(channelId, port);
  const pattern = hostPatternOf(port.sender?.url ?? '');
  const isNewHost = pattern && !panel.hostPatterns.has(pattern) && panel.hostPatterns.size < maxHostsPerPanel;
  if (isNewHost) panel.hostPatterns.add(pattern);
  // A private window must leave no record of the sites that it visited.
  const isRemembered = isNewHost && port.name === ports.frame && !port.sender?.tab?.incognito;
  const registration = Promise.all([
    isNewHost ? updateBootScripts() : Promise.resolve(),
    isRemembered ? markSiteAsInspected(pattern) : Promise.resolve(),
  ]);

  port.onMessage.addListener((received) => {
    const message = received as FromRelay;
    if (message.type !== 'inject') return post(panel.port, { ...message, channelId });
    if (isInjected) return;
    isInjected = true;
    // The app shows only once a reload would find the agent in place.
    void Promise.all([injectAgent(tabId, frameId), registration]).then(() => post(port, { type: 'open' }));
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
  const isFrame = port.name === ports.frame || port.name === ports.waiting;
  if (port.name === ports.panel && isOurs) acceptPanel(port);
  else if (isFrame && tab?.id !== undefined) acceptFrame(port, tab.id, frameId ?? 0);
  else if (![ports.devtools, profilerPort].includes(port.name) || !isOurs) port.disconnect();
}
