import { computed, effect, type Signal, signal } from '@preact/signals';
import browser, { type Runtime } from 'webextension-polyfill';
import { consumeLastError, type FromPanel, ports, type ToPanel } from '../../extension/protocol/transport.ts';
import { createFrameRouter, type FrameRouter } from '../../extension/client/frame-router.ts';

export interface Connection extends Omit<FrameRouter, 'receive' | 'suspend'> {
  /** Whether the extension was updated or removed while this panel was open. */
  isExtensionGone: Signal<boolean>;
}

/**
 * Frames are asked for Ember this often. The message wakes connected frames too, so it is sent less often
 * once there is an app.
 */
const attachIntervalMs = { withoutApp: 700, withApp: 4_000 };
const reconnectDelayMs = 50;

/** Keeps the panel connected to its tab's frames, across reloads of the page and restarts of the background worker. */
export function connect(): Connection {
  const { receive, suspend, ...state } = createFrameRouter(post);
  const isExtensionGone = signal(false);
  let port: Runtime.Port | undefined;

  function post(message: FromPanel): void {
    try {
      port?.postMessage(message);
    } catch {
      // The port has closed, and its disconnect event has not arrived yet.
      reconnect();
    }
  }

  function attach(): void {
    if (!port) {
      isExtensionGone.value = !browser.runtime?.id;
      if (isExtensionGone.value) return;
      const opened = (port = browser.runtime.connect({ name: ports.panel }));
      opened.onMessage.addListener((message) => receive(message as ToPanel));
      opened.onDisconnect.addListener(() => port === opened && reconnect());
    }
    post({ type: 'attach', tabId: browser.devtools.inspectedWindow.tabId });
  }

  function reconnect(): void {
    consumeLastError(browser.runtime);
    port = undefined;
    suspend();
    setTimeout(attach, reconnectDelayMs);
  }

  const hasApp = computed(() => state.apps.value.length > 0);
  attach();
  effect(() => {
    const timer = setInterval(attach, hasApp.value ? attachIntervalMs.withApp : attachIntervalMs.withoutApp);
    return () => clearInterval(timer);
  });
  browser.devtools.network.onNavigated.addListener(attach);
  return { ...state, isExtensionGone };
}
