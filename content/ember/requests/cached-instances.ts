import { entriesOf, isObject, objectProperty } from '../reflect.ts';

/**
 * Returns the adapters or serializers that a store has created, by full name.
 * After the first betas of Ember Data, the store caches them itself and the container does not.
 */
export function cachedInstances(store: object, kind: 'adapter' | 'serializer'): Map<string, object> {
  const byName =
    objectProperty(store, `_${kind}Cache`) ?? objectProperty(store, '_instanceCache', '_namespaces', kind);
  const byFullName =
    objectProperty(store, '_instanceCache', '_cache') ?? objectProperty(store, '_containerCache');
  const entries = byName
    ? entriesOf(byName).map(([name, instance]) => [`${kind}:${name}`, instance] as const)
    : entriesOf(byFullName);
  return new Map(
    entries.flatMap(([name, each]) => (name.startsWith(`${kind}:`) && isObject(each) ? [[name, each]] : [])),
  );
}
