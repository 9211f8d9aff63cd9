import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { baseDescriptor, hasMethod, isObject, sourceOf, dataProperty, stringProperty } from '../reflect.ts';

/** What each store's `requestManager` was at its last request. */
const managersInUse = new WeakMap<object, unknown>();

/**
 * Returns a store's `RequestManager` (Ember Data 4.12 and later). One behind a getter, as in WarpDrive's recommended
 * store, is known only once a request was seen.
 */
export function requestManagerOf(app: App, store: object): object | undefined {
  const injected = app.objects.injectedBy(store, 'requestManager');
  const peeked = injected
    ? app.container.instance(injected)
    : app.objects.peek(store, 'requestManager')?.value;
  const manager = peeked ?? managersInUse.get(store);
  return hasMethod(manager, 'useCache') ? (manager as object) : undefined;
}

/** Call this only inside the store's `request`, which is about to run the same getter. */
export function noteRequestManager(store: object): void {
  // If the app's getter throws, the store's own read of it reports that.
  managersInUse.set(
    store,
    tryRead((): unknown => Reflect.get(store, 'requestManager')),
  );
}

export function hasMadeRequest(store: object): boolean {
  return managersInUse.has(store);
}

/**
 * Up to Ember Data 5.5 the list of handlers is a private field. This calls `use`, captures the list when `use` first
 * passes it to `Object.isFrozen` or `push`, and throws at that point so that nothing is changed.
 */
function capturePrivateHandlers(manager: object): unknown {
  const use: unknown = baseDescriptor(manager, 'use')?.value;
  let list: unknown;
  function captureAndThrow(found: unknown): never {
    list ??= found;
    throw new Error('Stopped by Emberscope');
  }
  function push(this: unknown): never {
    captureAndThrow(this);
  }
  withReplacedProperty(Object, 'isFrozen', captureAndThrow, () =>
    withReplacedProperty(Array.prototype, 'push', push, () =>
      tryRead(() => Reflect.apply(use as () => void, manager, [[]])),
    ),
  );
  return list;
}

const handlerLists = new WeakMap<object, unknown>();

/** Returns the handlers in the order in which a request passes through them. */
export function handlersOf(manager: object): object[] {
  if (!handlerLists.has(manager))
    handlerLists.set(manager, dataProperty(manager, '_handlers') ?? capturePrivateHandlers(manager));
  const list = handlerLists.get(manager);
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** The built-in handlers are plain objects with no name, so they are known by text that survives minification. */
const builtInHandlers: [name: string, source: RegExp][] = [
  ['CacheHandler', /getOrCreateDocumentIdentifier[^]*peekRequest/],
  ['LegacyNetworkHandler', /_fetchManager[^]*findBelongsTo/],
  ['Fetch', /Unknown Network Error|setResponse[^]*Unknown Request Error/],
];

const handlerNames = new WeakMap<object, string | undefined>();

/** Call this before the handler's `request` is wrapped, because the wrapper hides its source. */
export function handlerName(handler: object): string | undefined {
  if (!handlerNames.has(handler)) {
    const source = sourceOf(dataProperty(handler, 'request'));
    const className = stringProperty(handler, 'name') ?? stringProperty(handler, 'constructor', 'name');
    const builtInName = builtInHandlers.find(([, pattern]) => pattern.test(source))?.[0];
    handlerNames.set(handler, builtInName ?? (className === 'Object' ? undefined : className));
  }
  return handlerNames.get(handler);
}
