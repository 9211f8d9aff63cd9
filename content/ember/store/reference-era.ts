import type { RecordState } from '../../../extension/protocol/data.ts';
import { after, stopAll } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import type { PeekResult } from '../subject.ts';
import { jsonReaderOf } from './early-serializer.ts';
import { classFields } from './fields.ts';
import {
  type Entry,
  type Field,
  type StoreEra,
  normalizeId,
  linkageOf,
  type Member,
  memberOf,
  noLinkage,
  type StoreReader,
} from './reader.ts';
import { type MachineState, statusFromPath } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface Reference {
  id?: unknown;
  type: object;
  /** This holds the server's JSON until the record has read it. At other times it is a status string or a marker. */
  data?: unknown;
  /** Values that replace those in the JSON, such as the references of embedded records. */
  prematerialized?: Record<string, unknown> | null;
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
  path = record.currentState?.stateName ?? path;
  // A failed find and a failed save end in the same state, but only the find leaves the record without data.
  return path.endsWith('.error') && !isObject(data) ? 'root.empty' : path;
}

/** Every change of a record's state or attributes is an event that is sent to it. These can add or remove it. */
const presenceEvent = /^(loadedData|pushedData|didCommit|unloadRecord)$/;

/** A class applies its mixins on first use. The first record does that too, so calling `proto` changes nothing. */
function modelPrototype(): object {
  const Model = objectProperty(window, 'DS', 'Model');
  return hasMethod(Model, 'proto') ? (Model as { proto(): object }).proto() : {};
}

/** Ember Data 0.13 and 0.14 keep a reference for each record, which holds its JSON until it is materialised. */
export const referenceEra: StoreEra = {
  fits: (store) => isObject(dataProperty(store, 'typeMaps')) && hasMethod(store, 'recordForReference'),
  open(store, app) {
    const maps = readTypeMaps<Reference>(app, store, (reference) => reference.type);

    function savedValue({ record, data, type, prematerialized }: Reference, field: Field): PeekResult {
      const { name, kind } = field;
      if (record?._data) {
        const group = kind === 'attribute' ? 'attributes' : kind;
        const isGrouped = record.stateManager && objectProperty(record._data, group);
        return { value: dataProperty(isGrouped || record._data, name) };
      }
      if (prematerialized && Object.hasOwn(prematerialized, name)) return { value: prematerialized[name] };
      return isObject(data) ? jsonReaderOf(app, store, type)?.read(data, field) : { value: undefined };
    }

    function jsonValue({ data, type }: Reference, field: Field): unknown {
      const key = jsonReaderOf(app, store, type)?.keyOf(field);
      return key === undefined ? undefined : dataProperty(data, key);
    }

    function valuesOf(reference: Reference): Record<'saved' | 'local', Record<string, unknown>> {
      const saved: Record<string, unknown> = {};
      const local: Record<string, unknown> = {};
      for (const field of classFields(app, reference.type)) {
        if (field.kind !== 'attribute') continue;
        const { value } = savedValue(reference, field) ?? { value: jsonValue(reference, field) };
        if (value !== undefined) saved[field.name] = value;
        // An unsaved change is kept only in the computed property's cache, as is a default value.
        const cached = reference.record && app.objects.peek(reference.record, field.name);
        const isDefault =
          value === undefined && cached?.value === dataProperty(field.options, 'defaultValue');
        if (cached && cached.value !== value && !isDefault) local[field.name] = cached.value;
      }
      return { saved, local };
    }

    function statesOf(reference: Reference): RecordState[] {
      const path = statePathOf(reference);
      if (!path.endsWith('.error')) return statusFromPath(path).states;
      // The state after a failed save does not say what was being saved.
      if (dataProperty(reference.data, 'created') === true) return ['new'];
      return Object.keys(valuesOf(reference).local).length > 0 ? ['modified'] : [];
    }

    function toMember(item: unknown, declaredType: string): Member {
      const entry = isObject(item) ? reader.entryOf(item) : undefined;
      if (entry) return memberOf(reader, entry);
      const modelClass = objectProperty(item, 'type');
      const type = modelClass
        ? maps.nameOf(modelClass)
        : dasherize(stringProperty(item, 'type') ?? declaredType);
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
      states: (entry) => statesOf(entry as Reference),
      layers(entry) {
        const { saved, local } = valuesOf(entry as Reference);
        return reader.states(entry).length > 0
          ? { saved, inFlight: null, local }
          : { saved: { ...saved, ...local }, inFlight: null, local: null };
      },
      isUnread: (entry, field) => savedValue(entry as Reference, field) === undefined,
      errors(entry) {
        const errors = (entry as Reference).record?.errors;
        return Object.keys(errors ?? {}).flatMap((field) => {
          const message = stringProperty(errors, field) ?? stringProperty(errors, field, 0);
          return message ? [{ field, message }] : [];
        });
      },
      linkage(entry, field) {
        const { name, kind, type = name } = field;
        const reference = entry as Reference;
        const cached = reference.record && app.objects.peek(reference.record, name);
        const members =
          cached && (kind === 'belongsTo' ? cached : { value: dataProperty(cached.value, 'content') });
        const current = members ?? savedValue(reference, field);
        const value = current?.value;
        // A has-many that is not a list is a token, often a URL, with which the adapter fetches the members.
        if (!current || (kind === 'hasMany' && value != null && !Array.isArray(value)))
          return { ...noLinkage, link: typeof value === 'string' ? value : undefined };
        const items: unknown[] = Array.isArray(value) ? value : value == null ? [] : [value];
        return linkageOf(items, true, undefined, (item) => toMember(item, type));
      },
      instance: (entry) => (entry as Reference).record,
      materialise: (entry) =>
        (store as { recordForReference(entry: Entry): object }).recordForReference(entry),
      watch(listener) {
        const notify = (reference: unknown): void => {
          if (isObject(reference)) listener(reference, 'presence');
        };
        return stopAll([
          ...['load', 'newLoad'].map((method) =>
            after(store, method, (_store, _args, reference) => notify(reference)),
          ),
          after(store, 'dataWasUpdated', (_store, [, reference]) => notify(reference)),
          after(modelPrototype(), 'send', (record, [event]) => {
            const entry = isObject(record) ? reader.entryOf(record) : undefined;
            if (entry) listener(entry, presenceEvent.test(String(event)) ? 'presence' : 'content');
          }),
        ]);
      },
    };
    return reader;
  },
};
