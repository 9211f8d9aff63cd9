// Tells a request that the app gave up from one that failed.
import { dataProperty, isObject, messageOf, prototypeChain, stringProperty } from '../reflect.ts';

/** An error's message may end with a whole payload. */
const maxSearchedLength = 300;

function nameOf(error: unknown): string | undefined {
  const isDomException = isObject(error) && prototypeChain(error).includes(DOMException.prototype);
  return isDomException ? (error as DOMException).name : stringProperty(error, 'name');
}

/** jQuery and many apps end a slow request by aborting it, and that is still a failure. */
export function isTimeout(reason: unknown): boolean {
  const texts = [nameOf(reason), stringProperty(reason, 'statusText'), messageOf(reason)];
  // A message may quote the URL, and a long poll often has a `timeout` param.
  return texts.some((text) =>
    /time(d )?out/i.test(text?.slice(0, maxSearchedLength).replace(/\S*\/\S*/g, '') ?? ''),
  );
}

/** Whether a promise was rejected because the app aborted its work. A signal may carry any reason. */
export function isAbort(reason: unknown, signal?: unknown): boolean {
  // Ember Data has an `AbortError` of its own, which it also uses when the network is down.
  if (dataProperty(reason, 'isAdapterError') || isTimeout(reason)) return false;
  return (
    (signal instanceof AbortSignal && signal.aborted && signal.reason === reason) ||
    /^(AbortError|TaskCancelation)$/.test(nameOf(reason) ?? '') ||
    stringProperty(reason, 'statusText') === 'abort'
  );
}
