/** Numbers for objects. They hold weakly, so the panel keeps nothing of the app's alive. */
export interface Handles {
  idOf(object: object): number;
  objectOf(id: number): object;
}

export function createHandles(): Handles {
  const ids = new WeakMap<object, number>();
  const objects = new Map<number, WeakRef<object>>();
  const collected = new FinalizationRegistry<number>((id) => objects.delete(id));
  let lastId = 0;
  return {
    idOf(object) {
      const known = ids.get(object);
      if (known) return known;
      const id = ++lastId;
      ids.set(object, id);
      objects.set(id, new WeakRef(object));
      collected.register(object, id);
      return id;
    },
    objectOf(id) {
      const object = objects.get(id)?.deref();
      if (!object) throw new Error('The app has let go of this object.');
      return object;
    },
  };
}
