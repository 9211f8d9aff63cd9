import type { Frame, Page } from 'playwright-core';
import type { Chromium } from './launch.ts';
import { until } from '../../../cli/until.ts';

export type Theme = 'light' | 'dark';

export interface ChromiumDevTools {
  window: Page;
  /** Selects the panel of the extension with this origin, and resolves to its frame. */
  showPanel(origin: string): Promise<Frame>;
  /** Selects one of DevTools' own tabs. */
  hidePanel(): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  /** For an undocked window. */
  resize(width: number, height: number): Promise<void>;
  close(): Promise<void>;
}

// No protocol selects a tab or a theme, so we call DevTools' own modules. As text, so that no bundler rewrites import().
function inspectorView<T>(window: Page, call: string): Promise<T> {
  return window.evaluate(
    `import('./ui/legacy/legacy.js').then((UI) => UI.InspectorView.InspectorView.instance().${call})`,
  );
}

async function setTheme(window: Page, theme: Theme): Promise<void> {
  // The theme setting follows the system by default, so this is the switch that a user's desktop makes.
  await window.emulateMedia({ colorScheme: theme });
  const isDark = `document.documentElement.classList.contains('theme-with-dark-background')`;
  await until(`the ${theme} theme`, () => window.evaluate<boolean>(`${isDark} === ${theme === 'dark'}`));
}

async function visibleFrame(window: Page, origin: string): Promise<Frame | undefined> {
  for (const frame of window.mainFrame().childFrames()) {
    if (frame.url().startsWith(origin) && (await (await frame.frameElement()).isVisible())) return frame;
  }
  return undefined;
}

async function showPanel(window: Page, origin: string): Promise<Frame> {
  // InspectorView.instance() must not be called before DevTools has booted, which the devtools_page proves.
  await until('the extension to start in DevTools', () =>
    window.frames().some((frame) => frame.url().startsWith(origin)),
  );
  const tab = await until('the extension to add its panel', async () =>
    (await inspectorView<string[]>(window, 'tabbedPane.tabIds()')).find((id) => id.startsWith(origin)),
  );
  await inspectorView(window, `showPanel(${JSON.stringify(tab)})`);
  const frame = await until('the panel to show', () => visibleFrame(window, origin));
  await frame.waitForLoadState();
  return frame;
}

/** An undocked window opens at 640 x 640, and clicks outside it are lost, whatever the viewport. */
async function enlarge(window: Page, width: number, height: number): Promise<void> {
  const protocol = await window.context().newCDPSession(window);
  const { windowId } = await until('the DevTools window', () => protocol.send('Browser.getWindowForTarget'));
  const bounds = { width: width + 100, height: height + 200 };
  await protocol.send('Browser.setWindowBounds', { windowId, bounds });
  await protocol.detach();
}

export async function openDevTools({ context, page, protocol }: Chromium): Promise<ChromiumDevTools> {
  const tab = await context.newCDPSession(page);
  const { targetInfo } = await tab.send('Target.getTargetInfo');
  await tab.detach();
  const earlier = new Set(context.pages());
  // Console is the lightest tab: Elements would mirror the page's DOM for as long as DevTools is open.
  await protocol
    .send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: 'console' })
    .catch((cause) => {
      throw new Error(
        'This browser cannot be asked to open DevTools: update it, or name a newer one with --browser.',
        { cause },
      );
    });
  const window = await until('DevTools to open', () =>
    context.pages().find((opened) => !earlier.has(opened) && opened.url().startsWith('devtools://')),
  );
  return {
    window,
    showPanel: (origin) => showPanel(window, origin),
    hidePanel: () => inspectorView(window, `showPanel('console')`),
    setTheme: (theme) => setTheme(window, theme),
    async resize(width, height) {
      await enlarge(window, width, height);
      await window.setViewportSize({ width, height });
    },
    close: () => window.close(),
  };
}
