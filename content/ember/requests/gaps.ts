import type { App } from '../app.ts';
import { isIntercepted } from '../patch.ts';
import { hasMethod } from '../reflect.ts';
import { instanceCacheOf } from '../store/resources.ts';
import { readStores, type Store } from '../store/store.ts';
import { handlerName, handlersOf, hasMadeRequest, requestManagerOf } from './handler-chain.ts';

function reasonFor({ raw, ownerApp }: Store): string | undefined {
  const refused = 'it does not let its methods be wrapped';
  if (!instanceCacheOf(raw) || !hasMethod(raw, 'request')) {
    // Ember Data 0.13 and 0.14 hand out their adapters under another name.
    const method = ['adapterFor', 'adapterForType'].filter((name) => hasMethod(raw, name));
    if (method.length === 0) return 'neither its adapters nor its request handlers were found';
    return method.some((name) => isIntercepted(raw, name)) ? undefined : refused;
  }
  if (!isIntercepted(raw, 'request')) return refused;
  // An app may set up its handlers as late as its first request.
  if (!hasMadeRequest(raw)) return undefined;
  const manager = requestManagerOf(ownerApp, raw);
  const handlers = (manager ? handlersOf(manager) : []).filter(
    (each) => handlerName(each) !== 'CacheHandler',
  );
  if (handlers.length === 0) return 'its request handlers were not found';
  return handlers.some((each) => isIntercepted(each, 'request'))
    ? undefined
    : 'its request handlers do not let their methods be wrapped';
}

/** While `watchRequests` runs, this names the stores whose requests it may miss. */
export function requestsGap(app: App): string | undefined {
  const sentences = readStores(app).flatMap((store) => {
    const reason = reasonFor(store);
    return reason ? [`Requests of the service ${store.name} may be missing here, because ${reason}.`] : [];
  });
  return sentences.join(' ') || undefined;
}
