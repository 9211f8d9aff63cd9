// Runs the panel's client in Node. Only an extension's page can open a port, so one of them forwards the messages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createFrameRouter, type FrameRouter } from '../extension/client/frame-router.ts';
import { type FromPanel, ports, type ToPanel } from '../extension/protocol/transport.ts';
import type { Driver } from './browsers/driver.ts';

export interface Connection extends Omit<FrameRouter, 'receive' | 'suspend'> {
  /** Asks the tab's frames for Ember now, without waiting for the timer that does so. */
  attach(): void;
  /** It is false once the extension's page or the browser has closed. */
  isOpen(): boolean;
  /** Closes the port, so that a real panel can connect to the tab. */
  disconnect(): Promise<void>;
}

/** Frames that are not connected yet are asked for Ember this often. */
const attachIntervalMs = 300;

/** Runs in the extension's page and resolves to the id of the app's tab. `null` in the inbox means that the port closed. */
const startForwarding = `(async () => {
  const inbox = [];
  let port;
  let notify = () => {};
  const deliver = (message) => void (inbox.push(message), notify());
  globalThis.forwarder = {
    send(messages) {
      if (!port && !inbox.includes(null)) {
        port = chrome.runtime.connect({ name: '${ports.panel}' });
        port.onMessage.addListener(deliver);
        port.onDisconnect.addListener(() => void (port = undefined, deliver(null)));
      }
      for (const message of messages) port?.postMessage(message);
    },
    async receive() {
      if (inbox.length === 0) await new Promise((resolve) => (notify = resolve));
      return inbox.splice(0);
    },
    disconnect: () => void (port?.disconnect(), deliver(null)),
  };
  const { tabs } = globalThis.browser ?? chrome;
  const own = await tabs.getCurrent();
  return (await tabs.query({})).find((tab) => tab.id !== own.id).id;
})()`;

/** Connects to the browser's one tab. `extension` is the folder of the installed build. */
export async function connect(
  driver: Pick<Driver, 'openExtensionPage'>,
  extension: string,
): Promise<Connection> {
  const manifest = JSON.parse(readFileSync(join(extension, 'manifest.json'), 'utf8')) as {
    options_ui: { page: string };
  };
  const evaluate = await driver.openExtensionPage(manifest.options_ui.page);
  const tabId = await evaluate<number>(startForwarding);
  const { receive, suspend, ...state } = createFrameRouter(post);
  const outbox: FromPanel[] = [];
  const timer = setInterval(attach, attachIntervalMs).unref();
  let sending = Promise.resolve();
  let isOpen = true;

  /** An evaluation fails only when the browser has quit, which the driver reports. */
  function stop(): void {
    isOpen = false;
    clearInterval(timer);
  }

  /** One evaluation runs at a time, so that messages keep their order. */
  function post(message: FromPanel): void {
    if (!isOpen || outbox.push(message) > 1) return;
    sending = sending
      .then(() => evaluate<void>(`forwarder.send(${JSON.stringify(outbox.splice(0))})`))
      .catch(stop);
  }

  function attach(): void {
    post({ type: 'attach', tabId });
  }

  async function receiveUntilClosed(): Promise<void> {
    for (;;) {
      const inbox = await evaluate<(ToPanel | null)[]>('forwarder.receive()').catch(stop);
      if (!inbox || !isOpen) return;
      for (const message of inbox) {
        if (message) receive(message);
        else suspend();
      }
    }
  }

  attach();
  void receiveUntilClosed();
  return {
    ...state,
    attach,
    isOpen: () => isOpen,
    async disconnect() {
      stop();
      await sending;
      await evaluate('forwarder.disconnect()');
    },
  };
}
