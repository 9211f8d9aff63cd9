import type { BrowserFamily } from './find-browser.ts';

/** Turns the log of a browser that did not start, which can be pages long, into one sentence. */
export function explainStartError(family: BrowserFamily, executable: string, log: string): string {
  if (/sandboxing failed|No usable sandbox/i.test(log))
    return `${executable} cannot start its sandbox here: install Chrome or your system's Chromium with its sandbox package, and name it with --browser.`;
  if (/X ?Server|platform failed to initialize|cannot open display|no DISPLAY/i.test(log))
    return `${executable} cannot open the display: unset DISPLAY and WAYLAND_DISPLAY to run headless.`;
  if (/ProcessSingleton|existing browser session|profile appears to be in use|already running/i.test(log))
    return 'The profile is in use by a browser that is still running: close it first.';
  if (family === 'firefox') return `${executable} did not start as Firefox.`;
  const lastLine = log.trim().split('\n').at(-1);
  return `${executable} did not start as a browser${lastLine ? `: ${lastLine}` : '.'}`;
}
