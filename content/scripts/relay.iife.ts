// The relay passes text between the agent and the background worker. It sends nothing until the frame has Ember, or an
// agent that waits for it.
import type { Browser, Runtime } from 'webextension-polyfill';
import { createRateLimiter } from '../../extension/protocol/rate-limiter.ts';
import { dispatchCancelable, detailOf, events } from '../../extension/protocol/events.ts';
import { removeHandovers } from '../../extension/protocol/handover.ts';
import {
  consumeLastError,
  type FromRelay,
  saveRightClickMessage,
  ports,
  type ToRelay,
  detectEmberMessage,
} from '../../extension/protocol/transport.ts';

// The polyfill is larger than all the code that we run in every page, and ports work the same in every browser.
declare const chrome: Pick<Browser, 'runtime'>;

/** The isolated world's own global, which the page cannot see. */
const world = globalThis as { emberscopeRelay?: () => boolean };

/** A flood of refused messages is reported to the panel at most this often. */
const refusalIntervalMs = 250;

const checkMessage = createRateLimiter(() => performance.now());
let port: Runtime.Port | undefined;
let lastRefusalTime = -Infinity;
/** The relay remembers this node, because a right click may come before there is a panel or an agent. */
let rightClicked: WeakRef<EventTarget> | undefined;
/** The node on which "Inspect Ember component" was chosen. */
let menuTarget: typeof rightClicked;

function send(message: FromRelay): void {
  try {
    port?.postMessage(message);
  } catch {
    // The port has closed, and its disconnect event has not arrived yet.
    disconnect(events.disconnect);
  }
}

function closePort(): void {
  port?.disconnect();
  port = undefined;
  removeEventListener(events.toPanel, forward);
}

/** The type of the event tells the agent whether the panel may come back. */
function disconnect(eventType: string): void {
  closePort();
  removeHandovers();
  dispatchCancelable(eventType);
}

function forward(event: Event): void {
  const text = detailOf(event);
  const reason = checkMessage(text);
  if (!reason) return send({ type: 'text', text: text as string });
  if (performance.now() - lastRefusalTime < refusalIntervalMs) return;
  lastRefusalTime = performance.now();
  send({ type: 'refused', reason });
}

function receive(message: ToRelay): void {
  if (message.type === 'text') dispatchCancelable(events.toAgent, message.text);
  else if (message.type === 'close') disconnect(events.close);
  else {
    addEventListener(events.toPanel, forward);
    if (!dispatchCancelable(events.open)) send({ type: 'inject' });
  }
}

function rememberRightClick(event: Event): void {
  const [target] = event.composedPath();
  rightClicked = target && new WeakRef(target);
}

function announceMenuTarget(): void {
  menuTarget?.deref()?.dispatchEvent(new Event(events.menuTarget, { composed: true }));
  menuTarget = undefined;
}

function isAlive(): boolean {
  // After an update of the extension, the old relay stays in the page without a runtime.
  return Boolean(chrome.runtime?.id);
}

function connect(name: string): void {
  if (port?.name === name || !isAlive()) return;
  // Until a prerendered page is shown, the browser gives it a frame id like an iframe's, which its port would keep.
  if ((document as { prerendering?: unknown }).prerendering === true)
    return document.addEventListener('prerenderingchange', () => connect(name));
  closePort();
  addEventListener('contextmenu', rememberRightClick, true);
  addEventListener(events.requestMenuTarget, announceMenuTarget);
  port = chrome.runtime.connect({ name });
  port.onMessage.addListener((message) => receive(message as ToRelay));
  port.onDisconnect.addListener(() => {
    consumeLastError(chrome.runtime);
    disconnect(events.disconnect);
  });
}

if (!world.emberscopeRelay?.()) {
  world.emberscopeRelay = isAlive;
  addEventListener(events.emberLoaded, () => connect(ports.frame), { once: true });
  addEventListener('pagehide', closePort);
  chrome.runtime.onMessage.addListener((message: unknown): undefined => {
    if (message === saveRightClickMessage) menuTarget = rightClicked;
    if (message !== detectEmberMessage || port?.name === ports.frame) return;
    if (dispatchCancelable(events.detectEmber) || document.getElementsByClassName('ember-application')[0])
      connect(ports.frame);
    else if (dispatchCancelable(events.detectAgent)) connect(ports.waiting);
  });
}
