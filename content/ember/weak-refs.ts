const references = new WeakMap<object, WeakRef<object>>();

/**
 * Always returns the same reference for one object, so that references can be compared after it was
 * garbage-collected.
 */
export function weakRefOf(object: object): WeakRef<object> {
  const reference = references.get(object) ?? new WeakRef(object);
  references.set(object, reference);
  return reference;
}
