import type { BrowserContext, Frame, Page as PlaywrightPage } from 'playwright-core';
import type { Theme } from './chromium/devtools.ts';
import type { Observed } from './observed.ts';
import type { Input, Page, Surface } from './surface.ts';

export interface SessionOptions {
  /** Chromium only. A change of options starts a new browser. */
  backForwardCache?: boolean;
  /** Another build to install: a folder, or in Firefox also a zip. */
  extension?: string;
}

/** Playwright's own objects, for what the API that both browsers share cannot do. */
export interface ChromiumParts {
  context: BrowserContext;
  page: PlaywrightPage;
  window: PlaywrightPage;
  panel: Frame;
  extensionOrigin: string;
  /** Selects the panel of an extension from `loadExtension`. */
  showPanelOf(origin: string): Promise<Frame>;
}

/** What a test can do to the browser around the page and the panel. */
export interface DevTools {
  /** Stops the background worker, as the browser does when it idles. */
  stopWorker(): Promise<void>;
  showPanel(): Promise<void>;
  /** Switches to another DevTools tab. */
  hidePanel(): Promise<void>;
  closeDevTools(): Promise<void>;
  /** Opens DevTools afresh with the panel showing, unless Chromium is told not to. Locators made before it are stale. */
  reopen(options?: { showPanel: boolean }): Promise<void>;
  /** Closes DevTools and removes Emberscope. */
  uninstall(): Promise<void>;
  /** Installs Emberscope and opens its panel. */
  install(): Promise<void>;
  /** Adds another extension until the test ends, reopens DevTools, and resolves to the extension's origin or id. */
  loadExtension(folder: string): Promise<string>;
  setTheme(theme: Theme): Promise<void>;
  setWidth(width: number): Promise<void>;
  /** Throws in Firefox. */
  chromium(): ChromiumParts;
}

/** One browser with one tab and its DevTools, shared by all the tests of a run. */
export interface Session {
  page: Page;
  devtools: DevTools;
  observed: Observed;
  /** Brings `observed` up to date, in a browser that does not push all of it. */
  collectErrors?(): Promise<void>;
  panel(): Surface;
  panelInput(): Input;
  screenshot(path: string): Promise<unknown>;
  /** Undoes all that a test may have done: a blank page, and a panel that remembers nothing. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export const panelSize = { width: 1280, height: 800 };

/** This runs in the panel. It clears all storage and reloads the panel. */
export const forgetEverything = `(async () => {
  const { storage } = globalThis.browser ?? chrome;
  const forget = () => [sessionStorage, localStorage].forEach((area) => area.clear());
  await Promise.all(['local', 'sync', 'session'].map((area) => storage?.[area]?.clear()));
  addEventListener('pagehide', forget);
  forget();
  globalThis.isStale = true;
  setTimeout(() => location.reload());
})()`;

export const hasReloaded = `!globalThis.isStale && document.readyState === 'complete'`;
