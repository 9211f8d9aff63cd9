import { openDevTools, panelBrowser, type FirefoxDevTools } from '../../../cli/browsers/firefox-devtools.ts';
import { launchFirefox } from '../../../cli/browsers/firefox.ts';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { until } from '../../../cli/until.ts';
import { extensionFolder } from '../run-settings.ts';
import { forgetEverything, hasReloaded, panelSize } from '../session.ts';
import type { DevTools, Session, SessionOptions } from '../session.ts';
import { createObserved } from '../observed.ts';
import { createPage, observePage } from './page.ts';
import { createInput } from './input.ts';
import { createSurface } from './locator.ts';
import { remoteDocument } from './remote-document.ts';

/** Firefox logs the uncaught errors of every process in its own console, and keeps the newest. */
const takeExtensionErrors = (id: string) => `
  const origin = WebExtensionPolicy.getByID(${JSON.stringify(id)}).getURL('');
  const errors = Services.console.getMessageArray().filter((message) =>
    message instanceof Ci.nsIScriptError && message.flags === Ci.nsIScriptError.errorFlag &&
    message.category === 'content javascript' && message.sourceName.startsWith(origin));
  Services.console.reset();
  return errors.map(({ errorMessage, sourceName, lineNumber }) => errorMessage + ' at ' + sourceName + ':' + lineNumber);`;

const stopBackground = (id: string) => `
  const { extension } = WebExtensionPolicy.getByID(${JSON.stringify(id)});
  await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });`;

export async function startFirefoxSession({ extension = extensionFolder }: SessionOptions): Promise<Session> {
  const firefox = await launchFirefox({ executable: ensureBrowser('firefox'), offline: true });
  const page = createPage(firefox);
  const panelDocument = remoteDocument(firefox, panelBrowser);
  const panelInput = createInput(panelDocument);
  const panel = createSurface(panelDocument, panelInput);
  const observed = createObserved();
  const otherExtensions: string[] = [];
  let id: string | undefined;
  let tools: FirefoxDevTools | undefined;
  let looksChanged = true;

  await observePage(firefox, observed);

  const devtools: DevTools = {
    stopWorker: () => firefox.privileged(stopBackground(id!)),
    async showPanel() {
      await tools!.showPanel(id!);
      await until('the panel to load', () => panel.evaluate(hasReloaded));
    },
    hidePanel: () => tools!.hidePanel(),
    async closeDevTools() {
      await tools?.close();
      tools = undefined;
    },
    async reopen() {
      await devtools.closeDevTools();
      tools = await openDevTools(firefox);
      await devtools.showPanel();
    },
    async uninstall() {
      await devtools.closeDevTools();
      await firefox.uninstall(id!);
      id = undefined;
    },
    async install() {
      id = await firefox.install(extension);
      await devtools.reopen();
    },
    async loadExtension(folder) {
      const other = await firefox.install(folder);
      otherExtensions.push(other);
      await devtools.reopen();
      return other;
    },
    setTheme(theme) {
      looksChanged = true;
      return tools!.setTheme(theme);
    },
    setWidth(width) {
      looksChanged = true;
      return tools!.setWidth(width);
    },
    chromium() {
      throw new Error('This test needs Chromium.');
    },
  };

  async function collectErrors() {
    if (id) observed.panelErrors.push(...(await firefox.privileged<string[]>(takeExtensionErrors(id))));
  }

  async function reset() {
    await page.goto('about:blank');
    await firefox.privileged('Services.cookies.removeAll()');
    if (firefox.page.viewport()) await firefox.page.setViewport(null);
    for (const other of otherExtensions.splice(0)) await firefox.uninstall(other);
    if (!id) await devtools.install();
    else if (!tools) await devtools.reopen();
    else await devtools.showPanel();
    if (looksChanged) await Promise.all([devtools.setTheme('light'), devtools.setWidth(panelSize.width)]);
    looksChanged = false;
    await panelInput.mouse.move(0, 0);
    await panel.evaluate(forgetEverything);
    await until('the panel to reload', () => panel.evaluate(hasReloaded));
    await collectErrors();
  }

  await devtools.install().catch(async (error) => {
    await firefox.close();
    throw error;
  });

  return {
    page,
    devtools,
    observed,
    collectErrors,
    panel: () => panel,
    panelInput: () => panelInput,
    screenshot: (path) => tools!.screenshot(path),
    reset,
    close: firefox.close,
  };
}
