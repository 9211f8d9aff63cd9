// Makes a request fail in the handlers of a `RequestManager`.
import { hasMethod } from '../reflect.ts';
import type { HandlerCall, OutgoingRequest } from '../requests/outgoing.ts';
import type { StoreRequest } from '../requests/request.ts';
import { type FailedResponse, fetchResponseOf, withFailingHttp } from './failing-http.ts';

/** The reads that are failing. Any handler of the chain may be the one that sends, and it may do so later. */
const failingReads = new WeakMap<StoreRequest, { response: FailedResponse; wasAnswered: boolean }>();

/** Makes the error that the built-in `Fetch` handler would throw. */
function errorFor(
  { request, update }: OutgoingRequest,
  { context }: HandlerCall,
  response: FailedResponse,
): Error {
  const { status, statusText, payload } = response;
  update({ status });
  if (hasMethod(context, 'setResponse'))
    (context as { setResponse(response: Response): void }).setResponse(fetchResponseOf(response));
  const error = new AggregateError(
    payload.errors,
    `[${status} ${statusText}] ${request.method ?? 'GET'} - ${request.url ?? request.operation}`,
  );
  const name = `${statusText.replaceAll(' ', '')}Error`;
  return Object.assign(error, {
    name,
    status,
    statusText,
    code: status,
    isRequestError: true,
    content: payload,
  });
}

/** Runs one handler. If its request is failing, the HTTP request that it makes gets the failing response. */
export function sendThroughHandler({ request, send }: OutgoingRequest): unknown {
  const failing = failingReads.get(request);
  if (!failing) return send();
  const path = request.url?.split('?')[0];
  const { result, wasAnswered } = withFailingHttp(failing.response, { path }, send);
  failing.wasAnswered ||= wasAnswered;
  return result;
}

/** A read passes through the app's handlers, so that they see the failure. A write does not, as one might send it. */
export async function failHandlerCall(
  outgoing: OutgoingRequest,
  call: HandlerCall,
  response: FailedResponse,
): Promise<unknown> {
  const { request } = outgoing;
  if (request.saving || !/^(GET|HEAD)$/.test(request.method ?? '')) throw errorFor(outgoing, call, response);
  const failing = { response, wasAnswered: false };
  failingReads.set(request, failing);
  try {
    const result = await sendThroughHandler(outgoing);
    if (failing.wasAnswered) return result;
  } catch (error) {
    if (failing.wasAnswered) throw error;
  }
  throw errorFor(outgoing, call, response);
}
