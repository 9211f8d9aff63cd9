import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { baseDescriptor } from '../reflect.ts';

export interface Table {
  get(key: unknown): unknown;
}

/**
 * Ember Data keeps some tables in module scope. This starts one of its functions, and stops it at its
 * first look-up of `key`, before it has done anything. The table that it was about to ask is the result.
 */
export function tableAskedFor(key: object, start: () => unknown): Table | undefined {
  let found: Table | undefined;
  const spyOn = (original: Table['get']): Table['get'] =>
    function (this: Table, asked) {
      if (asked !== key) return original.call(this, asked);
      found ??= { get: original.bind(this) };
      throw new Error('Stopped by Emberscope');
    };
  withReplacedProperty(Map.prototype, 'get', spyOn(Map.prototype.get), () =>
    withReplacedProperty(WeakMap.prototype, 'get', spyOn(WeakMap.prototype.get as Table['get']), () =>
      tryRead(start),
    ),
  );
  return found;
}

export function callBase(object: object, method: string, ...args: unknown[]): unknown {
  return Reflect.apply(baseDescriptor(object, method)?.value as () => unknown, object, args);
}
