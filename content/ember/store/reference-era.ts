import { after, stopAll } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { classFields } from './fields.ts';
import {
  type Entry,
  type StoreEra,
  normalizeId,
  linkageOf,
  type Member,
  memberOf,
  type StoreReader,
} from './reader.ts';
import { type MachineState, statusFromPath } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface Reference {
  id?: unknown;
  type: object;
  /** This holds the server's JSON until the record has read it. At other times it is a status string or a marker. */
  data?: unknown;
  record?: RecordInstance;
}

interface ManagedState {
  name?: string;
  parentState?: ManagedState;
}

interface RecordInstance {
  /** This is flat in 0.14. In 0.13 it is grouped into `attributes`, `belongsTo` and `hasMany`. */
  _data?: Record<string, unknown> | null;
  currentState?: MachineState;
  stateManager?: { currentState?: ManagedState };
  errors?: unknown;
}

function statePathOf({ record, data }: Reference): string {
  if (!record) return isObject(data) ? 'root.loaded.saved' : 'root.empty';
  let path = '';
  for (let state = record.stateManager?.currentState; state; state = state.parentState) {
    path = `.${state.name}${path}`;
  }
  return record.currentState?.stateName ?? path;
}

/** Before a record reads its JSON, the keys are the server's, by convention with underscores. */
function rawValue(data: unknown, name: string, suffix = ''): unknown {
  const underscored = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return [name, underscored, underscored + suffix]
    .map((key) => dataProperty(data, key))
    .find((value) => value !== undefined && typeof value !== 'function');
}

/** Ember Data 0.13 and 0.14 keep a reference for each record, which holds its JSON until it is materialised. */
export const referenceEra: StoreEra = {
  fits: (store) => isObject(dataProperty(store, 'typeMaps')) && hasMethod(store, 'recordForReference'),
  open(store, app) {
    const maps = readTypeMaps<Reference>(app, store, (reference) => reference.type);

    function savedValue({ record, data }: Reference, group: string, name: string, suffix?: string): unknown {
      if (!record?._data) return rawValue(data, name, suffix);
      return dataProperty(objectProperty(record._data, group) ?? record._data, name);
    }

    function toMember(item: unknown, declaredType: string): Member {
      const entry = isObject(item) ? reader.entryOf(item) : undefined;
      if (entry) return memberOf(reader, entry);
      const modelClass = objectProperty(item, 'type');
      const type = modelClass ? maps.nameOf(modelClass) : declaredType;
      const id = normalizeId(isObject(item) ? dataProperty(item, 'id') : item);
      return { type, id, entry: id === null ? undefined : maps.find(type, id) };
    }

    const reader: StoreReader = {
      ...maps,
      entryOf(object) {
        const isReference =
          Object.hasOwn(object, 'clientId') && typeof dataProperty(object, 'type') === 'function';
        if (isReference) return object;
        if (dataProperty(object, 'store') !== store) return undefined;
        return objectProperty(object, '_reference') ?? objectProperty(object, 'reference');
      },
      typeOf: (entry) => maps.nameOf((entry as Reference).type),
      idOf: (entry) => normalizeId((entry as Reference).id),
      isLoaded: (entry) => statusFromPath(statePathOf(entry as Reference)).loaded,
      states: (entry) => statusFromPath(statePathOf(entry as Reference)).states,
      layers(entry) {
        const reference = entry as Reference;
        const saved: Record<string, unknown> = {};
        const local: Record<string, unknown> = {};
        for (const { name, kind } of classFields(app, reference.type)) {
          if (kind !== 'attribute') continue;
          saved[name] = savedValue(reference, 'attributes', name);
          // An unsaved change is kept only in the computed property's cache.
          const cached = reference.record && app.objects.peek(reference.record, name);
          if (cached && cached.value !== saved[name]) local[name] = cached.value;
        }
        return reader.states(entry).length > 0
          ? { saved, inFlight: null, local }
          : { saved: { ...saved, ...local }, inFlight: null, local: null };
      },
      errors(entry) {
        const errors = (entry as Reference).record?.errors;
        return Object.keys(errors ?? {}).flatMap((field) => {
          const message = stringProperty(errors, field) ?? stringProperty(errors, field, 0);
          return message ? [{ field, message }] : [];
        });
      },
      linkage(entry, { name, kind, type }) {
        const reference = entry as Reference;
        const cached = reference.record && app.objects.peek(reference.record, name);
        const isBelongsTo = kind === 'belongsTo';
        const saved = isBelongsTo
          ? savedValue(reference, kind, name, '_id')
          : (savedValue(reference, kind, name) ?? rawValue(reference.data, name.replace(/s$/, ''), '_ids'));
        const current = cached ? (isBelongsTo ? cached.value : dataProperty(cached.value, 'content')) : saved;
        const items = Array.isArray(current) ? current : current == null ? [] : [current];
        return linkageOf(items, true, undefined, (item) => toMember(item, type ?? name));
      },
      instance: (entry) => (entry as Reference).record,
      materialise: (entry) =>
        (store as { recordForReference(entry: Entry): object }).recordForReference(entry),
      watch(listener) {
        const notify = (reference: unknown): void => {
          if (isObject(reference)) listener(reference, 'presence');
        };
        return stopAll([
          after(store, 'load', (_store, _args, reference) => notify(reference)),
          after(store, 'dataWasUpdated', (_store, [, reference]) => notify(reference)),
        ]);
      },
    };
    return reader;
  },
};
