// Carries text between the agent and the background worker. It is silent until there is Ember.
import type { Browser, Runtime } from 'webextension-polyfill';
import { createBudget } from '../../extension/protocol/budget.ts';
import { dispatchCancelable, detailOf, events } from '../../extension/protocol/events.ts';
import {
  consumeLastError,
  type FromRelay,
  keepClicked,
  ports,
  type ToRelay,
  wake,
} from '../../extension/protocol/transport.ts';

// The polyfill is larger than all that we run in every page, and ports are alike in every browser.
declare const chrome: Pick<Browser, 'runtime'>;

/** The isolated world's own global, which the page cannot see. */
const world = globalThis as { emberscopeRelay?: () => boolean };

const judge = createBudget(() => performance.now());
let port: Runtime.Port | undefined;
let refusedAt = -Infinity;
/** Kept here, since a right click may come before there is a panel or an agent. */
let rightClicked: WeakRef<EventTarget> | undefined;
let chosen: typeof rightClicked;

function send(message: FromRelay): void {
  try {
    port?.postMessage(message);
  } catch {
    hangUp(events.disconnect);
  }
}

function hangUp(why: string): void {
  port?.disconnect();
  port = undefined;
  removeEventListener(events.toPanel, forward);
  dispatchCancelable(why);
}

function forward(event: Event): void {
  const text = detailOf(event);
  const why = judge(text);
  if (!why) return send({ type: 'text', text: text as string });
  if (performance.now() - refusedAt < 250) return;
  refusedAt = performance.now();
  send({ type: 'refused', why });
}

function receive(message: ToRelay): void {
  if (message.type === 'text') dispatchCancelable(events.toAgent, message.text);
  else if (message.type === 'close') hangUp(events.close);
  else {
    addEventListener(events.toPanel, forward);
    if (!dispatchCancelable(events.open)) send({ type: 'inject' });
  }
}

function noteRightClick(event: Event): void {
  const [target] = event.composedPath();
  rightClicked = target && new WeakRef(target);
}

function nameChosen(): void {
  chosen?.deref()?.dispatchEvent(new Event(events.clicked, { composed: true }));
  chosen = undefined;
}

function isAlive(): boolean {
  // After an update of the extension, the old relay stays in the page without a runtime.
  return Boolean(chrome.runtime?.id);
}

function connect(): void {
  if (port || !isAlive()) return;
  addEventListener('contextmenu', noteRightClick, true);
  addEventListener(events.whichClicked, nameChosen);
  port = chrome.runtime.connect({ name: ports.frame });
  port.onMessage.addListener((message) => receive(message as ToRelay));
  port.onDisconnect.addListener(() => {
    consumeLastError(chrome.runtime);
    hangUp(events.disconnect);
  });
}

if (!world.emberscopeRelay?.()) {
  world.emberscopeRelay = isAlive;
  addEventListener(events.ember, connect, { once: true });
  addEventListener('pagehide', () => port && hangUp(events.close));
  chrome.runtime.onMessage.addListener((message: unknown): undefined => {
    if (message === keepClicked) chosen = rightClicked;
    if (message !== wake || port) return;
    if (dispatchCancelable(events.wait) || document.getElementsByClassName('ember-application')[0]) connect();
  });
}
