import { resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

/** Desktops set BROWSER for their own purposes, so any other value means the default. */
export const browserName = process.env.BROWSER === 'firefox' ? 'firefox' : 'chromium';

export const extensionMode = browserName === 'firefox' ? 'firefox' : 'chrome';

export const extensionFolder = process.env.EXTENSION ?? resolve(root, 'dist', extensionMode);

/** How long a locator or `expect.poll` waits, in milliseconds. */
export const waitTimeoutMs = process.env.CI ? 30_000 : 10_000;
