import type { AppClient } from '../../extension/client/app-client.ts';
import { isPrebundledAddon, moduleComment } from '../../extension/protocol/files.ts';
import type { Driver } from '../browsers/driver.ts';

const sharedScripts = new WeakMap<AppClient, Set<string>>();

/** An unminified Vite build names its files only in comments. The browser holds those scripts, so no request is needed. */
export async function shareScripts(app: AppClient, driver: Driver): Promise<void> {
  const { hasDevServer, mayHaveModuleComments } = await app.call('files.site', {});
  if (!mayHaveModuleComments) return;
  const shared = sharedScripts.get(app) ?? new Set();
  sharedScripts.set(app, shared);
  const isWanted = (url: string): boolean => !shared.has(url) && (!hasDevServer || isPrebundledAddon(url));
  for (const { url, code } of await driver.scripts(isWanted)) {
    // The browser has no text for a script of an earlier page, which this one may yet load.
    if (code) shared.add(url);
    if (moduleComment.test(code)) await app.call('files.addScript', { url, code });
  }
}
