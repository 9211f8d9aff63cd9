import { entriesOf, isObject, storedObject } from '../reflect.ts';

/**
 * The adapters or serializers that a store has made, by the full name that it asked for.
 * After the first betas the container keeps none of them.
 */
export function heldBy(store: object, kind: 'adapter' | 'serializer'): Map<string, object> {
  const byName =
    storedObject(store, `_${kind}Cache`) ?? storedObject(store, '_instanceCache', '_namespaces', kind);
  const byFullName =
    storedObject(store, '_instanceCache', '_cache') ?? storedObject(store, '_containerCache');
  const entries = byName
    ? entriesOf(byName).map(([name, instance]) => [`${kind}:${name}`, instance] as const)
    : entriesOf(byFullName);
  return new Map(
    entries.flatMap(([name, each]) => (name.startsWith(`${kind}:`) && isObject(each) ? [[name, each]] : [])),
  );
}
