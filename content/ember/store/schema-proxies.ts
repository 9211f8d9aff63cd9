// WarpDrive hands out the objects and lists inside a record as Proxies, whose descriptors hold no values.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import {
  constructorOf,
  dataProperty,
  descriptorOf,
  entryOf,
  objectProperty,
  ownDescriptor,
  sourceOf,
  stringProperty,
} from '../reflect.ts';
import { listedMembers, NestedValue } from './nested-value.ts';
import type { Reading } from './reader.ts';
import { describePlace, memberAt, type Place, schemaArrayAt, schemaObjectAt } from './schema-values.ts';
import { schemaServiceOf } from './schemas.ts';
import type { Store } from './store.ts';

/** What each of these Proxies answers for the symbol `Context`, from WarpDrive 5.7. */
interface Context {
  store: object;
  resourceKey: object;
  editable: boolean;
  path: (string | number)[] | null;
  field: object;
  /** For a schema object, this is the name of its schema. */
  value: unknown;
}

const contextKeys = new WeakMap<object, symbol | undefined>();

/** The Proxies do not list the symbol, so this lets WarpDrive's own `@identity` derivation ask a probe for it. */
function contextKeyOf(store: Store): symbol | undefined {
  const derivation = entryOf(dataProperty(schemaServiceOf(store.raw), '_derivations'), '@identity');
  if (typeof derivation !== 'function') return undefined;
  if (!contextKeys.has(derivation)) {
    let found: symbol | undefined;
    const signals = new Map();
    function get(_target: object, key: PropertyKey): unknown {
      if (typeof key !== 'symbol') return undefined;
      if (key.description !== 'Context') return key.description === 'Signals' ? signals : undefined;
      found = key;
      return { resourceKey: {} };
    }
    tryRead((): unknown => derivation(new Proxy({}, { get }), { key: 'type' }, '$type'));
    contextKeys.set(derivation, found);
  }
  return contextKeys.get(derivation);
}

const resourcePrototypes = new WeakMap<object, boolean>();

/** The class has no name in a minified build, but its constructor keeps the name of this property. */
function isResource(object: object): boolean {
  const prototype = tryRead(() => Reflect.getPrototypeOf(object));
  if (!prototype) return false;
  if (!resourcePrototypes.has(prototype))
    resourcePrototypes.set(
      prototype,
      /___notifications[^]*new Proxy/.test(sourceOf(constructorOf(prototype))),
    );
  return resourcePrototypes.get(prototype) === true;
}

/** These tests come first, so that the `get` trap of an app's own Proxy does not run. */
function shapeOf(object: object, contextKey: symbol): 'array' | 'resource' | 'object' | undefined {
  if (Array.isArray(object))
    return !descriptorOf(object, 'owner') && tryRead(() => 'owner' in object && 'identifier' in object)
      ? 'array'
      : undefined;
  if (isResource(object)) return 'resource';
  // A managed object describes every key, and gives a value for none.
  const descriptor = ownDescriptor(object, contextKey);
  return descriptor?.enumerable && descriptor.value === undefined && !descriptor.get ? 'object' : undefined;
}

function managedObject(place: Place, object: object, isTransformed: boolean): NestedValue {
  function members(): ReturnType<typeof listedMembers> {
    // Any read brings the Proxy up to date with the cache, which runs the field's transformation if it has one.
    if (!isTransformed) Reflect.get(object, 'toJSON');
    const read = (key: string): Reading => (isTransformed ? undefined : { value: Reflect.get(object, key) });
    return listedMembers(Object.keys(object).map((key) => memberAt(place, key, () => read(key))));
  }
  const summary = describePlace(place);
  return new NestedValue({ holder: object, key: '', isList: false, summary, members, target: () => object });
}

function managedArray(place: Place, array: unknown[], definition: object): NestedValue {
  function items(): unknown[] {
    // Reading the length brings the Proxy's target up to date. Its descriptors then hold the raw items.
    return Array.from({ length: array.length }, (_, index): unknown => ownDescriptor(array, index)?.value);
  }
  return schemaArrayAt(place, definition, items);
}

/** Recognises a schema object, a managed object or a managed array of this store. */
export function readSchemaProxy(app: App, store: Store, object: object): NestedValue | undefined {
  const contextKey = contextKeyOf(store);
  const shape = contextKey && shapeOf(object, contextKey);
  const found: unknown = shape && tryRead((): unknown => Reflect.get(object, contextKey));
  if (objectProperty(found, 'store') !== store.raw) return undefined;
  const { resourceKey: entry, editable: isEditable, path, field, value } = found as Context;
  if (!path) return undefined;
  // The path is not copied, because WarpDrive changes its last index when the object moves within its list.
  const place: Place = { app, store, entry, isEditable, path, existing: object, target: () => object };
  // Reading a Proxy of an unloaded record would make the cache throw.
  if (!store.isLoaded(entry)) return undefined;
  if (shape === 'array') return managedArray(place, object as unknown[], field);
  if (shape === 'object') return managedObject(place, object, Boolean(stringProperty(field, 'type')));
  return typeof value === 'string' ? schemaObjectAt(place, value) : undefined;
}
