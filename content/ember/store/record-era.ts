import { after } from '../patch.ts';
import { hasMethod, isObject, ownDescriptor, dataProperty, objectProperty } from '../reflect.ts';
import {
  type StoreEra,
  type Field,
  normalizeId,
  type Linkage,
  linkageOf,
  type Member,
  memberOf,
  type StoreReader,
  type AttributeValues,
} from './reader.ts';
import { createErrorsReader } from './record-errors.ts';
import { readRelationship, type Relationship } from './relationships.ts';
import { type MachineState, statusFromPath } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface BetaRecord {
  id: unknown;
  store: unknown;
  isDestroying?: boolean;
  currentState?: MachineState;
  _data: AttributeValues;
  _inFlightAttributes: AttributeValues;
  _attributes: AttributeValues;
  _relationships: Record<string, object | null | undefined>;
}

/** In the Ember Data 1.0 betas up to 18, the index holds the records themselves. */
export const recordEra: StoreEra = {
  fits: (store) => isObject(dataProperty(store, 'typeMaps')) && hasMethod(store, 'buildRecord'),
  open(store, app) {
    const maps = readTypeMaps<BetaRecord>(app, store, (record) => record.constructor);
    const errorsOf = createErrorsReader(app);
    const statusOf = (entry: object): ReturnType<typeof statusFromPath> =>
      statusFromPath((entry as BetaRecord).currentState?.stateName);
    const toMember = (record: object): Member => memberOf(reader, record);

    // Before beta 10, the members from the server are in `_data`, and those that the app set are in the property's
    // cache.
    function earlyLinkage(record: BetaRecord, { key, kind }: Field): Linkage {
      let current = kind === 'hasMany' ? record._relationships[key] : app.objects.peek(record, key)?.value;
      if (isObject(current) && !reader.entryOf(current)) {
        current = app.objects.peek(current, 'content')?.value ?? undefined;
      }
      if (current === undefined || (current === null && kind === 'hasMany')) current = record._data[key];
      const items = (Array.isArray(current) ? current : [current]).filter(isObject);
      const link = dataProperty(record._data, 'links', key);
      return linkageOf(items, link === undefined, link, toMember);
    }

    const reader: StoreReader = {
      ...maps,
      entryOf: (object) =>
        ownDescriptor(object, '_inFlightAttributes') && (object as BetaRecord).store === store
          ? object
          : undefined,
      typeOf: (entry) => maps.nameOf(entry.constructor),
      idOf: (entry) => normalizeId((entry as BetaRecord).id),
      isLoaded: (entry) => statusOf(entry).loaded && !(entry as BetaRecord).isDestroying,
      states: (entry) => statusOf(entry).states,
      layers(entry) {
        const record = entry as BetaRecord;
        return { saved: record._data, inFlight: record._inFlightAttributes, local: record._attributes };
      },
      errors: (entry) => errorsOf(entry, statusOf(entry).states.includes('invalid')) ?? [],
      linkage(entry, field) {
        const record = entry as BetaRecord;
        const relationship = record._relationships[field.key];
        return objectProperty(relationship, 'members')
          ? readRelationship(relationship as Relationship, toMember)
          : earlyLinkage(record, field);
      },
      instance: (entry) => entry,
      materialise: (entry) => entry,
      watch: (listener) =>
        after(objectProperty(store, 'recordArrayManager') ?? {}, 'recordDidChange', (_self, [record]) => {
          if (!isObject(record)) return;
          // This method is called for both loads and edits. A modified record must have been loaded before.
          listener(record, statusOf(record).states.includes('modified') ? 'content' : 'presence');
        }),
    };
    return reader;
  },
};
