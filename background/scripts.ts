import browser, { type Scripting } from 'webextension-polyfill';
import { agentFile, wake } from '../extension/protocol/transport.ts';
import { covers } from '../extension/settings/sites.ts';
import { loadSettings } from '../extension/settings/storage.ts';

async function inject(target: Scripting.InjectionTarget, files: string[], world: string): Promise<void> {
  try {
    const injection = { target, files, world, injectImmediately: true };
    await browser.scripting.executeScript(injection as Scripting.ScriptInjection);
  } catch {
    // The frame has gone, or is one of the browser's own pages. The panel keeps waiting.
  }
}

export function injectAgent(tabId: number, frameId: number): Promise<void> {
  return inject({ tabId, frameIds: [frameId] }, [agentFile], 'MAIN');
}

/** A page that loaded before the extension was installed or updated lacks its content scripts. */
async function supplyContentScripts(tabId: number): Promise<void> {
  const { settings } = await loadSettings();
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  const scripts = (browser.runtime.getManifest().content_scripts ?? []) as { js: string[]; world?: string }[];
  for (const { js, world = 'ISOLATED' } of scripts) {
    if (world === 'MAIN' && !covers(settings.sites, tab?.url ?? '')) continue;
    // Firefox gives the manifest's paths as URLs.
    const files = js.map((file) => file.replace(browser.runtime.getURL(''), ''));
    await inject({ tabId, allFrames: true }, files, world);
  }
}

async function sendWake(tabId: number): Promise<boolean> {
  return browser.tabs.sendMessage(tabId, wake).then(
    () => true,
    () => false,
  );
}

export async function wakeFrames(tabId: number, isNewPanel: boolean): Promise<void> {
  if ((await sendWake(tabId)) || !isNewPanel) return;
  await supplyContentScripts(tabId);
  await sendWake(tabId);
}
