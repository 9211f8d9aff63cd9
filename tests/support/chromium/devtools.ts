import type { Frame, Page } from 'playwright-core';
import {
  deselectPanel,
  enlargeWindow,
  requestDevTools,
  selectPanel,
} from '../../../cli/browsers/chromium-devtools-window.ts';
import type { Theme } from '../../../cli/browsers/driver.ts';
import { until } from '../../../cli/until.ts';
import type { Chromium } from './launch.ts';

export type { Theme };

export interface ChromiumDevTools {
  window: Page;
  /** Selects the panel of the extension with this origin, and resolves to its frame. */
  showPanel(origin: string): Promise<Frame>;
  /** Selects one of DevTools' own tabs. */
  hidePanel(): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  close(): Promise<void>;
}

async function setTheme(window: Page, theme: Theme) {
  // DevTools follows the system's theme by default, so this is the switch that a user's desktop makes.
  await window.emulateMedia({ colorScheme: theme });
  const isDark = `document.documentElement.classList.contains('theme-with-dark-background')`;
  await until(`the ${theme} theme`, () => window.evaluate<boolean>(`${isDark} === ${theme === 'dark'}`));
}

async function findVisibleFrame(window: Page, origin: string) {
  for (const frame of window.mainFrame().childFrames()) {
    if (frame.url().startsWith(origin) && (await (await frame.frameElement()).isVisible())) return frame;
  }
  return undefined;
}

export async function openDevTools({ context, page, protocol }: Chromium): Promise<ChromiumDevTools> {
  const earlierPages = new Set(context.pages());
  const tabSession = await context.newCDPSession(page);
  await requestDevTools(protocol, tabSession);
  await tabSession.detach();
  const window = await until('DevTools to open', () =>
    context.pages().find((opened) => !earlierPages.has(opened) && opened.url().startsWith('devtools://')),
  );
  return {
    window,
    async showPanel(origin) {
      await selectPanel(window, origin);
      const frame = await until('the panel to show', () => findVisibleFrame(window, origin));
      await frame.waitForLoadState();
      return frame;
    },
    hidePanel: () => deselectPanel(window),
    setTheme: (theme) => setTheme(window, theme),
    async resize(width, height) {
      const windowSession = await context.newCDPSession(window);
      await enlargeWindow(windowSession, width, height);
      await windowSession.detach();
      await window.setViewportSize({ width, height });
    },
    close: () => window.close(),
  };
}
