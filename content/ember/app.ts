import type { Container } from './container.ts';
import type { ObjectModel } from './objects/object-model.ts';

/** One running Ember app: the root of everything that the seam offers. */
export interface App {
  /** The `Application` object. */
  readonly application: object;
  /** The application instance, or the container before Ember 1.13 had one. */
  readonly owner: object;
  readonly container: Container;
  readonly objects: ObjectModel;
  /** The module prefix, or the global that holds the app (`App`). */
  readonly name: string;
  /** The `Ember` global, where this app's Ember has a plain one (up to 3.26). */
  readonly global: object | undefined;
  readonly version: string | undefined;
  readonly build: 'development' | 'production' | undefined;
  rootElement(): Element | undefined;
  /** The router's URL, once it has one. */
  url(): string | undefined;
  /** Runs a write in the app's run loop, so that the page has rendered when it returns. */
  run<Result>(work: () => Result): Result;
}
