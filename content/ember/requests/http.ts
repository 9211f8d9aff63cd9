import { catchFault } from '../faults.ts';
import { after, before, stopAll } from '../patch.ts';
import { isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { copyOf, parsed } from '../bounded-copy.ts';
import type { Log } from './log.ts';
import { onOutcome, type SeeOutcome } from './outcome.ts';
import type { StoreRequest } from './request.ts';

const sentValues = 2_000;

/** The request whose adapter or handler is running. Nothing outside such a call is taken for its doing. */
let running: { log: Log; request: StoreRequest } | undefined;
/** A request shows the first HTTP exchange that it makes. */
const exchanged = new WeakSet<StoreRequest>();

export function runningRequest(): StoreRequest | undefined {
  return running?.request;
}

export function noteBody(request: StoreRequest, body: unknown): void {
  if (body !== undefined && body !== null) request.sent = copyOf(parsed(body), sentValues);
}

function claim(method: unknown, url: string | undefined): typeof running {
  if (!running || exchanged.has(running.request)) return undefined;
  exchanged.add(running.request);
  running.log.update(running.request, {
    method: typeof method === 'string' ? method.toUpperCase() : 'GET',
    url: url ?? running.request.url,
  });
  return running;
}

function urlOf(resource: unknown): string | undefined {
  if (resource instanceof URL) return resource.href;
  return resource instanceof Request ? resource.url : typeof resource === 'string' ? resource : undefined;
}

function seeXhr(self: unknown, [method, url]: unknown[]): void {
  const { log, request } = claim(method, urlOf(url)) ?? {};
  if (!log || !request) return;
  const xhr = self as XMLHttpRequest;
  const stop = before(xhr, 'send', (_xhr, [body]) => {
    stop();
    noteBody(request, body);
  });
  xhr.addEventListener('readystatechange', () =>
    catchFault(() => {
      if (xhr.readyState !== 4) return;
      // A good answer is taken from the adapter, as the very objects that the serializer will get.
      if (xhr.status >= 400) log.receive(request, parsed(xhr.response ?? xhr.responseText), 'server');
      log.update(request, { status: xhr.status });
    }),
  );
}

export function seeFetch(resource: unknown, options: unknown, promise: unknown): void {
  const method = stringProperty(options, 'method') ?? (resource instanceof Request ? resource.method : 'GET');
  const { log, request } = claim(method, urlOf(resource)) ?? {};
  if (!log || !request) return;
  noteBody(request, dataProperty(options, 'body'));
  onOutcome(promise, (fulfilled, response) => {
    if (!fulfilled || !isObject(response)) return log.update(request, { status: 0 });
    const { status } = response as Response;
    const reader = status >= 400 ? 'text' : 'json';
    const stop = after(response, reader, (_response, _args, body) => {
      stop();
      onOutcome(body, (read, content) => read && log.receive(request, parsed(content), 'server'));
    });
    log.update(request, { status });
  });
}

/** `fetch` and `XMLHttpRequest` are watched only until the work returns. */
function asRequest(log: Log, request: StoreRequest, proceed: () => unknown): unknown {
  const outer = running;
  const stop = catchFault(() =>
    stopAll(
      outer
        ? []
        : [
            after(window, 'fetch', (_self, [resource, options], result) =>
              seeFetch(resource, options, result),
            ),
            after(objectProperty(window, 'XMLHttpRequest', 'prototype') ?? {}, 'open', seeXhr),
          ],
    ),
  );
  running = { log, request };
  try {
    return proceed();
  } finally {
    running = outer;
    stop?.();
  }
}

/** Runs an adapter or a handler as part of a request, and tells how it ends, by its promise or by a throw. */
export function followRequest(
  log: Log,
  request: StoreRequest,
  proceed: () => unknown,
  see: SeeOutcome,
): unknown {
  try {
    const promise = asRequest(log, request, proceed);
    catchFault(() => onOutcome(promise, see));
    return promise;
  } catch (error) {
    catchFault(() => see(false, error));
    throw error;
  }
}
