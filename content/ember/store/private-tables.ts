import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { baseDescriptor } from '../reflect.ts';

export interface Table {
  get(key: unknown): unknown;
}

/**
 * Finds a Map or WeakMap that Ember Data keeps in module scope. `start` calls an Ember Data function, which is
 * aborted at its first lookup of `key`, before it has had any effect. The result is the table of that lookup.
 */
export function findPrivateTable(key: object, start: () => unknown): Table | undefined {
  let found: Table | undefined;
  const spyOn = (original: Table['get']): Table['get'] =>
    function (this: Table, requestedKey) {
      if (requestedKey !== key) return original.call(this, requestedKey);
      found ??= { get: original.bind(this) };
      throw new Error('Stopped by Emberscope');
    };
  // `start` is expected to throw, because that is how the spy aborts it.
  withReplacedProperty(Map.prototype, 'get', spyOn(Map.prototype.get), () =>
    withReplacedProperty(WeakMap.prototype, 'get', spyOn(WeakMap.prototype.get as Table['get']), () =>
      tryRead(start),
    ),
  );
  return found;
}

/** Calls Ember Data's own version of a method, so that an override in the app does not run. */
export function callBaseMethod(object: object, method: string, ...args: unknown[]): unknown {
  return Reflect.apply(baseDescriptor(object, method)?.value as () => unknown, object, args);
}
