import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { baseDescriptor, hasMethod, isObject, sourceOf, dataProperty, stringProperty } from '../reflect.ts';

/** A store's request manager (from Ember Data 4.12), unless it is an injection that nothing has read yet. */
export function managerOf(app: App, store: object): object | undefined {
  const injected = app.objects.injectedBy(store, 'requestManager');
  const manager = injected
    ? app.container.instance(injected)
    : app.objects.peek(store, 'requestManager')?.value;
  return hasMethod(manager, 'useCache') ? (manager as object) : undefined;
}

/** Up to 5.5 the list is private. `use` is stopped as it first touches it, before it has changed anything. */
function privateList(manager: object): unknown {
  const use: unknown = baseDescriptor(manager, 'use')?.value;
  let list: unknown;
  function stop(found: unknown): never {
    list ??= found;
    throw new Error('Stopped by Emberscope');
  }
  function push(this: unknown): never {
    stop(this);
  }
  withReplacedProperty(Object, 'isFrozen', stop, () =>
    withReplacedProperty(Array.prototype, 'push', push, () =>
      tryRead(() => Reflect.apply(use as () => void, manager, [[]])),
    ),
  );
  return list;
}

const lists = new WeakMap<object, unknown>();

/** In the order that a request passes them. */
export function handlersOf(manager: object): object[] {
  if (!lists.has(manager)) lists.set(manager, dataProperty(manager, '_handlers') ?? privateList(manager));
  const list = lists.get(manager);
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** The built-in handlers are plain objects with no name, but these words outlive minifying. */
const builtIn: [name: string, source: RegExp][] = [
  ['CacheHandler', /getOrCreateDocumentIdentifier[^]*peekRequest/],
  ['LegacyNetworkHandler', /_fetchManager[^]*findBelongsTo/],
  ['Fetch', /Unknown Network Error|setResponse[^]*Unknown Request Error/],
];

const names = new WeakMap<object, string | undefined>();

/** Ask before wrapping its `request`, which hides the source. */
export function handlerName(handler: object): string | undefined {
  if (!names.has(handler)) {
    const source = sourceOf(dataProperty(handler, 'request'));
    const className = stringProperty(handler, 'name') ?? stringProperty(handler, 'constructor', 'name');
    const known = builtIn.find(([, pattern]) => pattern.test(source))?.[0];
    names.set(handler, known ?? (className === 'Object' ? undefined : className));
  }
  return names.get(handler);
}
