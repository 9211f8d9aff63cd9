import type { PeekResult } from '../subject.ts';
import type { Entry, Reading } from './reader.ts';

export interface NestedMember {
  name: string;
  read(): Reading;
  /** This runs app code, so call it only at the user's request. */
  evaluate(): unknown;
  write?(value: unknown): void;
  /** Explains why there is no `write`, in words that follow the member's name. */
  readOnly?: string;
}

export interface NestedMembers {
  size: number;
  at(index: number): NestedMember;
}

export interface NestedParts {
  /** These two identify the value, because a new `NestedValue` is made on each read. */
  holder: object;
  key: string;
  /** The name of its schema or model. */
  typeName?: string;
  isList: boolean;
  summary: string;
  /** Its entry in the store, if it has one of its own, as a fragment does. */
  entry?: Entry;
  members(): NestedMembers;
  /** Returns what the app gets. It may create that, so call it only at the user's request. */
  target(): unknown;
}

/**
 * Stands for an object or a list inside a record, which the store creates only when the app reads it, or hides behind
 * a Proxy. Its members are read from the store's data each time.
 */
export class NestedValue {
  readonly #brand = true;

  constructor(readonly parts: NestedParts) {}

  /** Unlike `instanceof`, this triggers no trap of a Proxy. */
  static is(value: unknown): value is NestedValue {
    return typeof value === 'object' && value !== null && #brand in value && value.#brand;
  }
}

export function listedMembers(members: NestedMember[]): NestedMembers {
  return { size: members.length, at: (index) => members[index] as NestedMember };
}

/** Drops a raw value, which is not what the app would read. */
export function peekedIn(reading: Reading): PeekResult {
  return reading && 'value' in reading ? reading : undefined;
}

/** Returns the value, or else the raw value. */
export function anyValueIn(reading: NonNullable<Reading>): unknown {
  return 'value' in reading ? reading.value : reading.raw;
}
