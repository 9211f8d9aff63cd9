import browser from 'webextension-polyfill';
import { disableHookFile, inspectedSiteFile } from '../extension/protocol/transport.ts';
import { addInspectedSite, loadInspectedSites } from '../extension/settings/inspected-sites.ts';
import { isLocalHost, matchPatternsOf } from '../extension/settings/sites.ts';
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
  const chosen = matchPatternsOf(sites);
  const inspected = [...chosen, ...(await loadInspectedSites())];
  const common = { runAt: 'document_start', allFrames: true } as const;
  if (chosen.length > 0)
    await browser.scripting.registerContentScripts([
      {
        id: 'disable-hook',
        js: [disableHookFile],
        matches: ['<all_urls>'],
        excludeMatches: chosen,
        ...common,
      },
    ]);
  if (inspected.length > 0)
    await browser.scripting.registerContentScripts([
      { id: 'inspected-site', js: [inspectedSiteFile], matches: inspected, ...common },
    ]);
}

/**
 * The hook is in the manifest, because a registered script misses the pages that load just after an
 * install. So the choice of sites is applied by a second script, which turns the hook off elsewhere.
 */
export function applyChosenSites(): void {
  pendingRegistrations = pendingRegistrations.then(register).catch(logUnlessExpected);
}

/** Resolves once the site's next page will keep the debug render tree. */
export function markSiteAsInspected(pattern: string): Promise<void> {
  if (isLocalHost(new URL(pattern).hostname)) return Promise.resolve();
  return (pendingRegistrations = pendingRegistrations
    .then(async () => ((await addInspectedSite(pattern)) ? register() : undefined))
    .catch(logUnlessExpected));
}
