// An attribute holds whatever its transform returned, so these functions run no getter and no `toJSON`.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { isEmberInternalKey } from '../../../ember/objects/shapes.ts';
import { tryRead } from '../../../ember/faults.ts';
import { isObject, ownDescriptor, dataProperty } from '../../../ember/reflect.ts';
import { anyValueIn, NestedValue } from '../../../ember/store/nested-value.ts';

/** Stands for a value that only app code could give. */
export const unknownText = '(...)';

export function isMoment(value: object): boolean {
  return dataProperty(value, '_isAMomentObject') === true;
}

/** Returns the time of a Date or of a Moment, which many older apps keep in their attributes. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  // `instanceof` throws on a revoked Proxy, and `getTime` on an object that only inherits from Date.
  return tryRead(() => {
    const date = value instanceof Date ? value : isMoment(value) ? dataProperty(value, '_d') : undefined;
    return date instanceof Date ? Date.prototype.getTime.call(date) : undefined;
  });
}

export interface CopyState {
  masked: boolean;
  /** How many more values may be copied. */
  budget: number;
  /** The copy sets this when it masks a secret. */
  hasMasked?: boolean;
  /** The copy sets this when it takes a member's raw data in place of what the app would read. */
  hasRaw?: boolean;
}

const maxDepth = 64;

/**
 * Makes a copy that JSON can hold. A cycle, an unreadable object and whatever is over the budget become an ellipsis.
 */
export function plainCopy(value: unknown, state: CopyState, ancestors: object[] = []): unknown {
  if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
  if (typeof value === 'function') return undefined;
  if (!isObject(value)) return value;
  const time = timeOf(value);
  if (time !== undefined) return Number.isNaN(time) ? null : new Date(time).toISOString();
  if (ancestors.includes(value) || ancestors.length >= maxDepth) return '…';
  // A revoked Proxy, or a window of another origin, throws when it is read.
  const contents = tryRead(() =>
    NestedValue.is(value) ? readMembers(value, state) : readContents(value, state.budget + 1),
  );
  if (!contents) return '…';
  const { isList } = contents;
  const path = [...ancestors, value];
  const entries: [string, unknown][] = [];
  for (const [key, item] of contents.entries) {
    if (state.budget-- <= 0) {
      entries.push(['…', '…']);
      break;
    }
    const isSecret = !isList && state.masked && isSecretName(key) && item !== null && item !== undefined;
    state.hasMasked ||= isSecret;
    entries.push([key, isSecret ? mask : plainCopy(item, state, path)]);
  }
  return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

interface Contents {
  isList: boolean;
  entries: [string, unknown][];
}

function readMembers({ parts: { isList, members } }: NestedValue, state: CopyState): Contents {
  const { size, at } = members();
  const entries = Array.from({ length: Math.min(size, state.budget + 1) }, (_, index): [string, unknown] => {
    const { name, read } = at(index);
    const reading = read();
    state.hasRaw ||= reading && 'raw' in reading;
    return [name, reading ? anyValueIn(reading) : unknownText];
  });
  return { isList, entries };
}

function readContents(value: object, maxEntries: number): Contents {
  const entries: [string, unknown][] = [];
  for (const entry of entriesIn(value)) if (entries.push(entry) >= maxEntries) break;
  return { isList: Array.isArray(value) || value instanceof Set, entries };
}

function* entriesIn(value: object): Generator<[string, unknown]> {
  if (Array.isArray(value)) {
    const length = ownDescriptor(value, 'length')?.value as number;
    for (let index = 0; index < length; index++) yield ['', ownDescriptor(value, index)?.value];
  } else if (value instanceof Set || value instanceof Map) {
    const entries = (value instanceof Set ? Set : Map).prototype.entries.call(value as never);
    for (const [key, item] of entries as Iterable<[unknown, unknown]>)
      yield [isObject(key) ? '…' : String(key), item];
  } else {
    for (const key of Object.keys(value)) {
      const item = isEmberInternalKey(key) ? undefined : dataProperty(value, key);
      if (item !== undefined) yield [key, item];
    }
  }
}

/** Returns the text of a value, for searching and sorting. */
export function textOf(value: unknown, masked: boolean): string {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return String(value);
  const copy = plainCopy(value, { masked, budget: 200 });
  return typeof copy === 'string' ? copy : (JSON.stringify(copy) ?? '');
}

/** Returns a short preview for use in a sentence, such as `was "Hello"`. */
export function shortPreview(value: unknown, masked = false): string {
  return typeof value === 'string' ? JSON.stringify(clip(value, 80)) : clip(textOf(value, masked), 80);
}
