import type { HTTPRequest, Page } from 'puppeteer-core';

/** A call of `fetch` or an `XMLHttpRequest`. It is updated when its answer arrives. */
export interface LoggedRequest {
  kind: 'request';
  method: string;
  url: string;
  /** The status, or the browser's code for a failure. It is absent while the request is pending. */
  outcome?: number | string;
}

export type LogEntry =
  | LoggedRequest
  | { kind: 'error'; message: string }
  | { kind: 'dialog'; type: string; message: string }
  | { kind: 'popup' }
  | { kind: 'blocked'; method: string; url: string };

/** What the browser, and not Ember, saw the tab do. It keeps only the newest entries. */
export interface PageLog {
  add(entry: LogEntry): void;
  /** Returns a number to pass to `since` later. */
  position(): number;
  since(position: number): LogEntry[];
}

const capacity = 2_000;

export function watchPage(page: Page): PageLog {
  const entries: LogEntry[] = [];
  const requests = new WeakMap<HTTPRequest, LoggedRequest>();
  let dropped = 0;

  function add(entry: LogEntry): void {
    if (entries.push(entry) <= capacity) return;
    entries.shift();
    dropped++;
  }

  function finish(request: HTTPRequest, outcome: number | string): void {
    const entry = requests.get(request);
    if (entry) entry.outcome ??= outcome;
  }

  page.on('pageerror', (error) =>
    add({ kind: 'error', message: error instanceof Error ? error.message : String(error) }),
  );
  page.on('request', (request) => {
    if (!['fetch', 'xhr'].includes(request.resourceType())) return;
    const entry: LoggedRequest = { kind: 'request', method: request.method(), url: request.url() };
    requests.set(request, entry);
    add(entry);
  });
  // A request whose body the app never reads does not finish, so the arrival of its headers counts.
  page.on('response', (response) => finish(response.request(), response.status()));
  // The browser does not always tell of the requests that end with their document.
  page.on('response', (response) => {
    if (!response.request().isNavigationRequest() || response.frame() !== page.mainFrame()) return;
    for (const entry of entries) if (entry.kind === 'request') entry.outcome ??= 'cancelled';
  });
  page.on('requestfailed', (request) => finish(request, request.failure()?.errorText ?? 'failed'));

  return {
    add,
    position: () => dropped + entries.length,
    since: (position) => entries.slice(Math.max(0, position - dropped)),
  };
}

export function errorsIn(entries: LogEntry[]): string[] {
  return entries.flatMap((entry) => (entry.kind === 'error' ? entry.message : []));
}
