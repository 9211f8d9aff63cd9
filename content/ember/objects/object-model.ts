import type { PeekResult, Section } from '../subject.ts';
import type { UndeclaredRead } from './dependencies.ts';

/** Ember's object model in any era: stored, tracked and computed properties, mixins and names. */
export interface ObjectModel {
  /** A stored, tracked or cached value. Runs no getter, initialiser or computed property. */
  peek(object: object, key: string): PeekResult;
  /** Runs app code, so only on the user's request. */
  get(object: object, key: string): unknown;
  /** Sets through Ember, in the run loop. */
  set(object: object, key: string, value: unknown): void;
  /** The computed properties that the inspector has shown, and that read a key which they do not declare. */
  readonly undeclaredReads: ReadonlyMap<string, UndeclaredRead>;
  /** The full name that a property injects, such as `service:session`. */
  injectedBy(object: object, key: string): string | undefined;
  /** The object's properties, grouped by where they come from: own, class, mixin, then Ember. */
  sections(object: object): Section[];
  /** What instances of a class will have. Nothing can be evaluated or set. */
  classSections(factory: object): Section[];
  /** `route:posts`, `App.TodoView`, or the class name; readable in a minified build where it can be. */
  nameOf(object: object): string;
  classNameOf(factory: object): string;
  /** What a `.extend()` class will give its instances under a key, without applying its mixins. */
  peekClass(factory: object, key: string): PeekResult;
}
