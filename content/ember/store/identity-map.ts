import { entryOf, objectProperty } from '../reflect.ts';
import { callBaseMethod, type Table, findPrivateTable } from './private-tables.ts';

interface ModelMap<Item> {
  _models?: Item[];
  _idToModel?: Record<string, Item | undefined>;
  /** Ember Data 2.12 uses these two names instead. */
  _records?: Item[];
  _idToRecord?: Record<string, Item | undefined>;
}

export interface IdentityMap<Item> {
  types(): string[];
  entries(type: string): Item[];
  size(type: string): number;
  find(type: string, id: string): Item | undefined;
  /** Finds by local id, which is the index's key from 3.13. */
  findLocal(type: string, lid: string): Item | undefined;
}

/** Reads the index that Ember Data uses from 2.12 to 4.4. */
export function readIdentityMap<Item extends { id: unknown }>(store: object): IdentityMap<Item> {
  // In 3.12 the identity map moved from the store to a factory, which is reachable only through a private table.
  const factories: Table | undefined = objectProperty(store, '_identityMap')
    ? undefined
    : findPrivateTable(store, () => callBaseMethod(store, '_internalModelForResource', {}));
  const mapOwner = (): unknown => (factories ? factories.get(store) : store);
  const maps = (): Record<string, ModelMap<Item> | undefined> =>
    (objectProperty(mapOwner(), '_identityMap', '_map') ?? {}) as Record<string, ModelMap<Item>>;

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
      const byId = objectProperty(mapOwner(), 'identifierCache', '_cache', 'types', type, 'id');
      const identifier = entryOf(byId, id) as { lid: string } | undefined;
      return (identifier && findLocal(type, identifier.lid)) ?? findLocal(type, id);
    },
  };
}
