import browser, { type Runtime } from 'webextension-polyfill';
import { panelVisibilityEvent } from '../protocol/panel-visibility.ts';
import { consumeLastError, ports } from '../protocol/transport.ts';
import { followProfiling } from './profiler.ts';

const reconnectDelayMs = 500;

let port: Runtime.Port | undefined;

/**
 * The panel loads only when it is first shown, so this page tells the background worker which tab needs the
 * context menu item.
 */
function announceTab(): void {
  // After an update of the extension, this page stays without a runtime.
  if (!browser.runtime?.id) return;
  if (!port) {
    port = browser.runtime.connect({ name: ports.devtools });
    port.onDisconnect.addListener(() => {
      consumeLastError(browser.runtime);
      port = undefined;
      setTimeout(announceTab, reconnectDelayMs);
    });
  }
  port.postMessage(browser.devtools.inspectedWindow.tabId);
}
announceTab();
browser.devtools.network.onNavigated.addListener(announceTab);
followProfiling();

const panel = await browser.devtools.panels.create(
  'Emberscope',
  '/extension/icons/32.png',
  '/panel/index.html',
);

// The panel's own document is not told when another DevTools tab covers it.
let shownWindow: Window | undefined;
function notifyVisibility(isVisible: boolean): void {
  shownWindow?.dispatchEvent(new CustomEvent(panelVisibilityEvent, { detail: isVisible }));
}
panel.onShown.addListener((panelWindow) => {
  shownWindow = panelWindow;
  notifyVisibility(true);
});
panel.onHidden.addListener(() => notifyVisibility(false));
