import type { Browser, ElementHandle, Page } from 'puppeteer-core';
import type { Script } from '../../extension/protocol/ember-version.ts';
import type { PageLog } from './page-log.ts';

export interface LaunchOptions {
  executable: string;
  /** The profile's folder. The caller deletes it if it is temporary. */
  profile: string;
  /** Opens a window for a person to use. Otherwise the browser is headless. */
  visible: boolean;
  /** Resolves no host name but loopback's. */
  offline: boolean;
  /** Also watches the requests of a window. Headless Chromium always does, and Firefox never. */
  watchesRequests?: boolean;
}

export type Theme = 'light' | 'dark';

/** Runs an expression in a document. The result must be serializable as JSON. */
export type Evaluate = <T>(expression: string) => Promise<T>;

/** Each browser adds fields of its own, which must be given back to it unchanged. */
export interface Cookie {
  name: string;
  value: string;
  domain: string;
  /** It is negative for a session cookie. */
  expires: number;
}

/** Decides whether the tab may load this document. */
export type NavigationRule = (url: URL, method: string) => boolean;

export interface OpenPanel {
  evaluate: Evaluate;
  /** Resolves to a PNG of DevTools. */
  screenshot(): Promise<Uint8Array>;
}

/** A running browser with the extension installed and one tab. The command needs nothing else of either browser. */
export interface Driver {
  /** Resolves once the server has answered. */
  navigate(url: string): Promise<unknown>;
  /** Runs an expression in the tab. */
  evaluate: Evaluate;
  /** Runs an expression in each of the tab's frames, and leaves out those that have gone. */
  evaluateInFrames<T>(expression: string): Promise<T[]>;
  /** Finds the elements that a selector matches in the first frame that has any. The caller disposes of them. */
  query(selector: string, limit: number): Promise<{ elements: ElementHandle[]; count: number }>;
  /** The tab's uncaught errors, dialogs and requests. */
  log: PageLog;
  /** Cancels each later navigation of the tab that breaks the rule, and logs it. Only Chromium can. */
  restrictNavigation(rule: NavigationRule): Promise<void>;
  /** Runs code in every later document, ahead of the document's own scripts. */
  addInitScript(code: string): Promise<unknown>;
  /** Reads the scripts that the page has loaded. Only Chromium keeps them, and only while it watches requests. */
  scripts(isWanted?: (url: string) => boolean): Promise<Script[]>;
  /** Opens a page of the extension in a background tab. */
  openExtensionPage(path: string): Promise<Evaluate>;
  openPanel(): Promise<OpenPanel>;
  cookies(): Promise<Cookie[]>;
  addSessionCookie(cookie: Cookie): Promise<void>;
  /** Resolves when the last tab has closed or the browser has quit. */
  closed: Promise<void>;
  close(): Promise<void>;
}

/** A running browser, with the parts of a driver that Puppeteer does not do alike for Chromium and Firefox. */
export interface BrowserAdapter extends Pick<Driver, 'navigate' | 'scripts' | 'close'> {
  browser: Browser;
  /** The first tab. */
  page: Page;
  openExtensionPage(extensionId: string, path: string): Promise<Evaluate>;
  openPanel(extensionId: string): Promise<OpenPanel>;
  restrictNavigation?(rule: NavigationRule): Promise<void>;
}
