// Makes a call to an adapter fail. As much of the adapter's own code runs as is safe, so that the app gets the error
// that it would get from its server.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { innermost, isAddedByUs, unwrapped } from '../patch.ts';
import { dataProperty, hasMethod, isObject, prototypesDefining, sourceOf } from '../reflect.ts';
import type { AdapterCall, OutgoingRequest } from '../requests/outgoing.ts';
import { contentType, type FailedResponse, withFailingHttp, xhrMembersOf } from './failing-http.ts';
import { rejection } from './gate.ts';

interface RestAdapter {
  buildURL(model: unknown, id: unknown): unknown;
  handleResponse(status: number, headers: object, payload: object, requestData: object): unknown;
  ajaxError(xhr: object, responseText: unknown): unknown;
}

/** Whether a method reaches `this.ajax` with no earlier return, callback or wait, any of which could send later. */
function callsAjaxAtOnce(adapter: object, operation: string): boolean {
  const definer = prototypesDefining(adapter, operation).find((each) => !isAddedByUs(each, operation));
  const method = unwrapped(dataProperty(definer, operation));
  // Ember wraps a method that overrides another.
  const source = sourceOf(dataProperty(method, 'wrappedFunction') ?? method).replace(/^\s*\/\/.*/gm, '');
  const start = /{(.*?)\bthis\.ajax\(/s.exec(source)?.[1];
  return (
    start !== undefined &&
    !/=>|\b(function|await|yield|super|_super|if)\b|\breturn\b.*\breturn\b/s.test(start)
  );
}

/** Returns Ember Data's own `ajax`, which always sends before it returns. */
function frameworkAjax(adapter: object): ((...args: unknown[]) => unknown) | undefined {
  const holder = prototypesDefining(adapter, 'ajax').findLast((each) => !isAddedByUs(each, 'ajax'));
  const isFramework = holder !== adapter && ['findMany', 'findQuery'].some((name) => hasMethod(holder, name));
  const ajax = dataProperty(holder, 'ajax');
  return isFramework && hasMethod(holder, 'buildURL') && typeof ajax === 'function'
    ? (ajax as () => unknown)
    : undefined;
}

/** Asks the adapter what error it makes of this response. An adapter that has no such hook gets a general one. */
function errorFor({ request }: OutgoingRequest, adapter: object, response: FailedResponse): unknown {
  const { status, statusText, payload } = response;
  const rest = adapter as RestAdapter;
  let error: unknown;
  if (hasMethod(adapter, 'handleResponse')) {
    // An app's `buildURL` may need the snapshot, and the URL serves only the error's message.
    const url = request.url ?? tryRead(() => rest.buildURL(request.model, request.ids?.[0])) ?? '';
    const method = request.method ?? request.operation;
    error = rest.handleResponse(status, { 'content-type': contentType }, payload, { url, method });
  } else if (hasMethod(adapter, 'ajaxError')) {
    const xhr = xhrMembersOf(response);
    error = rest.ajaxError({ ...xhr, responseJSON: payload }, xhr['responseText']);
  }
  if (isObject(error) && error !== payload) return error;
  const message = `Emberscope made this request fail with ${status} ${statusText}.`;
  const code = status === 422 ? 'InvalidError' : 'AdapterError';
  return Object.assign(new Error(message), { isAdapterError: true, code, status, ...payload });
}

/** A save runs only if it is sure to meet the failing response, because it must not reach the server. */
function trySave(
  outgoing: OutgoingRequest,
  call: AdapterCall,
  response: FailedResponse,
): ReturnType<typeof withFailingHttp> | undefined {
  const { adapter, operation } = call;
  const ajax = frameworkAjax(adapter);
  if (!ajax || !callsAjaxAtOnce(adapter, operation)) return undefined;
  const stop = innermost(adapter, 'ajax', (_proceed, self, args) => ajax.apply(self, args));
  try {
    return withFailingHttp(response, { adapter }, outgoing.send);
  } finally {
    stop();
  }
}

export function failAdapterCall(
  app: App,
  outgoing: OutgoingRequest,
  call: AdapterCall,
  response: FailedResponse,
): unknown {
  const { adapter, operation } = call;
  const isRead = /^(find|query)/.test(operation) || outgoing.request.method === 'GET';
  const attempt = isRead
    ? withFailingHttp(response, { adapter }, outgoing.send)
    : trySave(outgoing, call, response);
  if (attempt?.wasAnswered) return attempt.result;
  // The adapter does not use HTTP, or sends later. Nobody waits for its answer any more.
  if (attempt && hasMethod(attempt.result, 'then')) (attempt.result as Promise<unknown>).then(null, () => {});
  outgoing.update({ status: response.status });
  return rejection(app, errorFor(outgoing, adapter, response));
}
