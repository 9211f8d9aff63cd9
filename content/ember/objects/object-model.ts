import type { PeekResult, Section } from '../subject.ts';

/** A computed property that reads keys which are not among its dependent keys. */
export interface UndeclaredRead {
  objectName: string;
  object: WeakRef<object>;
  propertyName: string;
  declared: string[];
  undeclared: string[];
}

/** Reads Ember's object model in any era: stored, tracked and computed properties, mixins and names. */
export interface ObjectModel {
  /** Returns a stored, tracked or cached value. It runs no getter, initialiser or computed property. */
  peek(object: object, key: string): PeekResult;
  /** Runs app code, so call it only on the user's request. */
  get(object: object, key: string): unknown;
  /** Sets the property with Ember's `set`, in the run loop. */
  set(object: object, key: string, value: unknown): void;
  /** The undeclared reads that were found in the computed properties which the inspector has shown. */
  readonly undeclaredReads: ReadonlyMap<string, UndeclaredRead>;
  /** Returns the full name that a property injects, such as `service:session`. */
  injectedBy(object: object, key: string): string | undefined;
  /** Lists the object's properties, grouped by where they come from: own, class, mixin, then Ember. */
  sections(object: object): Section[];
  /** Lists the properties that instances of a class will have. They cannot be evaluated or set. */
  classSections(factory: object): Section[];
  /** Returns a name such as `route:posts` or `App.TodoView`, or the class name. It avoids minified names where it can. */
  nameOf(object: object): string;
  classNameOf(factory: object): string;
  /** Returns the value that a `.extend()` class will give its instances for a key, without applying its mixins. */
  peekClass(factory: object, key: string): PeekResult;
}
