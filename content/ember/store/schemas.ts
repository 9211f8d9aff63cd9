import { dataProperty, objectProperty, stringProperty } from '../reflect.ts';

/** A WarpDrive resource that is described by a schema and has no class. */
export interface Schema {
  /** The schema as the app registered it. */
  original: object;
  fields: Map<string, object>;
}

function registeredSchemas(store: object): Map<string, Schema> | undefined {
  // Reading `store.schema` would create the service. A service that also serves models keeps its schemas in
  // `_preferred`.
  const service = objectProperty(store, '_schema');
  const schemas = dataProperty(objectProperty(service, '_preferred') ?? service, '_schemas');
  return schemas instanceof Map ? (schemas as Map<string, Schema>) : undefined;
}

export function schemaOf(store: object, type: string): Schema | undefined {
  const schema = registeredSchemas(store)?.get(type);
  // This leaves out schemas derived from a model class, which have no original, and embedded objects, which have no
  // id.
  return stringProperty(schema, 'original', 'identity', 'kind') === '@id' ? schema : undefined;
}

export function schemaTypes(store: object): string[] {
  return [...(registeredSchemas(store)?.keys() ?? [])].filter((type) => schemaOf(store, type));
}

/** Returns the names of the app's derived fields. Those whose type starts with `@` are WarpDrive's own. */
export function derivedFields({ fields }: Schema): string[] {
  return [...fields]
    .filter(([, field]) => /^(derived|alias)$/.test(stringProperty(field, 'kind') ?? ''))
    .filter(([, field]) => !stringProperty(field, 'type')?.startsWith('@'))
    .map(([name]) => name);
}
