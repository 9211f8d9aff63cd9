import { type Signal, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { findEmberVersion, type Script } from '../../../extension/protocol/ember-version.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';
import { listPageScripts } from '../../ui/page-scripts.ts';

/** A development server serves each module as a script of its own, so the likeliest are read first, in growing batches. */
const batchEnds = [60, 600];
const likelihood = (url: string): number => Number(/ember|version|deps|main|vendor|chunk/.test(url));

async function versionInResources(): Promise<string | undefined> {
  const scripts = (await listPageScripts()).sort((a, b) => likelihood(b.url) - likelihood(a.url));
  const contents: Script[] = [];
  for (const end of batchEnds) {
    const batch = scripts.slice(contents.length, end);
    for (const script of batch) contents.push({ url: script.url, code: await script.read() });
    const version = batch.length > 0 ? findEmberVersion(contents) : undefined;
    if (version) return version;
  }
  return undefined;
}

const versions = new WeakMap<AppClient, Signal<string | undefined>>();
const searched = new WeakSet<AppClient>();

export function versionInScripts(app: AppClient): Signal<string | undefined> {
  const version = versions.get(app) ?? signal<string | undefined>();
  versions.set(app, version);
  return version;
}

/** Looks for Ember's version in the page's scripts, once, if the app does not expose it. */
export function useVersionSearch(needed: boolean): void {
  const { app } = useWorkspace();
  useEffect(() => {
    if (!needed || searched.has(app)) return;
    searched.add(app);
    void versionInResources().then((found) => (versionInScripts(app).value ??= found));
  }, [app, needed]);
}
