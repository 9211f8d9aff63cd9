// Calls into the DevTools API. Code that is evaluated in the page contains only numbers and our own constants.
import browser from 'webextension-polyfill';
import { events } from '../../extension/protocol/events.ts';
import { type RecorderName, recordingScript } from '../../extension/protocol/recorder.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import type { AppClient } from '../../extension/client/app-client.ts';

/** Evaluates in the app's frame, with the console's helpers. Firefox can do so only in the top frame. */
export async function evaluateIn({ frameUrl }: AppClient, code: string): Promise<void> {
  const { inspectedWindow } = browser.devtools;
  const result: unknown = await (frameUrl
    ? inspectedWindow.eval(code, { frameURL: frameUrl })
    : inspectedWindow.eval(code));
  if (Array.isArray(result) && result[1]) throw new Error('DevTools could not reach this frame.');
}

/** Shows a function or class in Sources, or a node in Elements. */
export function revealInDevTools(app: AppClient, id: number): Promise<void> {
  const take = `const detail = { id: ${Math.trunc(id)} }; dispatchEvent(new CustomEvent('${events.resolveHandle}', { detail }));`;
  return evaluateIn(app, `void inspect((() => { ${take} return detail.value; })())`);
}

export function reloadPage(): void {
  browser.devtools.inspectedWindow.reload();
}

/** Reloads with the agent running before the page's first script, so that it sees the boot. */
export async function reloadAndRecord(...names: RecorderName[]): Promise<void> {
  const agent = await (await fetch(browser.runtime.getURL(agentFile))).text();
  browser.devtools.inspectedWindow.reload({ injectedScript: recordingScript(agent, names) });
}
