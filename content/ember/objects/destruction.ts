// Finds out whether an object has been destroyed, without calling a getter of the app's.
import { tryRead } from '../faults.ts';
import { baseDescriptor, descriptorOf, hasMethod, dataProperty } from '../reflect.ts';
import { spyOnWeakMaps } from './meta.ts';

type Getter = (this: object) => unknown;

const stateTables = new WeakMap<Getter, WeakMap<object, unknown> | undefined>();

/** Ember's `isDestroying` reads a private WeakMap: that of the metas, or from 3.20 that of all destroyables. */
function stateTableOf(getter: Getter): WeakMap<object, unknown> | undefined {
  if (!stateTables.has(getter)) {
    const dummy = {};
    let table: WeakMap<object, unknown> | undefined;
    spyOnWeakMaps(
      () => getter.call(dummy),
      (map, key) => {
        if (key === dummy) table ??= map;
      },
    );
    stateTables.set(getter, table);
  }
  return stateTables.get(getter);
}

/** True from the moment that an object's destruction begins. Any application gives access to its copy of Ember. */
export function isDestroyedObject(application: object, object: object): boolean {
  // Plain data may have a field of this name too, but no `destroy` method.
  const hasFlag = ['isDestroying', 'isDestroyed'].some((key) => dataProperty(object, key) === true);
  if (hasFlag && hasMethod(object, 'destroy')) return true;
  const getter: Getter | undefined = baseDescriptor(application, 'isDestroying')?.get;
  if (!getter) return false;
  const table = stateTableOf(getter);
  if (!table)
    return (
      descriptorOf(object, 'isDestroying')?.get === getter && tryRead(() => getter.call(object)) === true
    );
  const entry = table.get(object);
  if (hasMethod(entry, 'isSourceDestroying'))
    return (entry as { isSourceDestroying(): boolean }).isSourceDestroying();
  // The state of a destroyable is 0 while it lives.
  return Number(dataProperty(entry, 'state')) > 0;
}
