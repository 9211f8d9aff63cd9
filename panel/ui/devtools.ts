// Calls into the DevTools API. Code that is evaluated in the page contains only numbers and our own constants.
import browser from 'webextension-polyfill';
import { events } from '../../extension/protocol/events.ts';
import { type RecorderName, recorderNames, recordingScript } from '../../extension/protocol/recorder.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import type { AppClient } from '../../extension/client/app-client.ts';

/**
 * DevTools picks a frame only by its URL, which two frames may share, and Firefox offers only the top frame. So this
 * script asks every frame that it may touch for the app's agent, which fills in `frame` and the handle's `value`.
 */
function scriptFor({ agent }: AppClient, id: number, expression: string): string {
  return `(() => {
    const detail = { agent: ${Math.trunc(agent)}, id: ${Math.trunc(id)} };
    const frames = new Set([window, top]);
    for (const each of frames) {
      try {
        for (let index = 0; each[index]; index++) frames.add(each[index]);
        each.dispatchEvent(new CustomEvent('${events.resolveHandle}', { detail }));
      } catch {}
      const { frame, value } = detail;
      if (frame) return ${expression}, true;
    }
  })()`;
}

/** Resolves to whether the script found the agent. The polyfill rejects where Firefox returns an error. */
async function evaluate(script: string, frameURL?: string): Promise<boolean> {
  const { inspectedWindow } = browser.devtools;
  try {
    const result: unknown = await (frameURL
      ? inspectedWindow.eval(script, { frameURL })
      : inspectedWindow.eval(script));
    return (Array.isArray(result) ? result[0] : result) === true;
  } catch {
    return false;
  }
}

const originOf = (url: string): string | undefined => (URL.canParse(url) ? new URL(url).origin : undefined);

/** Runs an expression with the console's helpers. In it, `frame` is the app's window and `value` is the object of `id`. */
export async function evaluateIn(app: AppClient, expression: string, id = 0): Promise<void> {
  const script = scriptFor(app, id, expression);
  if (await evaluate(script)) return;
  if (app.frameUrl) {
    // The page states these URLs, so their origin is checked.
    for (const url of await app.call('app.frameAliases', {}))
      if (originOf(url) === originOf(app.frameUrl) && (await evaluate(script, url))) return;
  }
  throw new Error(
    app.frameUrl
      ? 'DevTools cannot reach this iframe. Open its page in a tab of its own to use Sources and Elements from here.'
      : 'DevTools could not reach the page.',
  );
}

/** Shows a function or class in Sources, or a node in Elements. */
export function revealInDevTools(app: AppClient, id: number): Promise<void> {
  return evaluateIn(app, 'inspect(value)', id);
}

export function reloadPage(): void {
  browser.devtools.inspectedWindow.reload();
}

/** Reloads with the agent running before the page's first script, even in a frame that has no storage for a handover. */
export async function reloadWithAgent(
  names: RecorderName[] = [],
  extras: RecorderName[] = [],
): Promise<void> {
  const agent = await (await fetch(browser.runtime.getURL(agentFile))).text();
  browser.devtools.inspectedWindow.reload({ injectedScript: recordingScript(agent, names, extras) });
}

/** A boot happens once, so it is recorded for every tab. Data starts its recorder unasked anyway, so that one stays on. */
export function reloadAndRecord(...names: RecorderName[]): Promise<void> {
  return reloadWithAgent([...names, 'requests'], [...recorderNames]);
}
