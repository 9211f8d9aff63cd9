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

/** A many-array catches up only when the app reads it, so its owner's relationship is read instead. */
function ownersLinkage(store: Store, owner: Entry | undefined, name: unknown): Linkage | undefined {
  const field = owner && store.fields(store.typeOf(owner)).find((each) => each.name === name);
  return field && store.linkage(owner, field);
}

/** From 4.7 the store queues an array's changes until the app next reads it. */
function withPending(store: Store, array: object, items: Items): Items {
  const table = (name: string): unknown =>
    (objectProperty(store.raw, 'recordArrayManager', name) as Map<object, unknown> | undefined)?.get(array);
  const pending = table('_pending') as Map<object, string> | undefined;
  if (!pending?.size) return items;
  const list = (): unknown[] => Array.from({ length: items.size }, (_, index) => items.at(index));
  const present = (table('_set') as Set<unknown> | undefined) ?? new Set(list());
  const added: object[] = [];
  let removed = false;
  for (const [identifier, change] of pending) {
    if (change !== 'add') removed = true;
    else if (!present.has(identifier)) added.push(identifier);
  }
  const kept = removed ? itemsOf(list().filter((item) => pending.get(item as object) !== 'del')) : items;
  return {
    size: kept.size + added.length,
    at: (index) => (index < kept.size ? kept.at(index) : added[index - kept.size]),
  };
}

let contextKey: symbol | undefined;

function contextOf(array: object): Context | undefined {
  const key =
    contextKey ?? Object.getOwnPropertySymbols(array).find((each) => each.description === 'Context');
  const context: unknown = key && ownDescriptor(array, key)?.value;
  if (!Array.isArray(dataProperty(context, 'source'))) return undefined;
  contextKey = key;
  return context as Context;
}

function mayBeProxy(store: Store, array: unknown[]): boolean {
  if (hasMethod(array, '_update')) return true;
  // From late 5.3 to 5.5 it claims to be a plain array. Its identifiers give it away; an empty one must be asked.
  if (ownDescriptor(array, 'length')?.value === 0) return true;
  const first: unknown = ownDescriptor(array, 0)?.value;
  return isObject(first) && store.entryOf(first) === first && store.instance(first) !== first;
}

/** From 4.7 they are Proxies over an array of identifiers. Descriptors get past the traps. */
function proxiedArray(stores: Store[], array: unknown[]): RecordArray | undefined {
  const context = contextOf(array);
  if (!context && !stores.some((store) => mayBeProxy(store, array))) return undefined;
  // Before 5.6 these three names make the `get` trap do no work.
  const facts = (context ? { ...context.features, store: context.store } : array) as {
    store?: object;
    identifier?: object;
    key?: string;
  };
  const store = stores.find(({ raw }) => raw === facts.store);
  if (!store) return undefined;
  const source = (): Items => ({
    size: ownDescriptor(array, 'length')?.value as number,
    at: (index) => ownDescriptor(array, index)?.value as unknown,
  });
  return {
    store,
    read: () =>
      (facts.key === undefined ? undefined : ownersLinkage(store, facts.identifier, facts.key)) ??
      membersOf(store, withPending(store, array, context ? itemsOf(context.source) : source())),
  };
}

function emberArray(app: App, stores: Store[], array: object): RecordArray | undefined {
  // An array controller is a proxy with a store too.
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
        ownersLinkage(store, identifier && store.entryOf(identifier), dataProperty(array, 'key')) ??
        membersOf(store, itemsOf(list))
      );
    },
  };
}

export function readRecordArray(app: App, stores: Store[], object: object): RecordArray | undefined {
  return Array.isArray(object) ? proxiedArray(stores, object) : emberArray(app, stores, object);
}

/** What an async relationship or a finder has resolved to so far. */
export function promisedContent(app: App, object: object): object | undefined {
  if (!hasMethod(object, 'then')) return undefined;
  // From 3.28 a has-many's promise is a class of its own, whose `content` is tracked and only returns a value.
  if (hasMethod(object, '_update') && hasMethod(object, 'reload') && hasMethod(object, 'forEach')) {
    return (object as { content?: object | null }).content ?? undefined;
  }
  const content = descriptorOf(object, 'isFulfilled') && app.objects.peek(object, 'content')?.value;
  return isObject(content) ? content : undefined;
}
