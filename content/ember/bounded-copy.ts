// Serializers change a payload in place, so it is copied as it arrives: bounded, and running no getter.
import { isEmberKey } from './objects/shapes.ts';
import { catchFault, tryRead } from './faults.ts';
import { isObject, dataProperty, stringProperty } from './reflect.ts';

/** Stands for what was not copied. */
export class Cut {
  constructor(readonly note: string) {}
}

export type Copy = string | number | boolean | null | Cut | Copy[] | { [key: string]: Copy };

export interface Copied {
  copy: Copy;
  cut: boolean;
}

export const copyLimits = { values: 10_000, items: 200, stringLength: 2_000, characters: 300_000, depth: 32 };

export function isHash(copy: Copy | undefined): copy is Record<string, Copy> {
  return isObject(copy) && !Array.isArray(copy) && !(copy instanceof Cut);
}

/** A Date, or a Moment. */
function dateText(value: object): string | undefined {
  const date = dataProperty(value, '_isAMomentObject') ? dataProperty(value, '_d') : value;
  if (!(date instanceof Date)) return undefined;
  return tryRead(() => Date.prototype.toISOString.call(date)) ?? 'Invalid Date';
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `copies` learns which copy each object got. */
export function copyOf(root: unknown, budget = copyLimits.values, copies?: WeakMap<object, Copy>): Copied {
  let values = budget;
  let characters = copyLimits.characters;
  let cut = false;

  function rest(count: number): Cut {
    cut = true;
    return new Cut(`${count.toLocaleString('en')} more, cut from the log`);
  }

  function text(value: string): string {
    const room = Math.max(40, Math.min(copyLimits.stringLength, characters));
    characters -= Math.min(room, value.length);
    if (value.length <= room) return value;
    cut = true;
    // A slice would keep the whole string alive.
    return `${value.slice(0, room).split('').join('')}…`;
  }

  function list(items: unknown[], path: object[]): Copy[] {
    const copy: Copy[] = [];
    // A record array is a Proxy, which would bring itself up to date if asked for its length.
    const length = Number(dataProperty(items, 'length'));
    const most = Math.min(length, copyLimits.items);
    // A long list leaves a share of the budget to what follows it, such as `included`.
    const floor = length > 20 ? values / 3 : 0;
    while (copy.length < most && values > floor) copy.push(any(dataProperty(items, copy.length), path));
    if (copy.length < length) copy.push(rest(length - copy.length));
    return copy;
  }

  function hash(object: object, path: object[]): Copy {
    const copy = Object.create(null) as Record<string, Copy>;
    const keys = Object.keys(object);
    copies?.set(object, copy);
    for (const [index, key] of keys.entries()) {
      if (values <= 0) return Object.assign(copy, { '…': rest(keys.length - index) });
      const value = isEmberKey(key) ? undefined : dataProperty(object, key);
      if (value !== undefined && typeof value !== 'function') copy[key] = any(value, path);
    }
    return copy;
  }

  function any(value: unknown, above: object[]): Copy {
    values--;
    if (typeof value === 'string') return text(value);
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'bigint') return value.toString();
    if (!isObject(value)) return null;
    if (above.includes(value)) return new Cut('circular');
    if (above.length >= copyLimits.depth) return rest(1);
    if (Array.isArray(value)) return list(value, [...above, value]);
    if (isPlain(value)) return hash(value, [...above, value]);
    const name = stringProperty(value, 'constructor', 'name') || 'a class';
    return dateText(value) ?? new Cut(`an instance of ${name}`);
  }

  return { copy: catchFault(() => any(root, [])) ?? null, cut };
}

const longestParsed = 1_000_000;

/** A body as JSON where it is that, else as text. */
export function parsed(body: unknown): unknown {
  if (typeof body !== 'string') return body;
  if (body.length > longestParsed)
    return `(${body.length.toLocaleString('en')} characters, cut from the log)`;
  return tryRead((): unknown => JSON.parse(body)) ?? body;
}
