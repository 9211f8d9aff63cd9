// The last changes to one record's attributes. It holds none of the app's objects.
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { dataProperty, isObject } from '../../../ember/reflect.ts';
import { shortPreview, textOf } from '../data/plain-values.ts';

export interface AttributeChange {
  field: string;
  from: string;
  to: string;
  /** This is `edit`, `revert`, `push`, or a request's call. */
  source: string;
  time: number;
}

/** The history keeps this in place of an object or a long text: a text to show, and one to compare with the next value. */
interface ValueSummary {
  preview: string;
  fingerprint: string;
}

/** Any other value is kept as it is, and previewed only when it is shown. */
type KeptValue = ValueSummary | string | number | boolean | null | undefined;

type KeptChange = Omit<AttributeChange, 'from' | 'to'> & { from: KeptValue; to: KeptValue };

export interface ChangeLog {
  changes: KeptChange[];
  /** The last value of each attribute that has an unsaved edit. */
  edited: Map<string, KeptValue>;
}

const maxChanges = 20;
const maxKeptLength = 400;

export function keep(value: unknown): KeptValue {
  const isShort = typeof value === 'string' && value.length <= maxKeptLength;
  if (isShort || value == null || typeof value === 'number' || typeof value === 'boolean') return value;
  const text = textOf(value, false);
  // Two long texts of the same length count as equal if they differ only in the middle.
  const fingerprint =
    text.length > maxKeptLength ? `${text.length}${text.slice(0, 200)}${text.slice(-200)}` : text;
  return { preview: shortPreview(value, true), fingerprint };
}

function isSame(one: KeptValue, other: KeptValue): boolean {
  if (isObject(one) && isObject(other)) return one.fingerprint === other.fingerprint;
  return Object.is(one ?? null, other ?? null);
}

function previewOf(field: string, value: KeptValue): string {
  if (value != null && isSecretName(field)) return mask;
  return clip(isObject(value) ? value.preview : shortPreview(value), 90);
}

/** Compares a value with the attribute's last unsaved one, or else with the saved one. */
export function addChange(
  { changes, edited }: ChangeLog,
  field: string,
  saved: unknown,
  to: KeptValue,
  source: string,
): void {
  const from = edited.has(field) ? edited.get(field) : keep(dataProperty(saved, field));
  if (isSame(from, to)) return;
  if (changes.push({ field, from, to, source, time: Date.now() }) > maxChanges) changes.shift();
}

/** Returns the changes, oldest first. */
export function changesIn({ changes }: ChangeLog): AttributeChange[] {
  return changes.map((change) => ({
    ...change,
    from: previewOf(change.field, change.from),
    to: previewOf(change.field, change.to),
  }));
}
