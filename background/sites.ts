import browser from 'webextension-polyfill';
import { disableHookFile } from '../extension/protocol/transport.ts';
import { matchPatternsOf } from '../extension/settings/sites.ts';
import { loadSettings } from '../extension/settings/storage.ts';
import { isBootScript } from './boot-scripts.ts';
import { logUnlessExpected } from './errors.ts';

let pendingRegistrations = Promise.resolve();

async function register(): Promise<void> {
  const { sites } = (await loadSettings()).settings;
  // This also removes an older release's script, which had another id.
  const ids = (await browser.scripting.getRegisteredContentScripts())
    .map(({ id }) => id)
    .filter((id) => !isBootScript(id));
  if (ids.length > 0) await browser.scripting.unregisterContentScripts({ ids });
  if (sites.length === 0) return;
  await browser.scripting.registerContentScripts([
    {
      id: 'disable-hook',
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
  pendingRegistrations = pendingRegistrations.then(register).catch(logUnlessExpected);
}
