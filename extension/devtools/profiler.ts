import browser, { type Runtime } from 'webextension-polyfill';
import { type FromProfiler, profilerPort, type ToProfiler } from '../protocol/profiler.ts';
import { consumeLastError } from '../protocol/transport.ts';

interface PerformancePanel {
  onProfilingStarted: { addListener(listener: () => void): void };
  onProfilingStopped: { addListener(listener: () => void): void };
}

declare const chrome: { devtools: { performance?: PerformancePanel } };

const reconnectDelayMs = 500;
/** A page can add any number of frames. */
const maxHosts = 20;

/** Tells the background worker when Chrome's Performance panel records. Firefox and Chrome before 129 do not say. */
export function followProfiling(): void {
  const { performance } = chrome.devtools;
  if (!performance) return;
  const { tabId } = browser.devtools.inspectedWindow;
  const hostPatterns = new Set<string>();
  let port: Runtime.Port | undefined;
  let isProfiling = false;

  function send(type: FromProfiler['type']): void {
    // After an update of the extension, this page stays without a runtime.
    if (!browser.runtime?.id) return;
    port ??= connect();
    port.postMessage({ type, tabId, hostPatterns: [...hostPatterns] } satisfies FromProfiler);
  }

  function connect(): Runtime.Port {
    const opened = browser.runtime.connect({ name: profilerPort });
    opened.onMessage.addListener((message) => {
      if (hostPatterns.size < maxHosts) hostPatterns.add((message as ToProfiler).hostPattern);
    });
    opened.onDisconnect.addListener(() => {
      consumeLastError(browser.runtime);
      port = undefined;
      setTimeout(() => send(isProfiling ? 'start' : 'idle'), reconnectDelayMs);
    });
    return opened;
  }

  performance.onProfilingStarted.addListener(() => {
    isProfiling = true;
    send('start');
  });
  performance.onProfilingStopped.addListener(() => {
    isProfiling = false;
    send('stop');
  });
  send('idle');
}
