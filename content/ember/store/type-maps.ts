import type { App } from '../app.ts';
import { dataProperty, stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';

/** The index of one model, up to Ember Data 2.11. */
export interface TypeMap<Item> {
  type?: object;
  records?: Item[];
  idToRecord?: Record<string, Item | undefined>;
  references?: Item[];
  idToReference?: Record<string, Item | undefined>;
}

export interface TypeMaps<Item> {
  nameOf(modelClass: object): string;
  types(): string[];
  entries(type: string): Item[];
  size(type: string): number;
  find(type: string, id: string): Item | undefined;
  modelClass(type: string): object | undefined;
}

export function modelNameOf(app: App, modelClass: object): string {
  // Only own data properties count: beta 18 made `typeKey` a getter that warns, and a subclass inherits the name.
  const ownString = (key: string): string | undefined =>
    Object.hasOwn(modelClass, key) ? stringProperty(modelClass, key) : undefined;
  const name = ownString('modelName') ?? ownString('typeKey') ?? app.objects.classNameOf(modelClass);
  return dasherize(name.replace(/^.*[.:](?=.)|:$/g, ''));
}

export function readTypeMaps<Item>(app: App, store: object, classOf: (item: Item) => object): TypeMaps<Item> {
  const names = new WeakMap<object, string>();
  const listOf = (map: TypeMap<Item>): Item[] => map.records ?? map.references ?? [];

  function nameOf(modelClass: object): string {
    const name = names.get(modelClass) ?? modelNameOf(app, modelClass);
    names.set(modelClass, name);
    return name;
  }

  function namedMaps(): { name: string; modelClass: object; map: TypeMap<Item> }[] {
    return Object.values(dataProperty(store, 'typeMaps') as Record<string, TypeMap<Item>>).flatMap((map) => {
      const first = listOf(map)[0];
      const modelClass = map.type ?? (first && classOf(first));
      return typeof modelClass === 'function' ? [{ name: nameOf(modelClass), modelClass, map }] : [];
    });
  }

  const mapsOf = (type: string): TypeMap<Item>[] =>
    namedMaps().flatMap(({ name, map }) => (name === type ? [map] : []));

  const idTables = new Map<string, Record<string, Item | undefined>[]>();

  /** A push asks once for each of its records, so the answer is kept until the next microtask. */
  function idTablesOf(type: string): Record<string, Item | undefined>[] {
    const tables = idTables.get(type) ?? mapsOf(type).map((map) => map.idToRecord ?? map.idToReference ?? {});
    if (tables.length === 0 || idTables.has(type)) return tables;
    idTables.set(type, tables);
    queueMicrotask(() => idTables.delete(type));
    return tables;
  }

  // A model has two maps if the app has asked for it both by class and by name, because the container returns a
  // subclass for the name.
  function entries(type: string): Item[] {
    const lists = mapsOf(type).map(listOf);
    return lists.length === 1 ? (lists[0] as Item[]) : lists.flat();
  }

  return {
    nameOf,
    entries,
    types: () => [...new Set(namedMaps().map(({ name }) => name))],
    size: (type) => mapsOf(type).reduce((sum, map) => sum + listOf(map).length, 0),
    find: (type, id) => idTablesOf(type).find((byId) => Object.hasOwn(byId, id))?.[id],
    modelClass: (type) => namedMaps().find(({ name }) => name === type)?.modelClass,
  };
}
