import { dataProperty, entryOf, firstArrayProperty, objectProperty, stringProperty } from '../reflect.ts';

/** A WarpDrive resource that is described by a schema and has no class. */
export interface Schema {
  /** The schema as the app registered it. */
  original: object;
  fields: Map<string, object>;
}

interface RegisteredSchema extends Schema {
  finalized?: boolean;
  traits?: Iterable<string>;
}

export function schemaServiceOf(store: object): object | undefined {
  // Reading `store.schema` would create the service. A service that also serves models keeps its schemas in
  // `_preferred`.
  const service = objectProperty(store, '_schema');
  return objectProperty(service, '_preferred') ?? service;
}

function registeredSchemas(store: object): Map<string, RegisteredSchema> | undefined {
  const schemas = dataProperty(schemaServiceOf(store), '_schemas');
  return schemas instanceof Map ? (schemas as Map<string, RegisteredSchema>) : undefined;
}

/** WarpDrive merges a schema's traits into it on its first use. Until then this does the same on a copy. */
function withTraitFields(store: object, schema: RegisteredSchema): Schema {
  if (schema.finalized !== false) return schema;
  const traits = dataProperty(schemaServiceOf(store), '_traits');
  const fields = new Map<string, object>();
  const seen = new Set<unknown>();
  function addTrait(name: unknown): void {
    if (seen.has(name)) return;
    seen.add(name);
    const trait = entryOf(traits, String(name));
    firstArrayProperty(trait, 'traits').forEach(addTrait);
    const own = dataProperty(trait, 'fields');
    if (own instanceof Map) for (const [key, field] of own as Schema['fields']) fields.set(key, field);
  }
  for (const name of schema.traits ?? []) addTrait(name);
  return { original: schema.original, fields: new Map([...fields, ...schema.fields]) };
}

export function schemaOf(store: object, type: string): Schema | undefined {
  const schema = registeredSchemas(store)?.get(type);
  // This leaves out schemas derived from a model class, which have no original, and embedded objects, which have no
  // id.
  return schema && stringProperty(schema, 'original', 'identity', 'kind') === '@id'
    ? withTraitFields(store, schema)
    : undefined;
}

/** Returns the schema of an object that is embedded in a resource. */
export function objectSchemaOf(store: object, type: string): Schema | undefined {
  const schema = registeredSchemas(store)?.get(type);
  return schema && withTraitFields(store, schema);
}

export function schemaTypes(store: object): string[] {
  return [...(registeredSchemas(store)?.keys() ?? [])].filter((type) => schemaOf(store, type));
}

/** Returns the fields that the app declared. Derived fields whose type starts with `@` are WarpDrive's own. */
export function appFields({ fields }: Schema): [name: string, definition: object][] {
  return [...fields].filter(
    ([, field]) =>
      stringProperty(field, 'kind') !== 'derived' || !stringProperty(field, 'type')?.startsWith('@'),
  );
}

export interface UncachedField {
  name: string;
  kind: '@local' | 'derived' | 'alias';
  definition: object;
}

/** Returns the fields that have no data of their own in the cache. */
export function uncachedFields(schema: Schema): UncachedField[] {
  return appFields(schema).flatMap(([name, definition]) => {
    const kind = stringProperty(definition, 'kind');
    return kind === '@local' || kind === 'derived' || kind === 'alias' ? [{ name, kind, definition }] : [];
  });
}
