import browser, { type Scripting } from 'webextension-polyfill';
import { agentFile, detectEmberMessage } from '../extension/protocol/transport.ts';
import { isSiteEnabled } from '../extension/settings/sites.ts';
import { loadSettings } from '../extension/settings/storage.ts';
import { logUnlessExpected } from './errors.ts';

export async function inject(
  target: Scripting.InjectionTarget,
  files: string[],
  world: string,
): Promise<void> {
  try {
    const injection = { target, files, world, injectImmediately: true };
    await browser.scripting.executeScript(injection as Scripting.ScriptInjection);
  } catch (error) {
    logUnlessExpected(error);
  }
}

export function injectAgent(tabId: number, frameId: number): Promise<void> {
  return inject({ tabId, frameIds: [frameId] }, [agentFile], 'MAIN');
}

/** A page that loaded before the extension was installed or updated lacks its content scripts. */
async function injectContentScripts(tabId: number): Promise<void> {
  const { settings } = await loadSettings();
  const tab = await browser.tabs.get(tabId).catch(logUnlessExpected);
  const scripts = (browser.runtime.getManifest().content_scripts ?? []) as { js: string[]; world?: string }[];
  for (const { js, world = 'ISOLATED' } of scripts) {
    if (world === 'MAIN' && !isSiteEnabled(settings.sites, tab?.url ?? '')) continue;
    // Firefox gives the manifest's paths as URLs.
    const files = js.map((file) => file.replace(browser.runtime.getURL(''), ''));
    await inject({ tabId, allFrames: true }, files, world);
  }
}

/** Resolves to whether any relay in the tab received the message. */
async function sendDetectMessage(tabId: number): Promise<boolean> {
  return browser.tabs.sendMessage(tabId, detectEmberMessage).then(
    () => true,
    (error: unknown) => {
      logUnlessExpected(error);
      return false;
    },
  );
}

/** Asks each frame of a tab to connect if it has Ember. */
export async function detectEmber(tabId: number, isNewPanel: boolean): Promise<void> {
  if ((await sendDetectMessage(tabId)) || !isNewPanel) return;
  await injectContentScripts(tabId);
  await sendDetectMessage(tabId);
}
