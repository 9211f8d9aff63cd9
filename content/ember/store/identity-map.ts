import { entryOf, objectProperty } from '../reflect.ts';
import { callBase, type Table, tableAskedFor } from './private-tables.ts';

interface ModelMap<Item> {
  _models?: Item[];
  _idToModel?: Record<string, Item | undefined>;
  /** Their names in 2.12. */
  _records?: Item[];
  _idToRecord?: Record<string, Item | undefined>;
}

export interface IdentityMap<Item> {
  types(): string[];
  entries(type: string): Item[];
  size(type: string): number;
  find(type: string, id: string): Item | undefined;
  /** From 3.13 the index is by local id. */
  findLocal(type: string, lid: string): Item | undefined;
}

/** The index from Ember Data 2.12 to 4.4. */
export function readIdentityMap<Item extends { id: unknown }>(store: object): IdentityMap<Item> {
  // In 3.12 it moved from the store to a factory that only a private table knows.
  const factories: Table | undefined = objectProperty(store, '_identityMap')
    ? undefined
    : tableAskedFor(store, () => callBase(store, '_internalModelForResource', {}));
  const holder = (): unknown => (factories ? factories.get(store) : store);
  const maps = (): Record<string, ModelMap<Item> | undefined> =>
    (objectProperty(holder(), '_identityMap', '_map') ?? {}) as Record<string, ModelMap<Item>>;

  function entries(type: string): Item[] {
    const map = maps()[type];
    return map?._models ?? map?._records ?? [];
  }

  function findLocal(type: string, key: string): Item | undefined {
    const map = maps()[type];
    return (map?._idToModel ?? map?._idToRecord)?.[key];
  }

  return {
    types: () => Object.keys(maps()),
    entries,
    size: (type) => entries(type).length,
    findLocal,
    find(type, id) {
      const byId = objectProperty(holder(), 'identifierCache', '_cache', 'types', type, 'id');
      const identifier = entryOf(byId, id) as { lid: string } | undefined;
      return (identifier && findLocal(type, identifier.lid)) ?? findLocal(type, id);
    },
  };
}
