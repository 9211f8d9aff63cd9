import { dataProperty, objectProperty, stringProperty } from '../reflect.ts';

/** A WarpDrive resource that is described by a schema and has no class. */
export interface Schema {
  /** As the app registered it. */
  original: object;
  fields: Map<string, object>;
}

function registered(store: object): Map<string, Schema> | undefined {
  // `store.schema` would create the service. One that also serves models keeps schemas in `_preferred`.
  const service = objectProperty(store, '_schema');
  const schemas = dataProperty(objectProperty(service, '_preferred') ?? service, '_schemas');
  return schemas instanceof Map ? (schemas as Map<string, Schema>) : undefined;
}

export function schemaOf(store: object, type: string): Schema | undefined {
  const schema = registered(store)?.get(type);
  // What the service derives from a model class has no original, and an embedded object has no id.
  return stringProperty(schema, 'original', 'identity', 'kind') === '@id' ? schema : undefined;
}

export function schemaTypes(store: object): string[] {
  return [...(registered(store)?.keys() ?? [])].filter((type) => schemaOf(store, type));
}

/** The names of the fields that the app computes. Those whose type starts with `@` are WarpDrive's own. */
export function derivedFields({ fields }: Schema): string[] {
  return [...fields]
    .filter(([, field]) => /^(derived|alias)$/.test(stringProperty(field, 'kind') ?? ''))
    .filter(([, field]) => !stringProperty(field, 'type')?.startsWith('@'))
    .map(([name]) => name);
}
