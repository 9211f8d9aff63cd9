import { computed, effect, type Signal, signal } from '@preact/signals';
import browser, { type Runtime } from 'webextension-polyfill';
import { consumeLastError, type FromPanel, ports, type ToPanel } from '../../extension/protocol/transport.ts';
import { createFrameRouter, type FrameRouter } from '../../extension/client/frame-router.ts';

export interface Connection extends Pick<FrameRouter, 'apps' | 'hasUnreachableApp' | 'refusal'> {
  /** The extension was updated or removed under this panel. */
  orphaned: Signal<boolean>;
}

/** Frames that have no line yet are asked for Ember this often. The others hear it too, so an app slows it. */
const wakeInterval = { first: 700, more: 4_000 };

/** Keeps the panel connected to its tab's frames, whatever dies in between. */
export function connect(): Connection {
  const { apps, hasUnreachableApp, refusal, receive, suspend } = createFrameRouter(post);
  const orphaned = signal(false);
  let port: Runtime.Port | undefined;

  function post(message: FromPanel): void {
    try {
      port?.postMessage(message);
    } catch {
      reconnect();
    }
  }

  function attach(): void {
    if (!port) {
      orphaned.value = !browser.runtime?.id;
      if (orphaned.value) return;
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
    setTimeout(attach, 50);
  }

  const hasApp = computed(() => apps.value.length > 0);
  attach();
  effect(() => {
    const timer = setInterval(attach, hasApp.value ? wakeInterval.more : wakeInterval.first);
    return () => clearInterval(timer);
  });
  browser.devtools.network.onNavigated.addListener(attach);
  return { apps, hasUnreachableApp, refusal, orphaned };
}
