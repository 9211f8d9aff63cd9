import browser from 'webextension-polyfill';
import { disableHookFile } from '../extension/protocol/transport.ts';
import { matchPatternsOf } from '../extension/settings/sites.ts';
import { loadSettings } from '../extension/settings/storage.ts';

const id = 'stand-down';
let latest = Promise.resolve();

async function register(): Promise<void> {
  const { sites } = (await loadSettings()).settings;
  const registered = await browser.scripting.getRegisteredContentScripts({ ids: [id] });
  if (registered.length > 0) await browser.scripting.unregisterContentScripts({ ids: [id] });
  if (sites.length === 0) return;
  await browser.scripting.registerContentScripts([
    {
      id,
      js: [disableHookFile],
      matches: ['<all_urls>'],
      excludeMatches: matchPatternsOf(sites),
      runAt: 'document_start',
      allFrames: true,
    },
  ]);
}

/**
 * The hook is in the manifest, because a registered script misses the pages that load just after an
 * install. So the choice of sites is applied by a second script, which turns the hook off elsewhere.
 */
export function applyChosenSites(): void {
  latest = latest.then(register).catch((error: unknown) => console.error(error));
}
