import browser, { type Runtime } from 'webextension-polyfill';
import { panelVisibilityEvent } from '../protocol/panel-visibility.ts';
import { consumeLastError, ports } from '../protocol/transport.ts';

// The panel loads only when it first shows, so it is this page that asks for the context menu's item.
let port: Runtime.Port | undefined;
function nameTab(): void {
  // After an update of the extension, this page stays without a runtime.
  if (!browser.runtime?.id) return;
  if (!port) {
    port = browser.runtime.connect({ name: ports.devtools });
    port.onDisconnect.addListener(() => {
      consumeLastError(browser.runtime);
      port = undefined;
      setTimeout(nameTab, 500);
    });
  }
  port.postMessage(browser.devtools.inspectedWindow.tabId);
}
nameTab();
browser.devtools.network.onNavigated.addListener(nameTab);

const panel = await browser.devtools.panels.create(
  'Emberscope',
  '/extension/icons/32.png',
  '/panel/index.html',
);

// The panel's own document is not told when another DevTools tab covers it.
let view: Window | undefined;
function tell(shown: boolean): void {
  view?.dispatchEvent(new CustomEvent(panelVisibilityEvent, { detail: shown }));
}
panel.onShown.addListener((panelWindow) => {
  view = panelWindow;
  tell(true);
});
panel.onHidden.addListener(() => tell(false));
