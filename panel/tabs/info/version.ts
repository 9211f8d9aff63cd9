import { type Signal, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { findEmberVersion, type Script } from '../../../extension/protocol/ember-version.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';

interface Resource {
  url: string;
  type?: string;
  getContent(callback: (content: string | null) => void): void;
}

type InspectedWindow = { getResources?(callback: (resources: Resource[]) => void): void };

/** A development server serves each module as a script of its own, so only the likeliest scripts are read. */
const maxScripts = 60;
const likelihood = (url: string): number => Number(/ember|version|deps|main|vendor|chunk/.test(url));

/** This reads the scripts that DevTools already holds, so it makes no request. Firefox has no such API. */
async function versionInResources(): Promise<string | undefined> {
  const { chrome } = globalThis as { chrome?: { devtools?: { inspectedWindow: InspectedWindow } } };
  const inspected = chrome?.devtools?.inspectedWindow;
  if (!inspected?.getResources) return undefined;
  const resources = await new Promise<Resource[]>((resolve) => inspected.getResources?.(resolve));
  const scripts = resources.filter(({ url, type }) => type === 'script' && /^https?:/.test(url));
  const contents: Script[] = [];
  for (const script of scripts.sort((a, b) => likelihood(b.url) - likelihood(a.url)).slice(0, maxScripts)) {
    const code = await new Promise<string | null>((resolve) => script.getContent(resolve));
    contents.push({ url: script.url, code: code ?? '' });
  }
  return findEmberVersion(contents);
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
