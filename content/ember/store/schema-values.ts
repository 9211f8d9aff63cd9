// Restates how a WarpDrive resource turns its cached data into a field's value, because reading the field itself
// would run the app's transformations and create objects.
import type { App } from '../app.ts';
import { dataProperty, isObject, objectProperty, stringProperty } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { latestValue, valueIn } from './layers.ts';
import { listedMembers, type NestedMember, NestedValue } from './nested-value.ts';
import type { Entry, Reading } from './reader.ts';
import { appFields, objectSchemaOf } from './schemas.ts';
import type { Store } from './store-interface.ts';

/** A record, or an object or a list inside it. */
export interface Place {
  app: App;
  store: Store;
  entry: Entry;
  /** An immutable record reads only the saved data. */
  isEditable: boolean;
  /** The keys that lead here from the record's attributes in the cache. */
  path: (string | number)[];
  /** The object that the app has for this place, if that is known. */
  existing: object | undefined;
  /** Returns that object, and creates it if it has to. */
  target(): object;
}

export const immutableReason = 'belongs to an immutable record, so only a checked-out copy can change it';

export function recordPlace(app: App, store: Store, entry: Entry, copy?: object): Place {
  return {
    app,
    store,
    entry,
    isEditable: copy !== undefined || !store.isImmutable(store.typeOf(entry)),
    path: [],
    existing: copy ?? store.instance(entry),
    target: () => copy ?? store.materialise(entry),
  };
}

function placeIn(parent: Place, key: string | number, name: string | number): Place {
  const target = (): object => Reflect.get(parent.target(), name) as object;
  return { ...parent, path: [...parent.path, key], existing: undefined, target };
}

function rawAt({ store, entry, isEditable, path: [key, ...rest] }: Place): PeekResult {
  const layers = store.layers(entry);
  const name = String(key);
  const base =
    (isEditable ? latestValue(layers, name) : valueIn(layers.saved, name)) ?? valueIn(layers.defaults, name);
  return rest.length > 0 ? { value: dataProperty(base?.value, ...rest) } : base;
}

export function describePlace({ store, entry, path, isEditable }: Place): string {
  const type = store.typeOf(entry);
  const record = `${type} ${store.idOf(entry) ?? '(new)'}`;
  if (!store.isImmutable(type)) return `The ${path.join('.')} of ${record}.`;
  return `The ${path.join('.')} of ${isEditable ? 'the checked-out copy of' : 'the immutable'} ${record}.`;
}

/** Makes a member that is evaluated and written through the app's own object. */
export function memberAt(place: Place, name: string, read: () => Reading, readOnly?: string): NestedMember {
  const { app } = place;
  const reason = readOnly ?? (place.isEditable ? undefined : immutableReason);
  function write(value: unknown): void {
    if (!app.run(() => Reflect.set(place.target(), name, value))) throw new Error('The store refused it.');
  }
  return {
    name,
    read,
    evaluate: () => app.run((): unknown => Reflect.get(place.target(), name)),
    write: reason ? undefined : write,
    readOnly: reason,
  };
}

export function schemaMember(place: Place, name: string, definition: object): NestedMember {
  const isDerived = stringProperty(definition, 'kind') === 'derived';
  return memberAt(
    place,
    name,
    () => readSchemaField(place, definition),
    isDerived ? 'is derived' : undefined,
  );
}

function identityOf({ entry, isEditable, path, existing }: Place): { holder: object; key: string } {
  return { holder: existing ?? entry, key: JSON.stringify([isEditable, path]) };
}

export function schemaObjectAt(place: Place, typeName: string): NestedValue | undefined {
  const schema = objectSchemaOf(place.store.raw, typeName);
  if (!schema) return undefined;
  const { holder, key } = identityOf(place);
  return new NestedValue({
    holder,
    key: key + typeName,
    typeName,
    isList: false,
    summary: describePlace(place),
    members: () =>
      listedMembers(appFields(schema).map(([name, definition]) => schemaMember(place, name, definition))),
    target: place.target,
  });
}

/** The type of a polymorphic object is in its data, unless the app's hash function computes it. */
function readSchemaObject(place: Place, definition: object, raw: unknown): Reading {
  const typeName = dataProperty(definition, 'options', 'polymorphic')
    ? stringProperty(raw, stringProperty(definition, 'options', 'type') ?? 'type')
    : stringProperty(definition, 'type');
  const value = typeName !== undefined && isObject(raw) ? schemaObjectAt(place, typeName) : undefined;
  return value ? { value } : { raw };
}

/** `items` returns the list's current raw items. */
export function schemaArrayAt(place: Place, definition: object, items: () => unknown[]): NestedValue {
  return new NestedValue({
    ...identityOf(place),
    isList: true,
    summary: describePlace(place),
    members() {
      const list = items();
      const read = (index: number): Reading =>
        stringProperty(definition, 'kind') === 'schema-array'
          ? readSchemaObject(placeIn(place, index, index), definition, list[index])
          : stringProperty(definition, 'type')
            ? { raw: list[index] }
            : { value: list[index] };
      return { size: list.length, at: (index) => memberAt(place, String(index), () => read(index)) };
    },
    target: place.target,
  });
}

function readPlainField(stored: PeekResult, defaultValue: unknown, isTransformed: boolean): Reading {
  // A transformation may supply a default of its own, so a missing value is not known either.
  if (isTransformed) return stored?.value === undefined ? undefined : { raw: stored.value };
  return stored ?? (typeof defaultValue === 'function' ? undefined : { value: defaultValue });
}

export function readSchemaField(parent: Place, declared: object): Reading {
  const name = stringProperty(declared, 'name') ?? '';
  const isAlias = stringProperty(declared, 'kind') === 'alias';
  const definition = (isAlias && objectProperty(declared, 'options')) || declared;
  const kind = stringProperty(definition, 'kind');
  const key = stringProperty(definition, 'sourceKey') ?? stringProperty(definition, 'name') ?? name;
  const place = placeIn(parent, key, name);
  const stored = rawAt(place);
  const raw = stored?.value;
  const defaultValue = dataProperty(definition, 'options', 'defaultValue');
  const hasType = Boolean(stringProperty(definition, 'type'));
  switch (kind) {
    case '@local':
      // The value lives on the instance, and reading it there runs only WarpDrive's code.
      if (parent.existing) return { value: Reflect.get(parent.existing, name) as unknown };
      return parent.path.length === 0 ? { value: defaultValue ?? null } : undefined;
    case 'attribute':
    case 'field':
      return readPlainField(stored, defaultValue, kind === 'field' && hasType);
    case 'object':
      return !raw ? { value: null } : hasType ? { raw } : { value: raw };
    case 'schema-object':
      if (raw) return readSchemaObject(place, definition, raw);
      return defaultValue ? readSchemaObject(place, definition, {}) : { value: null };
    case 'array':
    case 'schema-array': {
      if (!Array.isArray(raw)) return { value: raw === undefined && defaultValue ? [] : null };
      if (kind === 'array') return hasType ? { raw } : { value: raw };
      const items = (): unknown[] => [rawAt(place)?.value].find(Array.isArray) ?? [];
      return { value: schemaArrayAt(place, definition, items) };
    }
    default:
      return undefined;
  }
}
