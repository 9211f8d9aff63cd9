import type { PropertyKind } from '../../extension/protocol/inspector.ts';
import type { ValueType } from '../../extension/protocol/value.ts';

/** A value known without running app code, or `undefined` when it would take an evaluation. */
export type PeekResult = { value: unknown } | undefined;

export interface Property {
  name: string;
  kind: PropertyKind;
  /** Runs no app code. The value may be a `Subject`. */
  peek(): PeekResult;
  /** Runs app code, so only on the user's request. */
  evaluate?(): unknown;
  /** Goes through the app's run loop and setters. Throws when the value is refused. */
  write?(value: unknown): void;
  /** Without `write`, why not: the words that follow its name, such as `is read-only`. */
  readOnly?: string;
  note?: string;
  problem?: string;
}

/** A group of properties, read by index so that a million items cost only the visible ones. */
export interface Section {
  title: string;
  folded?: boolean;
  size: number;
  at(index: number): Property;
  /** Rows are keyed by position, not by name. */
  indexed?: boolean;
  /** Sections with one scope share their row keys, so a row stays selected when it moves between them. */
  scope?: string;
}

export interface Action {
  label: string;
  /** Why it cannot run now. */
  disabled?: string;
  /** A thenable is awaited, and its failure shows in the inspector. */
  run(): unknown;
}

/**
 * What the inspector shows. Any object has a plain one; a feature makes its own for a thing that is
 * more than an object, or is not one yet: a record in the cache, a route that was never created.
 *
 * Handles are weak. Keep a subject in a WeakMap by what it stands for, so that its id stays the same.
 */
export abstract class Subject {
  abstract readonly type: ValueType;
  /** Called for every preview, so it must be cheap. */
  abstract label(): string;
  abstract sections(): Section[];
  /** The live object, for `$E`. Called only on the user's request, so it may create the object. */
  abstract target(): unknown;

  /** The object or class that it stands for, if that exists already. */
  existing(): object | undefined {
    return undefined;
  }

  /** A sentence above the properties. */
  summary(): string | undefined {
    return undefined;
  }

  actions(): Action[] {
    return [];
  }

  readonly #brand = true;

  /** Unlike `instanceof`, this asks nothing of a Proxy. */
  static is(value: unknown): value is Subject {
    return typeof value === 'object' && value !== null && #brand in value && value.#brand;
  }
}

export function sectionOf(title: string, properties: Property[], folded = false): Section {
  return { title, folded, size: properties.length, at: (index) => properties[index] as Property };
}

/** A property that only shows a value. */
export function constantProperty(name: string, value: unknown, note?: string): Property {
  return { name, kind: 'stored', peek: () => ({ value }), note };
}
