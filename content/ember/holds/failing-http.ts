// Answers an HTTP request in the page, so that it never reaches the server.
import { failureStatuses } from '../../../extension/protocol/holds.ts';
import { innermost, stopAll } from '../patch.ts';
import { dataProperty, objectProperty } from '../reflect.ts';
import { urlOf } from '../requests/http.ts';

export interface FailedResponse {
  status: number;
  statusText: string;
  /** The body in JSON:API's form, which Ember Data's adapters also expect of other servers. */
  payload: { errors: object[] };
}

export const contentType = 'application/json';

export function failedResponse(status: number): FailedResponse {
  const statusText = (failureStatuses as Record<number, string>)[status] ?? 'Error';
  const detail = 'Emberscope made this request fail on purpose.';
  // The pointer makes this an error of the whole record.
  const source = status === 422 && { source: { pointer: '/data' } };
  const error = { status: String(status), title: statusText, detail, message: detail, ...source };
  return { status, statusText, payload: { errors: [error] } };
}

export function fetchResponseOf({ status, statusText, payload }: FailedResponse): Response {
  return new Response(JSON.stringify(payload), {
    status,
    statusText,
    headers: { 'content-type': contentType },
  });
}

/** The members of an `XMLHttpRequest` that has ended with this response. */
export function xhrMembersOf({ status, statusText, payload }: FailedResponse): Record<string, unknown> {
  return {
    readyState: 4,
    status,
    statusText,
    responseText: JSON.stringify(payload),
    getAllResponseHeaders: () => `content-type: ${contentType}\r\n`,
    getResponseHeader: (name: string) => (name.toLowerCase() === 'content-type' ? contentType : null),
  };
}

function answerXhr(xhr: XMLHttpRequest, response: FailedResponse): void {
  const members = xhrMembersOf(response);
  members['response'] = xhr.responseType === 'json' ? response.payload : members['responseText'];
  for (const [key, value] of Object.entries(members))
    Reflect.defineProperty(xhr, key, { value, configurable: true, writable: true });
  for (const type of ['readystatechange', 'load', 'loadend']) xhr.dispatchEvent(new ProgressEvent(type));
}

interface Options {
  /** An adapter's own `fetch` may be one that it took before any wrapper was on `window`. */
  adapter?: object;
  /** If this is given, a `fetch` of another path goes to the server, as one that renews a token must. */
  path?: string;
}

/** Gives this response to the HTTP requests that start before `work` returns, and says whether there was one. */
export function withFailingHttp(
  response: FailedResponse,
  { adapter = {}, path = '' }: Options,
  work: () => unknown,
): { result: unknown; wasAnswered: boolean } {
  let wasAnswered = false;
  function answerFetch(proceed: () => unknown, resource: unknown): unknown {
    if (!urlOf(resource)?.includes(path)) return proceed();
    wasAnswered = true;
    return Promise.resolve(fetchResponseOf(response));
  }
  const stop = stopAll([
    innermost(window, 'fetch', (proceed, _self, [resource]) => answerFetch(proceed, resource)),
    innermost(adapter, '_fetchRequest', (proceed, _self, [options]) =>
      answerFetch(proceed, dataProperty(options, 'url')),
    ),
    innermost(objectProperty(window, 'XMLHttpRequest', 'prototype') ?? {}, 'send', (_proceed, xhr) => {
      wasAnswered = true;
      setTimeout(() => answerXhr(xhr as XMLHttpRequest, response));
    }),
  ]);
  try {
    const result = work();
    return { result, wasAnswered };
  } finally {
    stop();
  }
}
