import { after } from '../patch.ts';
import { hasMethod, isObject, ownDescriptor, dataProperty, objectProperty } from '../reflect.ts';
import {
  type Era,
  type Field,
  idText,
  type Linkage,
  linkageOf,
  type Member,
  memberOf,
  type Reader,
  type Values,
} from './reader.ts';
import { errorsReader } from './record-errors.ts';
import { readRelationship, type Relationship } from './relationships.ts';
import { type MachineState, meaningOf } from './state-machine.ts';
import { readTypeMaps } from './type-maps.ts';

interface BetaRecord {
  id: unknown;
  store: unknown;
  isDestroying?: boolean;
  currentState?: MachineState;
  _data: Values;
  _inFlightAttributes: Values;
  _attributes: Values;
  _relationships: Record<string, object | null | undefined>;
}

/** Ember Data 1.0 betas up to 18: the index holds the records themselves. */
export const recordEra: Era = {
  fits: (store) => isObject(dataProperty(store, 'typeMaps')) && hasMethod(store, 'buildRecord'),
  open(store, app) {
    const maps = readTypeMaps<BetaRecord>(app, store, (record) => record.constructor);
    const errorsOf = errorsReader(app);
    const meaning = (entry: object): ReturnType<typeof meaningOf> =>
      meaningOf((entry as BetaRecord).currentState?.stateName);
    const describe = (record: object): Member => memberOf(reader, record);

    // Before beta 10 the server's members are in `_data`, and the app's in the property's cache.
    function earlyLinkage(record: BetaRecord, { key, kind }: Field): Linkage {
      let current = kind === 'hasMany' ? record._relationships[key] : app.objects.peek(record, key)?.value;
      if (isObject(current) && !reader.entryOf(current)) {
        current = app.objects.peek(current, 'content')?.value ?? undefined;
      }
      if (current === undefined || (current === null && kind === 'hasMany')) current = record._data[key];
      const items = (Array.isArray(current) ? current : [current]).filter(isObject);
      const link = dataProperty(record._data, 'links', key);
      return linkageOf(items, link === undefined, link, describe);
    }

    const reader: Reader = {
      ...maps,
      entryOf: (object) =>
        ownDescriptor(object, '_inFlightAttributes') && (object as BetaRecord).store === store
          ? object
          : undefined,
      typeOf: (entry) => maps.nameOf(entry.constructor),
      idOf: (entry) => idText((entry as BetaRecord).id),
      isLoaded: (entry) => meaning(entry).loaded && !(entry as BetaRecord).isDestroying,
      states: (entry) => meaning(entry).states,
      layers(entry) {
        const record = entry as BetaRecord;
        return { saved: record._data, inFlight: record._inFlightAttributes, local: record._attributes };
      },
      errors: (entry) => errorsOf(entry, meaning(entry).states.includes('invalid')) ?? [],
      linkage(entry, field) {
        const record = entry as BetaRecord;
        const relationship = record._relationships[field.key];
        return objectProperty(relationship, 'members')
          ? readRelationship(relationship as Relationship, describe)
          : earlyLinkage(record, field);
      },
      instance: (entry) => entry,
      materialise: (entry) => entry,
      watch: (listener) =>
        after(objectProperty(store, 'recordArrayManager') ?? {}, 'recordDidChange', (_self, [record]) => {
          if (!isObject(record)) return;
          // This is told of loads and edits alike, but a record that is modified was loaded before.
          listener(record, meaning(record).states.includes('modified') ? 'content' : 'presence');
        }),
    };
    return reader;
  },
};
