import { entriesOf, isObject, objectProperty } from '../reflect.ts';

/**
 * The adapters or serializers that a store has made, by the full name that it asked for.
 * After the first betas the container keeps none of them.
 */
export function heldBy(store: object, kind: 'adapter' | 'serializer'): Map<string, object> {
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
