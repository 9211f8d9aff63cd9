// The tests drive DevTools through Playwright with this file too, so it imports no browser library.
import { until } from '../until.ts';

/** The part of a page that Puppeteer and Playwright have in common. */
export interface DevToolsWindow {
  evaluate(expression: string): Promise<unknown>;
  frames(): { url(): string }[];
}

/** A session of the DevTools protocol, from either library. */
export interface ProtocolSession {
  send(method: string, params?: object): Promise<unknown>;
}

/** Console is the lightest tab. Elements would mirror the page's DOM for as long as DevTools is open. */
const firstTab = 'console';

/** Asks the browser to open DevTools for a tab. Each argument is a session with that target. */
export async function requestDevTools(browser: ProtocolSession, tab: ProtocolSession): Promise<void> {
  const { targetInfo } = (await tab.send('Target.getTargetInfo')) as { targetInfo: { targetId: string } };
  await browser
    .send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: firstTab })
    .catch((cause: unknown) => {
      throw new Error(
        'This browser cannot be asked to open DevTools: update it, or name a newer one with --browser.',
        { cause },
      );
    });
}

/** The protocol cannot select a tab, so this calls DevTools' own module. It is text, so that no bundler rewrites import(). */
function callInspectorView(window: DevToolsWindow, call: string): Promise<unknown> {
  return window.evaluate(
    `import('./ui/legacy/legacy.js').then((UI) => UI.InspectorView.InspectorView.instance().${call})`,
  );
}

/** Selects the panel of the extension with this origin. Its frame may still be loading afterwards. */
export async function selectPanel(window: DevToolsWindow, origin: string): Promise<void> {
  // InspectorView.instance() must not be called before DevTools has booted. The frame of the devtools_page proves that it has.
  await until('the extension to start in DevTools', () =>
    window.frames().some((frame) => frame.url().startsWith(origin)),
  );
  const tabId = await until('the extension to add its panel', async () => {
    const tabIds = (await callInspectorView(window, 'tabbedPane.tabIds()')) as string[];
    return tabIds.find((id) => id.startsWith(origin));
  });
  await callInspectorView(window, `showPanel(${JSON.stringify(tabId)})`);
}

/** Selects one of DevTools' own tabs. */
export async function deselectPanel(window: DevToolsWindow): Promise<void> {
  await callInspectorView(window, `showPanel('${firstTab}')`);
}

/** Makes room for a viewport of this size. An undocked window opens at 640 x 640, and clicks outside it are lost. */
export async function enlargeWindow(window: ProtocolSession, width: number, height: number): Promise<void> {
  const { windowId } = (await until('the DevTools window', () =>
    window.send('Browser.getWindowForTarget'),
  )) as { windowId: number };
  const bounds = { width: width + 100, height: height + 200 };
  await window.send('Browser.setWindowBounds', { windowId, bounds });
}
