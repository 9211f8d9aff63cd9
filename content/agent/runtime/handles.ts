/**
 * A handle is a number that identifies an object to the panel. Handles are weak, so the panel keeps none of
 * the app's objects alive.
 */
export interface Handles {
  idOf(object: object): number;
  objectOf(id: number): object;
}

export function createHandles(): Handles {
  const ids = new WeakMap<object, number>();
  const objects = new Map<number, WeakRef<object>>();
  const finalizer = new FinalizationRegistry<number>((id) => objects.delete(id));
  let lastId = 0;
  return {
    idOf(object) {
      const existingId = ids.get(object);
      if (existingId) return existingId;
      const id = ++lastId;
      ids.set(object, id);
      objects.set(id, new WeakRef(object));
      finalizer.register(object, id);
      return id;
    },
    objectOf(id) {
      const object = objects.get(id)?.deref();
      if (!object) throw new Error('This object was garbage-collected.');
      return object;
    },
  };
}
