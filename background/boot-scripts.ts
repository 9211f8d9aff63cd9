// Registers the agent for the start of every page on the hosts that are being inspected. An agent that is injected
// on request comes too late to see an app boot.
import browser, { type Scripting } from 'webextension-polyfill';
import { profilerFile } from '../extension/protocol/profiler.ts';
import { agentFile, agentGateFile } from '../extension/protocol/transport.ts';
import { logUnlessExpected } from './errors.ts';

interface BootScript {
  idPrefix: string;
  files: string[];
}

const forPanel: BootScript = { idPrefix: 'boot ', files: [agentGateFile, agentFile] };
const forProfiler: BootScript = { idPrefix: 'profiler ', files: [profilerFile, agentFile] };
let pendingUpdates = Promise.resolve();

export const isBootScript = (id: string): boolean =>
  [forPanel, forProfiler].some(({ idPrefix }) => id.startsWith(idPrefix));

/** The pattern has no port, because Firefox would then match nothing. */
export function hostPatternOf(url: string): string | undefined {
  if (!/^(https?|file):/.test(url)) return undefined;
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}

async function register({ idPrefix, files }: BootScript, pattern: string): Promise<void> {
  const script = {
    id: idPrefix + pattern,
    js: files,
    matches: [pattern],
    runAt: 'document_start',
    allFrames: true,
    world: 'MAIN',
    persistAcrossSessions: false,
  };
  await browser.scripting.registerContentScripts([script as Scripting.RegisteredContentScript]);
}

async function update(script: BootScript, patterns: string[]): Promise<void> {
  const { idPrefix } = script;
  const scripts = await browser.scripting.getRegisteredContentScripts();
  const registered = scripts.map(({ id }) => id).filter((id) => id.startsWith(idPrefix));
  const ids = registered.filter((id) => !patterns.includes(id.slice(idPrefix.length)));
  if (ids.length > 0) await browser.scripting.unregisterContentScripts({ ids });
  for (const pattern of new Set(patterns))
    if (!registered.includes(idPrefix + pattern)) await register(script, pattern).catch(logUnlessExpected);
}

/** Resolves once the agent is registered for these patterns, and for no others. */
export function setBootPatterns(patterns: string[]): Promise<void> {
  return (pendingUpdates = pendingUpdates.then(() => update(forPanel, patterns)).catch(logUnlessExpected));
}

/** The same for the agent that only writes the Ember tracks, while Chrome's Performance panel records. */
export function setProfilerPatterns(patterns: string[]): Promise<void> {
  return (pendingUpdates = pendingUpdates.then(() => update(forProfiler, patterns)).catch(logUnlessExpected));
}
