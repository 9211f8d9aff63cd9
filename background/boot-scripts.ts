// Registers the agent for the start of every page on the hosts that are being inspected. An agent that is injected
// on request comes too late to see an app boot.
import browser, { type Scripting } from 'webextension-polyfill';
import { agentFile, agentGateFile } from '../extension/protocol/transport.ts';
import { logUnlessExpected } from './errors.ts';

const idPrefix = 'boot ';
let pendingUpdates = Promise.resolve();

export const isBootScript = (id: string): boolean => id.startsWith(idPrefix);

/** The pattern has no port, because Firefox would then match nothing. */
export function hostPatternOf(url: string): string | undefined {
  if (!/^(https?|file):/.test(url)) return undefined;
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}

async function register(pattern: string): Promise<void> {
  const script = {
    id: idPrefix + pattern,
    js: [agentGateFile, agentFile],
    matches: [pattern],
    runAt: 'document_start',
    allFrames: true,
    world: 'MAIN',
    persistAcrossSessions: false,
  };
  await browser.scripting.registerContentScripts([script as Scripting.RegisteredContentScript]);
}

async function update(patterns: string[]): Promise<void> {
  const scripts = await browser.scripting.getRegisteredContentScripts();
  const registered = scripts.map(({ id }) => id).filter(isBootScript);
  const ids = registered.filter((id) => !patterns.includes(id.slice(idPrefix.length)));
  if (ids.length > 0) await browser.scripting.unregisterContentScripts({ ids });
  for (const pattern of new Set(patterns))
    if (!registered.includes(idPrefix + pattern)) await register(pattern).catch(logUnlessExpected);
}

/** Resolves once the agent is registered for these patterns, and for no others. */
export function setBootPatterns(patterns: string[]): Promise<void> {
  return (pendingUpdates = pendingUpdates.then(() => update(patterns)).catch(logUnlessExpected));
}
