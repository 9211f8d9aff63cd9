import { entriesOf, entryOf, hasMethod, isObject, objectProperty } from './reflect.ts';

/** An app's or an engine's container. Only `lookup` and `load` create or resolve anything. */
export interface Container {
  readonly raw: object;
  /** The registry and its fallbacks. Before Ember 1.11 the container is its own registry. */
  readonly registries: object[];
  /** Returns the singleton with this normalised name, if it has been created. */
  instance(fullName: string): object | undefined;
  /** A large app has thousands of instances, so pass `names` to read only those that match it. */
  instances(names?: RegExp): [fullName: string, instance: object][];
  /** Returns what was passed to `register`. */
  registration(fullName: string): unknown;
  registrations(names?: RegExp): [fullName: string, factory: unknown][];
  /** Returns what the resolver answered, if the app has already asked it. */
  resolved(fullName: string): unknown;
  /** This creates the object, so call it only at the user's request. */
  lookup(fullName: string): unknown;
  /** This evaluates the module without creating an instance. Call it only at the user's request. */
  load(fullName: string): void;
}

interface Registry {
  resolve(fullName: string): unknown;
}

interface RawContainer {
  lookup(fullName: string): unknown;
}

function registriesOf(container: object): object[] {
  const registries: object[] = [];
  let next = [objectProperty(container, '_registry'), objectProperty(container, 'registry')].find((each) =>
    hasMethod(each, 'register'),
  );
  for (; next && !registries.includes(next); next = objectProperty(next, 'fallback')) registries.push(next);
  return registries.length > 0 ? registries : [container];
}

/**
 * Returns a function that reads the registries' tables, which a reset replaces. Which name a table has is found once,
 * because a search asks about thousands of entries.
 */
function tablesOf(registries: object[], ...names: string[]): () => unknown[] {
  const places = registries.flatMap((holder) => {
    const name = names.find((each) => objectProperty(holder, each));
    return name ? { holder, name } : [];
  });
  return () => places.map(({ holder, name }): unknown => Reflect.get(holder, name));
}

function firstEntry(tables: unknown[], key: string): unknown {
  for (const table of tables) {
    const value = entryOf(table, key);
    if (value !== undefined) return value;
  }
  return undefined;
}

function entriesNamed(table: unknown, names: RegExp | undefined): [string, unknown][] {
  if (!names) return entriesOf(table);
  const keys =
    table instanceof Map
      ? [...(table as Map<string, unknown>).keys()]
      : Object.keys(objectProperty(table, 'dict') ?? table ?? {});
  return keys.filter((key) => names.test(key)).map((key) => [key, entryOf(table, key)]);
}

/** Takes an owner (an application or engine instance) or a container. */
export function readContainer(owner: object): Container {
  const raw = objectProperty(owner, '__container__') ?? objectProperty(owner, 'container') ?? owner;
  const registries = registriesOf(raw);
  // A container replaces its tables when it is reset, so each read looks them up again.
  const cache = (): unknown => objectProperty(raw, 'cache');
  const registered = tablesOf(registries, 'registrations', 'registry');
  const resolved = tablesOf(registries, '_resolveCache', 'resolveCache');
  return {
    raw,
    registries,
    instance(fullName) {
      const instance = entryOf(cache(), fullName);
      return isObject(instance) ? instance : undefined;
    },
    instances: (names) =>
      entriesNamed(cache(), names).filter((entry): entry is [string, object] => isObject(entry[1])),
    registration: (fullName) => firstEntry(registered(), fullName),
    registrations: (names) => [
      ...new Map(
        registered()
          .toReversed()
          .flatMap((table) => entriesNamed(table, names)),
      ),
    ],
    resolved: (fullName) => firstEntry(resolved(), fullName),
    lookup: (fullName) => (raw as RawContainer).lookup(fullName),
    load: (fullName) => void (registries[0] as Registry).resolve(fullName),
  };
}
