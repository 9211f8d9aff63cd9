import { writeFile } from 'node:fs/promises';
import type { Theme } from './driver.ts';
import type { Firefox } from './firefox.ts';
import { until } from '../until.ts';

export interface FirefoxDevTools {
  /** Selects the panel of the extension with this id. */
  showPanel(id: string): Promise<void>;
  /** Selects one of DevTools' own tabs. */
  hidePanel(): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  setWidth(width: number): Promise<void>;
  capturePng(): Promise<Buffer>;
  /** Saves a PNG of DevTools. */
  screenshot(path: string): Promise<void>;
  close(): Promise<void>;
}

// All the code in this file's strings runs in the browser's window, against Firefox's own DevTools modules.
const toolbox = 'window.emberscopeToolbox';

/** A privileged expression for the `<browser>` element that holds the panel that was shown last. */
export const panelBrowser = 'window.emberscopePanel';

const openToolbox = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  ${toolbox} = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole', hostType: 'bottom' });`;

const drawToolbox = `
  const { browsingContext, innerWidth, innerHeight } = ${toolbox}.win;
  const area = new DOMRect(0, 0, innerWidth, innerHeight);
  const bitmap = await browsingContext.currentWindowGlobal.drawSnapshot(area, 1, 'white');
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
  Object.assign(canvas, { width: bitmap.width, height: bitmap.height }).getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL().split(',')[1];`;

async function showPanel({ privileged }: Firefox, id: string): Promise<void> {
  const tool = await until('the extension to add its panel', () =>
    privileged<string | undefined>(
      `return ${toolbox}.getAdditionalTools().find((tool) => tool.extensionId === ${JSON.stringify(id)})?.id`,
    ),
  );
  await privileged(`await ${toolbox}.selectTool(${JSON.stringify(tool)})`);
  await until('the panel to show', () =>
    privileged<boolean>(`
      const frame = ${toolbox}.doc.getElementById(${JSON.stringify(`toolbox-panel-iframe-${tool}`)});
      ${panelBrowser} = frame.contentDocument.querySelector('browser');
      return ${panelBrowser}.currentURI.scheme === 'moz-extension';`),
  );
}

export async function openDevTools(firefox: Firefox): Promise<FirefoxDevTools> {
  const { privileged } = firefox;
  const capturePng = async (): Promise<Buffer> =>
    Buffer.from(await privileged<string>(drawToolbox), 'base64');
  await privileged(openToolbox);
  return {
    showPanel: (id) => showPanel(firefox, id),
    hidePanel: () => privileged(`await ${toolbox}.selectTool('webconsole')`),
    async setTheme(theme) {
      await privileged(`Services.prefs.setCharPref('devtools.theme', '${theme}')`);
      await until(`the ${theme} theme`, () =>
        privileged<boolean>(`return ${toolbox}.doc.documentElement.classList.contains('theme-${theme}')`),
      );
    },
    setWidth: (width) =>
      privileged(`${toolbox}.win.browsingContext.embedderElement.style.maxWidth = '${width}px'`),
    capturePng,
    screenshot: async (path) => writeFile(path, await capturePng()),
    close: () => privileged(`await ${toolbox}.destroy()`),
  };
}
