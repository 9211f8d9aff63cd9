import type { RecordState } from '../../../extension/protocol/data.ts';
import { catchFault } from '../faults.ts';
import { after, around, type Stop, stopAll } from '../patch.ts';
import {
  descriptorOf,
  hasMethod,
  isObject,
  ownDescriptor,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import { readIdentityMap } from './identity-map.ts';
import { hasKeys, overridesGetAttr } from './layers.ts';
import { callBaseMethod, type Table, findPrivateTable } from './private-tables.ts';
import {
  normalizeId,
  memberOf,
  noLinkage,
  type ChangeListener,
  type StoreEra,
  type AttributeLayers,
  type Member,
  type StoreReader,
  type AttributeValues,
} from './reader.ts';
import { createErrorsReader } from './record-errors.ts';
import {
  type Graph,
  type PayloadTables,
  readEdge,
  readPayload,
  readRelationship,
  type Relationship,
} from './relationships.ts';
import { type MachineState, statusFromPath } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface Relationships {
  initializedRelationships: Record<string, Relationship | undefined>;
}

/** The object that holds a record's data. Up to 3.4 it is the internal model, and later the model's record data. */
export interface DataHolder {
  // Where the names with two underscores exist, those with one are getters that create things.
  __data?: AttributeValues | null;
  __inFlightAttributes?: AttributeValues | null;
  __attributes?: AttributeValues | null;
  __relationships?: Relationships | null;
  _data?: AttributeValues;
  _inFlightAttributes?: AttributeValues;
  _attributes?: AttributeValues;
  _relationships?: Relationships;
  storeWrapper?: object;
}

interface InternalModel extends DataHolder {
  id: unknown;
  modelName: string;
  type: object;
  store: object;
  identifier?: object;
  currentState?: MachineState;
  _isDematerializing?: boolean;
  _record?: object | null;
  record?: object | null;
  __recordData?: DataHolder | null;
  _recordData?: DataHolder;
  getRecord(): object;
}

export function layersIn(holder: DataHolder): AttributeLayers {
  return {
    saved: '__data' in holder ? holder.__data : holder._data,
    inFlight: '__inFlightAttributes' in holder ? holder.__inFlightAttributes : holder._inFlightAttributes,
    local: '__attributes' in holder ? holder.__attributes : holder._attributes,
  };
}

function holderOf(model: InternalModel): DataHolder {
  return '__recordData' in model ? (model.__recordData ?? {}) : (model._recordData ?? model);
}

function isLoaded(entry: object): boolean {
  const model = entry as InternalModel;
  return statusFromPath(model.currentState?.stateName).loaded && !model._isDematerializing;
}

/** From 3.28 the relationships are in a graph, and a record's flags come from its record data. */
function usesGraph(model: InternalModel, holder: DataHolder): boolean {
  return Boolean(holder.storeWrapper && model.identifier) && !('_relationships' in holder);
}

function statesOf(model: InternalModel): RecordState[] {
  const { states } = statusFromPath(model.currentState?.stateName);
  if (states.length !== 1 || states[0] !== 'modified') return states;
  // The state machine calls a new record modified once data is pushed for it, even if no change is left. Version 5 of
  // ember-data-model-fragments reports the changes in its `fragments` only through the machine.
  const holder = holderOf(model);
  const isKnownClean =
    usesGraph(model, holder) &&
    '__attributes' in holder &&
    !('fragments' in holder) &&
    !hasKeys(holder.__attributes);
  return isKnownClean ? [] : states;
}

/** These versions have no change notifications, but every change passes through an internal model's `send`. */
function watchSends(store: object, reader: StoreReader, listener: ChangeListener): Stop {
  const stops: Stop[] = [];
  let isWrapped = false;

  function wrapSend(model: unknown): boolean {
    if (isWrapped || !hasMethod(model, 'send')) return false;
    isWrapped = true;
    stops.push(
      around(Object.getPrototypeOf(model) as object, 'send', (proceed, self, [event]) => {
        const entry = self as InternalModel;
        if (entry.store !== store) return proceed();
        const wasLoaded = isLoaded(entry);
        try {
          return proceed();
        } finally {
          catchFault(() => {
            const isPresenceUnchanged = event !== 'unloadRecord' && wasLoaded === isLoaded(entry);
            listener(entry, isPresenceUnchanged ? 'content' : 'presence');
          });
        }
      }),
    );
    return true;
  }

  // An empty store has no internal model to take the prototype from, so this waits for the first one.
  for (const type of reader.types()) wrapSend((reader.entries(type) as object[])[0]);
  for (const method of isWrapped ? [] : ['_load', 'createRecord']) {
    stops.push(
      after(store, method, (_store, _args, result) => {
        const entry = isWrapped || !isObject(result) ? undefined : reader.entryOf(result);
        if (entry && wrapSend(entry)) listener(entry, 'presence');
      }),
    );
  }
  return stopAll(stops);
}

/** Ember Data 1.0 beta 19 to 4.4 keep an internal model for each record, and create the record only when it is read. */
export const internalModelEra: StoreEra = {
  fits: (store) =>
    (hasMethod(store, '_internalModelForId') || hasMethod(store, '_internalModelForResource')) &&
    hasMethod(store, 'modelFor'),
  open(store, app) {
    const maps = dataProperty(store, 'typeMaps')
      ? readTypeMaps<InternalModel>(app, store, (model) => model.type)
      : undefined;
    const identityMap = maps ? undefined : readIdentityMap<InternalModel>(store);
    const index = (maps ?? identityMap) as NonNullable<typeof maps | typeof identityMap>;
    const errorsOf = createErrorsReader(app);
    let graphs: Table | undefined;

    /** Resolves a record data (3.5 to 3.27), an identifier, or a payload's type and id. */
    function resolve(item: object): Member {
      const { modelName, type, id, lid, clientId } = item as Record<string, string | undefined>;
      const name = dasherize(modelName ?? type ?? '');
      const knownId = normalizeId(id);
      const entry =
        identityMap?.findLocal(name, lid ?? (typeof clientId === 'string' ? clientId : '')) ??
        (knownId === null
          ? index.entries(name).findLast((model) => holderOf(model) === item)
          : index.find(name, knownId));
      return { type: name, id: knownId, entry };
    }

    const toMember = (item: object): Member =>
      hasMethod(item, 'getRecord') ? memberOf(reader, item) : resolve(item);

    const reader: StoreReader = {
      types: index.types,
      entries: index.entries,
      size: index.size,
      find: index.find,
      entryOf(object) {
        const isIdentifier = identityMap && ownDescriptor(object, 'lid') && ownDescriptor(object, 'type');
        if (isIdentifier) {
          const { entry } = resolve(object);
          return (entry as InternalModel | undefined)?.identifier === object ? entry : undefined;
        }
        const model = hasMethod(object, 'getRecord')
          ? object
          : ownDescriptor(object, '_internalModel')?.value;
        if (!hasMethod(model, 'getRecord') || dataProperty(model, 'store') !== store) return undefined;
        // An app's controller or service may have a `getRecord` and the store too.
        if (!descriptorOf(model as object, 'currentState')) return undefined;
        // A snapshot has an `_internalModel` too.
        return model === object || hasMethod(object, 'deleteRecord') ? (model as object) : undefined;
      },
      typeOf: (entry) =>
        maps ? maps.nameOf((entry as InternalModel).type) : (entry as InternalModel).modelName,
      idOf: (entry) => normalizeId((entry as InternalModel).id),
      isLoaded,
      layers: (entry) => layersIn(holderOf(entry as InternalModel)),
      dataHolder: (entry) => holderOf(entry as InternalModel),
      hasCustomData(entry) {
        const holder = holderOf(entry as InternalModel);
        return !('__data' in holder || '_data' in holder) || overridesGetAttr(holder);
      },
      states: (entry) => statesOf(entry as InternalModel),
      errors(entry) {
        const record = reader.instance(entry);
        return (record && errorsOf(record, reader.states(entry).includes('invalid'))) ?? [];
      },
      linkage(entry, field) {
        const model = entry as InternalModel;
        const holder = holderOf(model);
        const { storeWrapper } = holder;
        if (storeWrapper && model.identifier && usesGraph(model, holder)) {
          graphs ??= findPrivateTable(storeWrapper, () => callBaseMethod(holder, 'getBelongsTo', field.key));
          return readEdge(graphs?.get(storeWrapper) as Graph | undefined, model.identifier, field, resolve);
        }
        const relationships = '__relationships' in holder ? holder.__relationships : holder._relationships;
        // Beta 19 keeps the relationships in a plain object.
        const table = relationships?.initializedRelationships ?? relationships;
        const relationship = objectProperty(table, field.key);
        if (relationship) return readRelationship(relationship, toMember);
        const payloads = objectProperty(store, '_relationshipsPayloads', '_cache') as
          PayloadTables | undefined;
        const id = normalizeId(model.id);
        return payloads && id !== null
          ? readPayload(payloads, { type: model.modelName, id }, field, resolve)
          : noLinkage;
      },
      instance(entry) {
        const model = entry as InternalModel;
        return ('_record' in model ? model._record : model.record) ?? undefined;
      },
      materialise: (entry) => (entry as InternalModel).getRecord(),
      modelClass: (type) => maps?.modelClass(type) ?? cachedModelClass(store, type),
      watch: (listener) => watchSends(store, reader, listener),
    };
    return reader;
  },
};

export function cachedModelClass(store: object, type: string): object | undefined {
  const factory =
    objectProperty(store, '_modelFactoryCache', type) ?? objectProperty(store, '_modelClassCache', type);
  return typeof factory === 'function' ? factory : objectProperty(factory, 'class');
}
