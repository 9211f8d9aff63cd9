// An attribute holds whatever its transform returned, so it is read like any foreign value: no getter, no `toJSON`.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { isBookkeeping } from '../../../ember/objects/shapes.ts';
import { catchFault, tryRead } from '../../../ember/faults.ts';
import { isObject, ownDescriptor, dataProperty } from '../../../ember/reflect.ts';

export function isMoment(value: object): boolean {
  return dataProperty(value, '_isAMomentObject') === true;
}

/** The time of a Date, or of a Moment, which many older apps keep in their attributes. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const date = value instanceof Date ? value : isMoment(value) ? dataProperty(value, '_d') : undefined;
  return date instanceof Date ? tryRead(() => Date.prototype.getTime.call(date)) : undefined;
}

export interface Copying {
  masked: boolean;
  /** How many more values may be copied. */
  budget: number;
  /** Set once a secret has been masked. */
  hid?: boolean;
}

const deepest = 64;

/** A copy that JSON can hold. A cycle, and whatever is over the budget, becomes an ellipsis. */
export function plainCopy(value: unknown, copying: Copying, above: object[] = []): unknown {
  if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
  if (typeof value === 'function') return undefined;
  if (!isObject(value)) return value;
  const time = timeOf(value);
  if (time !== undefined) return Number.isNaN(time) ? null : new Date(time).toISOString();
  if (above.includes(value) || above.length >= deepest) return '…';
  const path = [...above, value];
  const copied = catchFault(() => {
    const isList = Array.isArray(value) || value instanceof Set;
    const entries: [string, unknown][] = [];
    for (const [key, item] of entriesIn(value)) {
      if (copying.budget-- <= 0) {
        entries.push(['…', '…']);
        break;
      }
      const hidden = !isList && copying.masked && isSecretName(key) && item !== null && item !== undefined;
      copying.hid ||= hidden;
      entries.push([key, hidden ? mask : plainCopy(item, copying, path)]);
    }
    return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  });
  return copied ?? '…';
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
      const item = isBookkeeping(key) ? undefined : dataProperty(value, key);
      if (item !== undefined) yield [key, item];
    }
  }
}

/** The text that a search looks in. */
export function textOf(value: unknown, masked: boolean): string {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return String(value);
  const copy = plainCopy(value, { masked, budget: 200 });
  return typeof copy === 'string' ? copy : (JSON.stringify(copy) ?? '');
}

/** A value within a sentence, such as `was "Hello"`. */
export function briefly(value: unknown, masked = false): string {
  return typeof value === 'string' ? JSON.stringify(clip(value, 80)) : clip(textOf(value, masked), 80);
}
