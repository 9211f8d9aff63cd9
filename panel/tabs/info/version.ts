import { type Signal, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { versionInScript } from '../../../extension/protocol/info.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';

interface Resource {
  url: string;
  type?: string;
  getContent(take: (content: string | null) => void): void;
}

type InspectedWindow = { getResources?(take: (resources: Resource[]) => void): void };

/** A development server lists every module by itself, and Ember's are among its dependencies. */
const mostScripts = 60;
const likely = (url: string): number => Number(/ember|deps|main|vendor|chunk/.test(url));

/** Reads what DevTools already holds, so it makes no request. Firefox offers no such thing. */
async function versionInResources(): Promise<string | undefined> {
  const { chrome } = globalThis as { chrome?: { devtools?: { inspectedWindow: InspectedWindow } } };
  const inspected = chrome?.devtools?.inspectedWindow;
  if (!inspected?.getResources) return undefined;
  const resources = await new Promise<Resource[]>((resolve) => inspected.getResources?.(resolve));
  const scripts = resources.filter(({ url, type }) => type === 'script' && /^https?:/.test(url));
  for (const script of scripts.sort((a, b) => likely(b.url) - likely(a.url)).slice(0, mostScripts)) {
    const code = await new Promise<string | null>((resolve) => script.getContent(resolve));
    const version = versionInScript(code ?? '');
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

/** Looks for Ember's version in the page's scripts, once, if the app itself does not tell it. */
export function useVersionSearch(needed: boolean): void {
  const { app } = useWorkspace();
  useEffect(() => {
    if (!needed || searched.has(app)) return;
    searched.add(app);
    void versionInResources().then((found) => (versionInScripts(app).value ??= found));
  }, [app, needed]);
}
