import type { Container } from './container.ts';
import type { ObjectModel } from './objects/object-model.ts';

/** One running Ember app. Every reader in `content/ember` starts from this object. */
export interface App {
  /** The `Application` object. */
  readonly application: object;
  /** The application instance, or the container before Ember 1.13 had one. */
  readonly owner: object;
  readonly container: Container;
  readonly objects: ObjectModel;
  /** The module prefix, or the name of the global that holds the app, such as `App`. */
  readonly name: string;
  /** The `Ember` global, if this app's Ember defines it as a data property, as it does up to 3.26. */
  readonly global: object | undefined;
  readonly version: string | undefined;
  readonly build: 'development' | 'production' | undefined;
  rootElement(): Element | undefined;
  /** Returns the router's current URL, once it has one. */
  url(): string | undefined;
  /** Runs a write in the app's run loop, so that the page has rendered when it returns. */
  run<Result>(work: () => Result): Result;
}
