import type { AwaitedApp } from '../../../extension/protocol/app.ts';
import { clip } from '../../../extension/protocol/limits.ts';
import { catchFault } from '../../ember/faults.ts';
import type { Stop } from '../../ember/patch.ts';
import { messageOf } from '../../ember/reflect.ts';
import type { Handover } from './recording/handover.ts';
import { timers } from './timers.ts';

/** An app may boot a little after `load`, so it counts as missing only after this long. */
const bootTimeoutMs = 2_000;

export interface AwaitedAppWatch {
  /** Returns nothing if no app is expected, or once the watch is stopped. */
  read(): AwaitedApp | undefined;
  stop: Stop;
}

function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}

const pathOf = (url: string): string => url.replace(location.origin, '').replace(/\?.*/, '');

function textOfError(event: Event): string | undefined {
  if (event instanceof PromiseRejectionEvent) return messageOf(event.reason);
  if (event instanceof ErrorEvent)
    return event.filename ? `${event.message}\n${pathOf(event.filename)}:${event.lineno}` : event.message;
  if (!(event.target instanceof HTMLScriptElement)) return undefined;
  const { src, type } = event.target;
  const script = src ? `The script ${pathOf(src)}` : 'An inline script';
  return `${script}${type === 'module' ? ', or a module that it imports,' : ''} could not be loaded.`;
}

/** A module that does not compile only fails to load. Vite sends the reason over its socket, and shows it in an overlay. */
function viteError(): string | undefined {
  const overlay = document.querySelector('vite-error-overlay')?.shadowRoot;
  const [body = '', file, frame] = ['.message-body', '.file', '.frame'].map((part) =>
    overlay?.querySelector(part)?.textContent?.trim(),
  );
  // Babel's message has its own excerpt of the code, of which the overlay removes only a part.
  const message = frame ? body.split('\n')[0] : body;
  const isFileNamed = file && message?.includes(file.replace(/(:\d+)+$/, ''));
  return [message, !isFileNamed && file, frame].filter(Boolean).join('\n') || undefined;
}

/** ember-cli's server answers with an error page in place of the app. */
function serverError(): string | undefined {
  const status = navigationEntry()?.responseStatus ?? 0;
  if (status < 400) return undefined;
  return `The server answered ${status}.\n${clip(document.body?.innerText.trim() ?? '', 600)}`.trim();
}

/** After a reload, collects what may explain why the app of the previous page does not boot again. */
export function watchAwaitedApp(handover: Handover | undefined): AwaitedAppWatch {
  const isSamePage = handover?.path === location.pathname || navigationEntry()?.type === 'reload';
  let name = isSamePage ? handover?.appName : undefined;
  let firstError: string | undefined;
  let loadedAt = Infinity;
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  if (name !== undefined) {
    for (const type of ['error', 'unhandledrejection'])
      addEventListener(type, (event) => void (firstError ??= catchFault(() => textOfError(event))), options);
  }
  return {
    read() {
      if (name === undefined) return undefined;
      if (document.readyState === 'complete') loadedAt = Math.min(loadedAt, timers.now());
      const buildError = viteError() ?? serverError();
      // An uncaught error may come from another script, so the app still gets its time to boot.
      if (!buildError && timers.now() - loadedAt < bootTimeoutMs)
        return { name: clip(name), isLoading: true };
      const error = buildError ?? firstError;
      return { name: clip(name), isLoading: false, error: error && clip(error) };
    },
    stop() {
      name = undefined;
      listeners.abort();
    },
  };
}
