import type { App } from '../app.ts';
import { withReplacedProperty } from '../patch.ts';
import { hasMethod, dataProperty, objectProperty } from '../reflect.ts';
import { type DataHolder, layersIn } from './internal-model-era.ts';
import { overridesGetAttr } from './layers.ts';
import type { AttributeValues } from './reader.ts';

/** What the JSON:API cache keeps for one record. */
export interface Resource {
  remoteAttrs: AttributeValues | null | undefined;
  inflightAttrs: AttributeValues | null | undefined;
  localAttrs: AttributeValues | null | undefined;
  defaultAttrs?: AttributeValues | null;
  errors: unknown[] | null | undefined;
  isNew: boolean;
  isDeleted: boolean;
  isDeletionCommitted: boolean;
}

/** The public interface of a cache. */
interface Cache {
  isEmpty(identifier: object): boolean;
  isNew(identifier: object): boolean;
  isDeleted(identifier: object): boolean;
  isDeletionCommitted(identifier: object): boolean;
  getErrors(identifier: object): unknown[];
  changedAttrs(identifier: object): Record<string, [unknown, unknown]>;
  peek?(identifier: object): { attributes?: AttributeValues } | null;
}

interface RecordData extends DataHolder {
  _errors?: unknown[];
  _isNew: boolean;
  _isDeleted: boolean;
  /** The misspelling is Ember Data's. */
  _isDeletionCommited?: boolean;
}

interface InstanceCache {
  cache?: object;
  __instances?: { resourceCache?: Map<object, object>; recordData?: Map<object, object> };
  peek(query: { identifier: object; bucket: string }): object | undefined;
}

/** From 4.7 to 4.12, `@ember-data/debug` replaces `_instanceCache` with an accessor and moves the value. */
export function instanceCacheOf(store: object): object | undefined {
  return objectProperty(store, '_instanceCache') ?? objectProperty(store, '__instanceCache');
}

/** From 4.12 a store has one cache. Before that, each record has its own cache object. */
export function cacheFor(store: object, identifier: object): object | undefined {
  const instances = instanceCacheOf(store) as InstanceCache;
  const { cache, __instances: tables } = instances;
  if (!tables) return instances.peek({ identifier, bucket: 'recordData' });
  return cache ?? (tables.resourceCache ?? tables.recordData)?.get(identifier);
}

/** Development builds keep the table in a private field, so this spies on the lookup that `isEmpty` makes. */
function resourceTable(cache: Cache, identifier: object): Map<object, Resource> | undefined {
  const exposed = objectProperty(cache, '__cache') ?? objectProperty(cache, '___cache', '__cache');
  if (exposed instanceof Map) return exposed as Map<object, Resource>;
  const tables: Map<object, Resource>[] = [];
  const { get } = Map.prototype;
  function spy(this: Map<object, Resource>, key: unknown): unknown {
    const value: unknown = get.call(this, key);
    if (key === identifier && dataProperty(value, 'remoteAttrs') !== undefined) tables.push(this);
    return value;
  }
  withReplacedProperty(Map.prototype, 'get', spy, () => cache.isEmpty(identifier));
  return tables[0];
}

function fromRecordData(data: RecordData): Resource {
  const { saved, inFlight, local } = layersIn(data);
  return {
    remoteAttrs: saved,
    inflightAttrs: inFlight && Object.keys(inFlight).length > 0 ? inFlight : null,
    localAttrs: local,
    errors: data._errors,
    isNew: data._isNew,
    isDeleted: data._isDeleted,
    isDeletionCommitted: data._isDeletionCommited ?? false,
  };
}

function fromPublicInterface(cache: Cache, identifier: object): Resource {
  const changes = Object.entries(cache.changedAttrs(identifier));
  const valuesAt = (index: 0 | 1): AttributeValues =>
    Object.fromEntries(changes.map(([key, pair]) => [key, pair[index]]));
  return {
    remoteAttrs: { ...cache.peek?.(identifier)?.attributes, ...valuesAt(0) },
    inflightAttrs: null,
    localAttrs: valuesAt(1),
    errors: cache.getErrors(identifier),
    isNew: cache.isNew(identifier),
    isDeleted: cache.isDeleted(identifier),
    isDeletionCommitted: cache.isDeletionCommitted(identifier),
  };
}

interface ResourceReader {
  resourceOf(identifier: object): Resource | undefined;
  /** Returns a `resourceOf` that is much faster for many records in the order in which they were loaded. */
  inOrder(): (identifier: object) => Resource | undefined;
  /** Whether the app's own cache or record data decides what an attribute's value is. */
  isCustom(identifier: object): boolean;
}

/** Reads the cache's own table where possible, because `getAttr` runs default values and `peek` copies everything. */
export function createResourceReader(app: App, store: object): ResourceReader {
  let table: Map<object, Resource> | undefined;
  let hasNoTable = false;

  function resourceOf(identifier: object): Resource | undefined {
    if (table) return table.get(identifier);
    const found = cacheFor(store, identifier);
    if (!found) return undefined;
    if ('__data' in found) return fromRecordData(found as RecordData);
    const cache = found as Cache;
    if (!hasMethod(cache, 'isEmpty') || (cache.isEmpty(identifier) && !cache.isNew(identifier)))
      return undefined;
    if (!hasNoTable) table = resourceTable(cache, identifier);
    hasNoTable = !table;
    return table ? table.get(identifier) : fromPublicInterface(cache, identifier);
  }

  // Each lookup in a very large Map misses the processor's cache, and walking the Map does not.
  function inOrder(): ResourceReader['resourceOf'] {
    let keys = table?.keys();
    const values = table?.values();
    return (identifier) => {
      while (keys) {
        const key = keys.next().value;
        const resource = values?.next().value;
        if (key === identifier) return resource;
        if (!key) keys = undefined;
      }
      return resourceOf(identifier);
    };
  }

  function isCustom(identifier: object): boolean {
    const found = cacheFor(store, identifier);
    if (!found) return false;
    if ('__data' in found) return overridesGetAttr(found);
    resourceOf(identifier);
    // A development build puts a manager in front of the cache, and some versions do not let us see behind it.
    const isOnlyCache = app.build === 'production' && found === dataProperty(instanceCacheOf(store), 'cache');
    const cache = objectProperty(found, '___cache') ?? (isOnlyCache ? found : undefined);
    return (
      hasNoTable || (cache !== undefined && (overridesGetAttr(cache) || !objectProperty(cache, '__cache')))
    );
  }

  return { resourceOf, inOrder, isCustom };
}
