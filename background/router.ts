import browser, { type Runtime } from 'webextension-polyfill';
import {
  consumeLastError,
  type FromPanel,
  type FromRelay,
  ports,
  type ToPanel,
  type ToRelay,
} from '../extension/protocol/transport.ts';
import { injectAgent, wakeFrames } from './scripts.ts';
import { lightUp } from './toolbar.ts';

interface Panel {
  port: Runtime.Port;
  lines: Map<number, Runtime.Port>;
}

/** By tab. A restart loses this, and each panel then attaches again. */
const panels = new Map<number, Panel>();
let lastLine = 0;

function post(port: Runtime.Port | undefined, message: ToPanel | ToRelay): void {
  try {
    port?.postMessage(message);
  } catch {
    // It has just closed, and its disconnect event is on the way.
  }
}

function detach(tabId: number, panel: Panel): void {
  if (panels.get(tabId) === panel) panels.delete(tabId);
  for (const frame of panel.lines.values()) post(frame, { type: 'close' });
  panel.lines.clear();
}

function acceptPanel(port: Runtime.Port): void {
  const panel: Panel = { port, lines: new Map() };
  let tabId: number | undefined;
  port.onMessage.addListener((received) => {
    const message = received as FromPanel;
    if (message.type === 'text')
      return post(panel.lines.get(message.line), { type: 'text', text: message.text });
    const previous = panels.get(message.tabId);
    if (previous && previous !== panel) detach(message.tabId, previous);
    panels.set(message.tabId, panel);
    void wakeFrames(message.tabId, previous !== panel);
    tabId = message.tabId;
  });
  port.onDisconnect.addListener(() => {
    if (tabId !== undefined) detach(tabId, panel);
  });
}

function acceptFrame(port: Runtime.Port, tabId: number, frameId: number): void {
  lightUp(tabId);
  const panel = panels.get(tabId);
  if (!panel) return port.disconnect();
  const line = ++lastLine;
  let injected = false;
  panel.lines.set(line, port);

  port.onMessage.addListener((received) => {
    const message = received as FromRelay;
    if (message.type !== 'inject') return post(panel.port, { ...message, line });
    if (injected) return;
    injected = true;
    void injectAgent(tabId, frameId).then(() => post(port, { type: 'open' }));
  });
  port.onDisconnect.addListener(() => {
    consumeLastError(browser.runtime);
    panel.lines.delete(line);
    post(panel.port, { type: 'left', line });
  });
  post(panel.port, { type: 'joined', line, frameId, url: port.sender?.url ?? '' });
  post(port, { type: 'open' });
}

/** Pairs a tab's frames with its panel. The browser, not the message, says who is calling. */
export function routePort(port: Runtime.Port): void {
  const { tab, frameId, url } = port.sender ?? {};
  const isOurs = url?.startsWith(browser.runtime.getURL(''));
  if (port.name === ports.panel && isOurs) acceptPanel(port);
  else if (port.name === ports.frame && tab?.id !== undefined) acceptFrame(port, tab.id, frameId ?? 0);
  else if (port.name !== ports.devtools || !isOurs) port.disconnect();
}
