import { until } from '../until.ts';
import type { BrowserAdapter, Evaluate, LaunchOptions } from './driver.ts';
import { openDevTools, panelBrowser } from './firefox-devtools.ts';
import { firefoxDocument } from './firefox-document.ts';
import { launchFirefox, type Firefox } from './firefox.ts';

export async function openExtensionPage(
  firefox: Firefox,
  extensionId: string,
  path: string,
): Promise<Evaluate> {
  const url = `WebExtensionPolicy.getByID(${JSON.stringify(extensionId)}).getURL(${JSON.stringify(path)})`;
  await firefox.privileged(`window.emberscopeTab = gBrowser.addTrustedTab(${url})`);
  const element = 'window.emberscopeTab.linkedBrowser';
  await until('the extension to start', () =>
    firefox.privileged<boolean>(
      `return ${element}.currentURI.scheme === 'moz-extension' && !${element}.webProgress.isLoadingDocument`,
    ),
  );
  return firefoxDocument(firefox, element).evaluate;
}

export async function startFirefox(options: LaunchOptions): Promise<BrowserAdapter> {
  const firefox = await launchFirefox(options);
  const { browser, page, close } = firefox;
  return {
    browser,
    page,
    navigate: (url) => page.goto(url, { waitUntil: 'domcontentloaded', timeout: 0 }),
    scripts: async () => [],
    openExtensionPage: (extensionId, path) => openExtensionPage(firefox, extensionId, path),
    async openPanel(extensionId) {
      const devtools = await openDevTools(firefox);
      await devtools.showPanel(extensionId);
      return { evaluate: firefoxDocument(firefox, panelBrowser).evaluate, screenshot: devtools.capturePng };
    },
    close,
  };
}
