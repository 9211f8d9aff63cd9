import { after, stopAll } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { classFields } from './fields.ts';
import { type Entry, type Era, idText, linkageOf, type Member, memberOf, type Reader } from './reader.ts';
import { type MachineState, meaningOf } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface Reference {
  id?: unknown;
  type: object;
  /** The server's JSON until the record has read it; otherwise a word or a marker. */
  data?: unknown;
  record?: OldRecord;
}

interface ManagedState {
  name?: string;
  parentState?: ManagedState;
}

interface OldRecord {
  /** Flat in 0.14; in 0.13 it has `attributes`, `belongsTo` and `hasMany`. */
  _data?: Record<string, unknown> | null;
  currentState?: MachineState;
  stateManager?: { currentState?: ManagedState };
  errors?: unknown;
}

function pathOf({ record, data }: Reference): string {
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

/** Ember Data 0.13 and 0.14: a reference for each record, which holds its JSON until it is materialised. */
export const referenceEra: Era = {
  fits: (store) => isObject(dataProperty(store, 'typeMaps')) && hasMethod(store, 'recordForReference'),
  open(store, app) {
    const maps = readTypeMaps<Reference>(app, store, (reference) => reference.type);

    function savedValue({ record, data }: Reference, group: string, name: string, suffix?: string): unknown {
      if (!record?._data) return rawValue(data, name, suffix);
      return dataProperty(objectProperty(record._data, group) ?? record._data, name);
    }

    function describe(item: unknown, declaredType: string): Member {
      const entry = isObject(item) ? reader.entryOf(item) : undefined;
      if (entry) return memberOf(reader, entry);
      const modelClass = objectProperty(item, 'type');
      const type = modelClass ? maps.nameOf(modelClass) : declaredType;
      const id = idText(isObject(item) ? dataProperty(item, 'id') : item);
      return { type, id, entry: id === null ? undefined : maps.find(type, id) };
    }

    const reader: Reader = {
      ...maps,
      entryOf(object) {
        const entry = Object.hasOwn(object, 'clientId') && typeof dataProperty(object, 'type') === 'function';
        if (entry) return object;
        if (dataProperty(object, 'store') !== store) return undefined;
        return objectProperty(object, '_reference') ?? objectProperty(object, 'reference');
      },
      typeOf: (entry) => maps.nameOf((entry as Reference).type),
      idOf: (entry) => idText((entry as Reference).id),
      isLoaded: (entry) => meaningOf(pathOf(entry as Reference)).loaded,
      states: (entry) => meaningOf(pathOf(entry as Reference)).states,
      layers(entry) {
        const reference = entry as Reference;
        const saved: Record<string, unknown> = {};
        const local: Record<string, unknown> = {};
        for (const { name, kind } of classFields(app, reference.type)) {
          if (kind !== 'attribute') continue;
          saved[name] = savedValue(reference, 'attributes', name);
          // A change lives only in the computed property's cache.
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
        const one = kind === 'belongsTo';
        const saved = one
          ? savedValue(reference, kind, name, '_id')
          : (savedValue(reference, kind, name) ?? rawValue(reference.data, name.replace(/s$/, ''), '_ids'));
        const current = cached ? (one ? cached.value : dataProperty(cached.value, 'content')) : saved;
        const items = Array.isArray(current) ? current : current == null ? [] : [current];
        return linkageOf(items, true, undefined, (item) => describe(item, type ?? name));
      },
      instance: (entry) => (entry as Reference).record,
      materialise: (entry) =>
        (store as { recordForReference(entry: Entry): object }).recordForReference(entry),
      watch(listener) {
        const tell = (reference: unknown): void => {
          if (isObject(reference)) listener(reference, 'presence');
        };
        return stopAll([
          after(store, 'load', (_store, _args, reference) => tell(reference)),
          after(store, 'dataWasUpdated', (_store, [, reference]) => tell(reference)),
        ]);
      },
    };
    return reader;
  },
};
