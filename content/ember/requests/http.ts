// Finds the HTTP request that an adapter or a request handler makes.
import { boundedCopy } from '../bounded-copy.ts';
import { catchFault, tryRead } from '../faults.ts';
import { after, before, type Stop, stopAll } from '../patch.ts';
import { dataProperty, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { isAbort } from './cancellation.ts';
import { onSettled, type SettledListener } from './on-settled.ts';
import type { OutgoingRequest } from './outgoing.ts';
import type { StoreRequest } from './request.ts';
import type { RequestTracker } from './tracker.ts';

const maxRequestBodyValues = 2_000;
const maxParsedLength = 1_000_000;

/**
 * The request whose adapter or handler is on the call stack, which all apps of a page share. An HTTP request that
 * starts at any other time is not attributed to a store.
 */
let running: { tracker: RequestTracker; request: StoreRequest } | undefined;
const requestsWithHttp = new WeakSet<StoreRequest>();

export function runningRequest(): StoreRequest | undefined {
  return running?.request;
}

/** Parses a body as JSON. A body that is not JSON is returned as it is. */
function parseBody(body: unknown): unknown {
  if (typeof body !== 'string') return body;
  if (body.length > maxParsedLength)
    return `(${body.length.toLocaleString('en')} characters, cut from the log)`;
  return tryRead((): unknown => JSON.parse(body)) ?? body;
}

export function recordRequestBody(request: StoreRequest, body: unknown): void {
  if (body !== undefined && body !== null)
    request.requestBody = boundedCopy(parseBody(body), maxRequestBodyValues);
}

/** Gives the running request this method and URL, unless it has made an HTTP request already. */
function attachToRunningRequest(method: unknown, url: string | undefined): typeof running {
  if (!running || requestsWithHttp.has(running.request)) return undefined;
  requestsWithHttp.add(running.request);
  running.tracker.update(running.request, {
    method: typeof method === 'string' ? method.toUpperCase() : 'GET',
    url: url ?? running.request.url,
  });
  return running;
}

export function urlOf(resource: unknown): string | undefined {
  if (resource instanceof URL) return resource.href;
  return resource instanceof Request ? resource.url : typeof resource === 'string' ? resource : undefined;
}

/** A fake XHR may have only `responseText`. A real one throws on reading it, unless its `responseType` is text. */
function responseOf(xhr: XMLHttpRequest): unknown {
  return xhr.response ?? tryRead(() => xhr.responseText);
}

function recordXhr(self: unknown, [method, url]: unknown[]): void {
  const { tracker, request } = attachToRunningRequest(method, urlOf(url)) ?? {};
  if (!tracker || !request) return;
  const xhr = self as XMLHttpRequest;
  const stop = before(xhr, 'send', (_xhr, [body]) => {
    stop();
    recordRequestBody(request, body);
  });
  // jQuery can settle its promise before the `abort` event, so the call itself is watched.
  const stopWatchingAbort = before(xhr, 'abort', () => (request.wasAborted ||= xhr.readyState !== 4));
  xhr.addEventListener('readystatechange', () =>
    catchFault(() => {
      if (xhr.readyState !== 4) return;
      stopWatchingAbort();
      // A successful response is taken from the adapter instead, because the serializer will get those very objects.
      if (xhr.status >= 400) tracker.recordPayload(request, parseBody(responseOf(xhr)), 'server');
      tracker.update(request, { status: xhr.status });
    }),
  );
}

export function recordFetch(resource: unknown, options: unknown, promise: unknown): void {
  const method = stringProperty(options, 'method') ?? (resource instanceof Request ? resource.method : 'GET');
  const { tracker, request } = attachToRunningRequest(method, urlOf(resource)) ?? {};
  if (!tracker || !request) return;
  recordRequestBody(request, dataProperty(options, 'body'));
  const signal =
    dataProperty(options, 'signal') ?? (resource instanceof Request ? resource.signal : undefined);
  onSettled(promise, (fulfilled, response) => {
    if (!fulfilled) request.wasAborted ||= isAbort(response, signal);
    if (!fulfilled || !isObject(response)) return tracker.update(request, { status: 0 });
    const { status } = response as Response;
    const payloadMethod = status >= 400 ? 'text' : 'json';
    const stop: Stop = stopAll(
      ['text', 'json'].map((bodyMethod) =>
        after(response, bodyMethod, (_response, _args, body) => {
          stop();
          onSettled(body, (wasRead, content) => {
            // A long poll may get its headers at once, and be aborted while it waits for the body.
            if (!wasRead) request.wasAborted ||= isAbort(content, signal);
            else if (bodyMethod === payloadMethod)
              tracker.recordPayload(request, parseBody(content), 'server');
          });
        }),
      ),
    );
    tracker.update(request, { status });
  });
}

function watchHttp(): Stop {
  return stopAll([
    after(window, 'fetch', (_self, [resource, options], result) => recordFetch(resource, options, result)),
    after(objectProperty(window, 'XMLHttpRequest', 'prototype') ?? {}, 'open', recordXhr),
  ]);
}

/** `fetch` and `XMLHttpRequest` are wrapped only until `proceed` returns. */
function withRunningRequest(tracker: RequestTracker, request: StoreRequest, proceed: () => unknown): unknown {
  const outer = running;
  const stop = outer ? undefined : catchFault(watchHttp);
  running = { tracker, request };
  try {
    return proceed();
  } finally {
    running = outer;
    stop?.();
  }
}

/** Runs an adapter or a handler for a request. The listener is called when it throws or its promise settles. */
export function runAsRequest(
  tracker: RequestTracker,
  request: StoreRequest,
  call: OutgoingRequest['call'],
  proceed: () => unknown,
  listener: SettledListener,
): unknown {
  try {
    const promise = tracker.send(request, call, () => withRunningRequest(tracker, request, proceed));
    catchFault(() => onSettled(promise, listener));
    return promise;
  } catch (error) {
    catchFault(() => listener(false, error));
    throw error;
  }
}
