// Copies app data up to a size limit, without running a getter. A payload is copied as it arrives, because
// serializers change it in place.
import { catchFault, tryRead } from './faults.ts';
import { isEmberKey } from './objects/shapes.ts';
import { dataProperty, isObject, stringProperty } from './reflect.ts';

/** A placeholder for something that was not copied. */
export class Omitted {
  constructor(readonly note: string) {}
}

export type Copy = string | number | boolean | null | Omitted | Copy[] | { [key: string]: Copy };

export interface CopyResult {
  copy: Copy;
  /** Whether a limit was reached. */
  truncated: boolean;
}

export const copyLimits = { values: 10_000, items: 200, stringLength: 2_000, characters: 300_000, depth: 32 };

export function isHash(copy: Copy | undefined): copy is Record<string, Copy> {
  return isObject(copy) && !Array.isArray(copy) && !(copy instanceof Omitted);
}

/** Returns the ISO text of a Date or a Moment. */
function dateText(value: object): string | undefined {
  const date = dataProperty(value, '_isAMomentObject') ? dataProperty(value, '_d') : value;
  if (!(date instanceof Date)) return undefined;
  return tryRead(() => Date.prototype.toISOString.call(date)) ?? 'Invalid Date';
}

/** This throws for a Proxy that is revoked or whose traps throw. */
function shapeOf(value: object): 'array' | 'instance' | { keys: string[] } {
  if (Array.isArray(value)) return 'array';
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? { keys: Object.keys(value) } : 'instance';
}

/** If `copies` is given, each plain object is added to it with its copy. */
export function boundedCopy(
  root: unknown,
  maxValues = copyLimits.values,
  copies?: WeakMap<object, Copy>,
): CopyResult {
  let valuesLeft = maxValues;
  let charactersLeft = copyLimits.characters;
  let truncated = false;

  function omit(count: number): Omitted {
    truncated = true;
    return new Omitted(`${count.toLocaleString('en')} more, cut from the log`);
  }

  function copyString(value: string): string {
    const maxLength = Math.max(40, Math.min(copyLimits.stringLength, charactersLeft));
    charactersLeft -= Math.min(maxLength, value.length);
    if (value.length <= maxLength) return value;
    truncated = true;
    // The string is rebuilt, because a slice would keep the whole original in memory.
    return `${value.slice(0, maxLength).split('').join('')}…`;
  }

  function copyArray(items: object, ancestors: object[]): Copy[] {
    const copy: Copy[] = [];
    // A record array is a Proxy, and a normal read of its length would make it update itself.
    const length = Number(dataProperty(items, 'length'));
    const maxItems = Math.min(length, copyLimits.items);
    // A long list leaves a third of the budget for what follows it, such as `included`.
    const reserved = length > 20 ? valuesLeft / 3 : 0;
    while (copy.length < maxItems && valuesLeft > reserved)
      copy.push(copyValue(dataProperty(items, copy.length), ancestors));
    if (copy.length < length) copy.push(omit(length - copy.length));
    return copy;
  }

  function copyHash(object: object, keys: string[], ancestors: object[]): Copy {
    const copy = Object.create(null) as Record<string, Copy>;
    copies?.set(object, copy);
    for (const [index, key] of keys.entries()) {
      if (valuesLeft <= 0) return Object.assign(copy, { '…': omit(keys.length - index) });
      const value = isEmberKey(key) ? undefined : dataProperty(object, key);
      if (value !== undefined && typeof value !== 'function') copy[key] = copyValue(value, ancestors);
    }
    return copy;
  }

  function copyValue(value: unknown, ancestors: object[]): Copy {
    valuesLeft--;
    if (typeof value === 'string') return copyString(value);
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'bigint') return value.toString();
    if (!isObject(value)) return null;
    if (ancestors.includes(value)) return new Omitted('circular');
    if (ancestors.length >= copyLimits.depth) return omit(1);
    const shape = tryRead(() => shapeOf(value));
    if (!shape) return new Omitted('unreadable');
    if (shape === 'array') return copyArray(value, [...ancestors, value]);
    if (shape !== 'instance') return copyHash(value, shape.keys, [...ancestors, value]);
    const name = stringProperty(value, 'constructor', 'name') || 'a class';
    return dateText(value) ?? new Omitted(`an instance of ${name}`);
  }

  return { copy: catchFault(() => copyValue(root, [])) ?? null, truncated };
}
