// Remembers the hosts whose Ember apps a panel has shown, so that their later pages keep the debug render tree.
import browser from 'webextension-polyfill';

const storageKey = 'inspectedSites';
const maxSites = 200;

/** Returns match patterns, the newest last. */
export async function loadInspectedSites(): Promise<string[]> {
  const stored = (await browser.storage.local.get(storageKey))[storageKey] as
    { version?: unknown; patterns?: unknown } | undefined;
  const patterns: unknown[] = stored?.version === 1 && Array.isArray(stored.patterns) ? stored.patterns : [];
  return patterns.filter((each) => typeof each === 'string');
}

/** Resolves to whether the site is new. */
export async function addInspectedSite(pattern: string): Promise<boolean> {
  const known = await loadInspectedSites();
  if (known.includes(pattern)) return false;
  const patterns = [...known, pattern].slice(-maxSites);
  await browser.storage.local.set({ [storageKey]: { version: 1, patterns } });
  return true;
}

export function forgetInspectedSites(): Promise<void> {
  return browser.storage.local.remove(storageKey);
}

export function wereSitesForgotten(changes: Record<string, { newValue?: unknown } | undefined>): boolean {
  return storageKey in changes && !changes[storageKey]?.newValue;
}
