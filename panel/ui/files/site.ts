import { type Signal, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { AppClient } from '../../../extension/client/app-client.ts';
import {
  isPrebundledAddon,
  moduleComment,
  type Site,
  type SourceFile,
} from '../../../extension/protocol/files.ts';
import { useWorkspace } from '../context.ts';
import { listPageScripts } from '../page-scripts.ts';

const sites = new WeakMap<AppClient, Signal<Site | undefined>>();

/** Says where the app is served from. It is asked once for each app. */
export function useSite(): Site | undefined {
  const { app } = useWorkspace();
  const known = sites.get(app);
  if (known) return known.value;
  const site = signal<Site | undefined>();
  sites.set(app, site);
  // A call fails while the page is going away. The next view that needs the answer asks again.
  app.call('files.site', {}).then(
    (answer) => (site.value = answer),
    () => sites.delete(app),
  );
  return site.value;
}

const sharedScripts = new WeakMap<AppClient, Set<string>>();

async function shareScripts(app: AppClient, { hasDevServer }: Site): Promise<void> {
  const shared = sharedScripts.get(app) ?? new Set();
  sharedScripts.set(app, shared);
  for (const script of await listPageScripts()) {
    if (shared.has(script.url) || (hasDevServer && !isPrebundledAddon(script.url))) continue;
    shared.add(script.url);
    const code = await script.read();
    if (moduleComment.test(code)) await app.call('files.addScript', { url: script.url, code });
  }
}

/**
 * An unminified Vite build names its files only in comments. DevTools holds those scripts, so the agent gets them
 * without a request. It looks again for each file on screen that is not known yet, because a lazy chunk may have it.
 */
export function useFileNames(shown: (SourceFile | undefined)[]): void {
  const missing = shown.find(
    (file) => file && file.precision !== 'file' && file.origin !== 'framework',
  )?.path;
  const { app } = useWorkspace();
  const site = useSite();
  useEffect(() => {
    // If this fails the page has gone, or the files stay marked as modules and guesses.
    if (missing && site?.mayHaveModuleComments)
      shareScripts(app, site).catch(() => sharedScripts.delete(app));
  }, [app, missing, site]);
}
