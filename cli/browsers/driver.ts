import type { Browser } from './find-browser.ts';

export interface DriverOptions {
  /** The folder of the built extension. */
  extension: string;
  profile: string;
  visible: boolean;
  offline: boolean;
}

/** Runs an expression in a document. The result must survive JSON. */
export type Evaluate = <T>(expression: string) => Promise<T>;

/** Each browser adds fields of its own, and takes them back. */
export interface Cookie {
  name: string;
  value: string;
  domain: string;
  /** Negative for one that lasts as long as the browser. */
  expires: number;
}

export interface OpenPanel {
  evaluate: Evaluate;
  /** A PNG of DevTools. */
  screenshot(): Promise<Uint8Array>;
}

/** A browser with the extension installed and one tab: all that the command asks of either family. */
export interface Driver {
  /** Resolves once the server has answered. */
  visit(url: string): Promise<unknown>;
  inPage: Evaluate;
  /** The message of the page's first uncaught error. */
  firstError(): string | undefined;
  /** Runs code in every later document, ahead of its own scripts. */
  runFirst(code: string): Promise<unknown>;
  /** The text of the scripts that the page has loaded, where the browser holds it. */
  scripts(): AsyncIterable<string> | Iterable<string>;
  /** Opens a page of the extension out of sight. */
  openExtensionPage(path: string): Promise<Evaluate>;
  openPanel(): Promise<OpenPanel>;
  cookies(): Promise<Cookie[]>;
  addCookie(cookie: Cookie): Promise<void>;
  /** Resolves when the last tab or the browser itself has gone. */
  closed: Promise<void>;
  close(): Promise<void>;
}

export async function startDriver({ family, executable }: Browser, options: DriverOptions): Promise<Driver> {
  const { drive } = await (family === 'firefox'
    ? import('./firefox-driver.ts')
    : import('./chromium-driver.ts'));
  return drive(executable, options);
}
