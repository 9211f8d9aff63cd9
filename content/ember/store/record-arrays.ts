import type { App } from '../app.ts';
import {
  descriptorOf,
  hasMethod,
  isObject,
  ownDescriptor,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { type Entry, type Linkage, type Member, memberOf } from './reader.ts';
import type { Store } from './store.ts';

/** A record array or a many-array. Reading one the usual way would materialise its records. */
export interface RecordArray {
  store: Store;
  read(): Pick<Linkage, 'size' | 'at'>;
}

interface Items {
  size: number;
  at(index: number): unknown;
}

/** What WarpDrive 5.6 and later keep on the array behind the Proxy. */
interface Context {
  store: object;
  source: object[];
  editable?: boolean;
  features?: { identifier?: object; key?: string } | null;
}

function itemsOf(list: unknown): Items {
  const items: unknown[] = Array.isArray(list) ? list : [];
  return { size: items.length, at: (index) => items[index] };
}

function membersOf(store: Store, items: Items): Pick<Linkage, 'size' | 'at'> {
  return {
    size: items.size,
    at(index): Member {
      const item = items.at(index);
      const entry = isObject(item) ? store.entryOf(item) : undefined;
      if (entry) return memberOf(store, entry);
      return {
        type: stringProperty(item, 'type') ?? 'record',
        id: stringProperty(item, 'id') ?? null,
        entry,
      };
    },
  };
}

/** A many-array is updated only when the app reads it, so this reads its owner's relationship instead. */
function ownerLinkage(
  store: Store,
  owner: Entry | undefined,
  name: unknown,
  isEditable = true,
): Linkage | undefined {
  const field = owner && store.fields(store.typeOf(owner)).find((each) => each.name === name);
  return field && (isEditable ? store.linkage(owner, field) : store.readLinkage(owner, field));
}

/** From 4.7 the store queues an array's changes until the app next reads it. */
function withPendingChanges(store: Store, array: object, items: Items): Items {
  const table = (name: string): unknown =>
    (objectProperty(store.raw, 'recordArrayManager', name) as Map<object, unknown> | undefined)?.get(array);
  const pending = table('_pending') as Map<object, string> | undefined;
  if (!pending?.size) return items;
  const list = (): unknown[] => Array.from({ length: items.size }, (_, index) => items.at(index));
  const present = (table('_set') as Set<unknown> | undefined) ?? new Set(list());
  const added: object[] = [];
  let hasRemovals = false;
  for (const [identifier, change] of pending) {
    if (change !== 'add') hasRemovals = true;
    else if (!present.has(identifier)) added.push(identifier);
  }
  const remaining = hasRemovals
    ? itemsOf(list().filter((item) => pending.get(item as object) !== 'del'))
    : items;
  return {
    size: remaining.size + added.length,
    at: (index) => (index < remaining.size ? remaining.at(index) : added[index - remaining.size]),
  };
}

/** Listing the symbols of a Proxy lists all of its indexes too, so the symbol is cached once it is found. */
const contextKeys = new WeakMap<App, symbol>();

function contextOf(app: App, array: object): Context | undefined {
  const key =
    contextKeys.get(app) ??
    Object.getOwnPropertySymbols(array).find((each) => each.description === 'Context');
  const context: unknown = key && ownDescriptor(array, key)?.value;
  if (!key || !Array.isArray(dataProperty(context, 'source'))) return undefined;
  contextKeys.set(app, key);
  return context as Context;
}

function mayBeProxy(store: Store, array: unknown[]): boolean {
  if (hasMethod(array, '_update')) return true;
  // From late 5.3 to 5.5 the Proxy looks like a plain array, except that it holds identifiers. An empty array could be
  // either.
  if (ownDescriptor(array, 'length')?.value === 0) return true;
  const first: unknown = ownDescriptor(array, 0)?.value;
  return isObject(first) && store.entryOf(first) === first && store.instance(first) !== first;
}

/** From 4.7 a record array is a Proxy over an array of identifiers. Reading descriptors avoids its `get` trap. */
function readProxyArray(app: App, stores: Store[], array: unknown[]): RecordArray | undefined {
  const context = contextOf(app, array);
  if (!context && !stores.some((store) => mayBeProxy(store, array))) return undefined;
  // Before 5.6 these three properties are read through the `get` trap, which has no side effects for them.
  const metadata = (context ? { ...context.features, store: context.store } : array) as {
    store?: object;
    identifier?: object;
    key?: string;
  };
  const store = stores.find(({ raw }) => raw === metadata.store);
  if (!store) return undefined;
  const source = (): Items => ({
    size: ownDescriptor(array, 'length')?.value as number,
    at: (index) => ownDescriptor(array, index)?.value as unknown,
  });
  return {
    store,
    read: () =>
      (metadata.key === undefined
        ? undefined
        : ownerLinkage(store, metadata.identifier, metadata.key, context?.editable)) ??
      membersOf(store, withPendingChanges(store, array, context ? itemsOf(context.source) : source())),
  };
}

function readEmberArray(app: App, stores: Store[], array: object): RecordArray | undefined {
  // An array controller is also an array proxy with a store, so it has to be ruled out.
  const isRecordArray =
    hasMethod(array, 'objectAtContent') &&
    descriptorOf(array, 'isUpdating') &&
    !hasMethod(array, 'transitionToRoute');
  const isManyArray = hasMethod(array, 'createRecord') && Array.isArray(dataProperty(array, 'currentState'));
  const store =
    isRecordArray || isManyArray ? stores.find(({ raw }) => raw === dataProperty(array, 'store')) : undefined;
  if (!store) return undefined;
  return {
    store,
    read() {
      const identifier = dataProperty(array, '_isDirty')
        ? objectProperty(array, 'recordData', 'identifier')
        : undefined;
      const list = isManyArray
        ? dataProperty(array, 'currentState')
        : app.objects.peek(array, 'content')?.value;
      return (
        ownerLinkage(store, identifier && store.entryOf(identifier), dataProperty(array, 'key')) ??
        membersOf(store, itemsOf(list))
      );
    },
  };
}

export function readRecordArray(app: App, stores: Store[], object: object): RecordArray | undefined {
  return Array.isArray(object) ? readProxyArray(app, stores, object) : readEmberArray(app, stores, object);
}

/** Returns the current content of the promise proxy of an async relationship or a finder. */
export function promisedContent(app: App, object: object): object | undefined {
  if (!hasMethod(object, 'then')) return undefined;
  // From 3.28 a has-many's promise has a class of its own. Its `content` is a tracked property, which is safe to read.
  if (hasMethod(object, '_update') && hasMethod(object, 'reload') && hasMethod(object, 'forEach')) {
    return (object as { content?: object | null }).content ?? undefined;
  }
  const content = descriptorOf(object, 'isFulfilled') && app.objects.peek(object, 'content')?.value;
  return isObject(content) ? content : undefined;
}
