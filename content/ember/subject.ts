import type { Source } from '../../extension/protocol/files.ts';
import type { PropertyKind } from '../../extension/protocol/inspector.ts';
import type { ValueType } from '../../extension/protocol/value.ts';
import type { Container } from './container.ts';
import type { Stop } from './patch.ts';

/** A value known without running app code, or `undefined` if app code would have to run. */
export type PeekResult = { value: unknown } | undefined;

export interface Write {
  previous: PeekResult;
  next: PeekResult;
  /** A change that went around every trap has no stack. */
  stack: Error | undefined;
  /** Whether the code that wrote is still on the call stack, so that a pause would show it. */
  isOnStack: boolean;
}

export interface WriteWatch {
  /** Reports a change that no trap saw, and follows the value if it has moved. Call it now and then. */
  refresh(): void;
  stop: Stop;
}

/** A property whose writes can be watched. */
export interface Watchable {
  /** Together with the property's name, this identifies the property. */
  holder: object;
  /** Whether the value can also change without a write, as that of a computed property does. */
  isDerived?: boolean;
  /** Throws a sentence for the user if the property turns out not to be watchable. */
  watch(onWrite: (write: Write) => void): WriteWatch;
}

export interface Property {
  name: string;
  kind: PropertyKind;
  /** Reads the value without running app code. The value may be a `Subject`. */
  peek(): PeekResult;
  /** This runs app code, so call it only at the user's request. */
  evaluate?(): unknown;
  /** Sets the value through the app's run loop and setters, and throws if the value is refused. */
  write?(value: unknown): void;
  /** Only a property that the app can write has this. */
  watchable?: Watchable;
  /** Explains why there is no `write`, in words that follow the property's name, such as `is read-only`. */
  readOnly?: string;
  /** The class or mixin that defines the property, such as `Mixin Sortable`. */
  origin?: string;
  note?: string;
  problem?: string;
  /** Identifies the row within its section, if its name does not. */
  key?: string;
  /** The place on the page that a hover over the row outlines. */
  bounds?(): { first: Node; last: Node } | undefined;
  /** The code that the row names. */
  source?: Source;
  /** The state that the value depends on. */
  links?(): { label: string; object: object }[];
  /** Runs the app code behind a rendered value, so that `problem` can say whether the page is behind. */
  compare?: () => void;
}

/** A group of properties, read by index so that a million items cost only the visible ones. */
export interface Section {
  title: string;
  /** A sentence about what the section cannot show. With one, the section shows even if it is empty. */
  note?: string;
  folded?: boolean;
  size: number;
  at(index: number): Property;
  /** Whether rows are keyed by position instead of by name. */
  indexed?: boolean;
  /** Sections with the same scope share their row keys, so a row stays selected when it moves between them. */
  scope?: string;
}

export interface Action {
  label: string;
  /** The reason why the action cannot run now. */
  disabled?: string;
  /** A thenable is awaited, and its failure shows in the inspector. */
  run(): unknown;
}

/**
 * Something that the inspector can show. Any object gets a default subject. A feature defines its own for a thing
 * that is more than an object or is not an object yet, such as a record in the cache or a route that was never created.
 *
 * Handles are weak. Keep a subject in a WeakMap by what it stands for, so that its id stays the same.
 */
export abstract class Subject {
  abstract readonly type: ValueType;
  /** This is called for every preview, so it must be cheap. */
  abstract label(): string;
  /** A list has this if the object's own `length` may be out of date. */
  memberCount?(): number;
  abstract sections(): Section[];
  /** Returns the live object for `$E`. It is called only at the user's request, so it may create the object. */
  abstract target(): unknown;

  /** Returns the object or class that the subject represents, if that exists already. */
  existing(): object | undefined {
    return undefined;
  }

  /** Returns the name under which its class is found, if that may not have been loaded. */
  registration(): { fullName: string; container?: Container } | undefined {
    return undefined;
  }

  /** Returns a sentence to show above the properties. */
  summary(): string | undefined {
    return undefined;
  }

  actions(): Action[] {
    return [];
  }

  readonly #brand = true;

  /** Unlike `instanceof`, this triggers no trap of a Proxy. */
  static is(value: unknown): value is Subject {
    return typeof value === 'object' && value !== null && #brand in value && value.#brand;
  }
}

export function sectionOf(title: string, properties: Property[], folded = false): Section {
  return { title, folded, size: properties.length, at: (index) => properties[index] as Property };
}

/** Makes a read-only property with a fixed value. */
export function constantProperty(name: string, value: unknown, note?: string): Property {
  return { name, kind: 'stored', peek: () => ({ value }), note };
}
