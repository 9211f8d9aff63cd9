import type { RecordState } from '../../../extension/protocol/data.ts';
import { after, stopAll } from '../patch.ts';
import { entryOf, hasMethod, isObject, ownDescriptor, dataProperty, objectProperty } from '../reflect.ts';
import { cachedModelClass } from './internal-model-era.ts';
import { hasKeys } from './layers.ts';
import { callBaseMethod, type Table, findPrivateTable } from './private-tables.ts';
import {
  type AttributeLayers,
  type ChangeKind,
  type StoreEra,
  type Member,
  memberOf,
  type StoreReader,
} from './reader.ts';
import { createErrorsReader, parseJsonApiError } from './record-errors.ts';
import { type Graph, readEdge, readSavedEdge } from './relationships.ts';
import { cacheFor, instanceCacheOf, createResourceReader, type Resource } from './resources.ts';
import { schemaOf } from './schemas.ts';

interface Identifier {
  type: string;
  id: string | null;
  lid: string;
}

/** The index of one type. Up to 4.6 it has plain dictionaries and a list of all identifiers; later it has Maps. */
interface TypeIndex {
  lid: Map<string, Identifier>;
  id: unknown;
  _allIdentifiers?: Identifier[];
}

interface InstanceCache {
  __instances?: { record: Map<object, object> };
  _storeWrapper: object;
  peek(query: { identifier: object; bucket: string }): object | undefined;
  getRecord(identifier: object): object;
}

function firstObjectAt(from: unknown, ...paths: string[][]): object | undefined {
  return paths.map((path) => objectProperty(from, ...path)).find(isObject);
}

function layersOf(resource: Resource | undefined): AttributeLayers {
  return {
    saved: resource?.remoteAttrs,
    inFlight: resource?.inflightAttrs,
    local: resource?.localAttrs,
    defaults: resource?.defaultAttrs,
  };
}

const contentChanges = new Set<unknown>(['attributes', 'relationships', 'errors', 'updated', 'property']);

/** Ember Data from 4.5 and WarpDrive index stable identifiers, and keep the data in a cache. */
export const identifierEra: StoreEra = {
  fits: (store) => hasMethod(instanceCacheOf(store), 'getRecord') && hasMethod(store, 'peekRecord'),
  open(store, app) {
    const instances = instanceCacheOf(store) as InstanceCache;
    const keys = firstObjectAt(store, ['cacheKeyManager', '_cache'], ['identifierCache', '_cache']);
    const byType = firstObjectAt(keys, ['resourcesByType'], ['types']) as Record<
      string,
      TypeIndex | undefined
    >;
    if (!byType) throw new Error('This version of Ember Data keeps its records in an unknown format.');
    const requests = firstObjectAt(store, ['_requestCache'], ['_fetchManager', 'requestCache']);
    const { resourceOf, inOrder, isCustom } = createResourceReader(app, store);
    const errorsOf = createErrorsReader(app);
    const toMember = (identifier: object): Member => memberOf(reader, identifier);
    // Reading a record's identifier from the record would run its Proxy's traps, so this finds the table that the
    // store uses.
    const probe = {};
    const identifiers = findPrivateTable(probe, () => callBaseMethod(store, 'unloadRecord', probe));
    let graphs: Table | undefined;

    function owns(candidate: unknown): candidate is Identifier {
      const { type, lid } = candidate as Identifier;
      return entryOf(byType[type]?.lid, lid) === candidate;
    }

    function isSaving(identifier: Identifier): boolean {
      const table = dataProperty(requests, '_pending');
      const pending = (table instanceof Map && table.get(identifier)) || entryOf(table, identifier.lid);
      return (
        Array.isArray(pending) && pending.some((request) => dataProperty(request, 'type') === 'mutation')
      );
    }

    function graphOf(identifier: object): Graph | undefined {
      const exposed = objectProperty(store, '_graph');
      const cache = exposed ? undefined : cacheFor(store, identifier);
      if (cache) {
        const method = hasMethod(cache, 'getRelationship') ? 'getRelationship' : 'getBelongsTo';
        graphs ??= findPrivateTable(instances._storeWrapper, () =>
          callBaseMethod(cache, method, identifier, ''),
        );
      }
      return (exposed ?? graphs?.get(instances._storeWrapper)) as Graph | undefined;
    }

    const reader: StoreReader = {
      types: () => Object.keys(byType),
      entries: (type) => byType[type]?._allIdentifiers ?? byType[type]?.lid.values() ?? [],
      size: (type) => byType[type]?._allIdentifiers?.length ?? byType[type]?.lid.size ?? 0,
      find: (type, id) => entryOf(byType[type]?.id, id) as Identifier | undefined,
      entryOf(object) {
        const identifier = identifiers?.get(object);
        if (identifier) return owns(identifier) ? identifier : undefined;
        return ownDescriptor(object, 'lid') && ownDescriptor(object, 'type') && owns(object)
          ? object
          : undefined;
      },
      typeOf: (entry) => (entry as Identifier).type,
      idOf: (entry) => (entry as Identifier).id,
      isLoaded(entry) {
        const resource = resourceOf(entry);
        if (!resource || resource.isDeletionCommitted) return false;
        if (resource.isNew) return !resource.isDeleted;
        return Boolean(resource.remoteAttrs ?? resource.inflightAttrs ?? resource.localAttrs);
      },
      layers: (entry) => layersOf(resourceOf(entry)),
      layersInOrder() {
        const nextResource = inOrder();
        return (entry) => layersOf(nextResource(entry));
      },
      dataHolder: (entry) => cacheFor(store, entry),
      hasCustomData: isCustom,
      states(entry) {
        const resource = resourceOf(entry);
        const states: RecordState[] = [];
        if (!resource) return states;
        if (resource.isNew) states.push('new');
        else if (resource.isDeleted) states.push('deleted');
        else if (hasKeys(resource.localAttrs) || hasKeys(resource.inflightAttrs)) states.push('modified');
        if (resource.inflightAttrs || isSaving(entry as Identifier)) states.push('saving');
        else if (reader.errors(entry).length > 0) states.push('invalid');
        return states;
      },
      errors(entry) {
        // The model's errors are preferred. It drops a field's error on an edit, while the cache keeps it until the
        // next save.
        const record = reader.instance(entry);
        const modelErrors =
          record && !schemaOf(store, (entry as Identifier).type) ? errorsOf(record) : undefined;
        return modelErrors ?? resourceOf(entry)?.errors?.map(parseJsonApiError) ?? [];
      },
      linkage: (entry, field) => readEdge(graphOf(entry), entry, field, toMember),
      savedLinkage: (entry, field) => readSavedEdge(graphOf(entry), entry, field, toMember),
      instance: (identifier) =>
        instances.__instances
          ? instances.__instances.record.get(identifier)
          : instances.peek({ identifier, bucket: 'record' }),
      materialise: (entry) => instances.getRecord(entry),
      modelClass: (type) => cachedModelClass(store, type),
      watch(listener) {
        const notify = (identifier: unknown, change: ChangeKind): void => {
          // A document has an identifier too, with no type.
          if (isObject(identifier) && 'type' in identifier) listener(identifier, change);
        };
        const notifications = firstObjectAt(store, ['notifications'], ['_notificationManager']) ?? {};
        // These methods are wrapped, because a subscription would miss attribute changes and make the store buffer
        // more.
        return stopAll([
          after(notifications, 'notify', (_self, [identifier, kind]) =>
            notify(identifier, contentChanges.has(kind) ? 'content' : 'presence'),
          ),
          after(requests ?? {}, '_triggerSubscriptions', (_self, [request]) =>
            notify(dataProperty(request, 'request', 'data', 0, 'recordIdentifier'), 'content'),
          ),
          // Before 4.12 only the record array manager is notified when a record is added or removed.
          ...['recordDidChange', 'identifierAdded', 'identifierRemoved'].map((method) =>
            dataProperty(store, 'notifications')
              ? () => {}
              : after(objectProperty(store, 'recordArrayManager') ?? {}, method, (_self, [identifier]) =>
                  notify(identifier, 'presence'),
                ),
          ),
        ]);
      },
    };
    return reader;
  },
};
