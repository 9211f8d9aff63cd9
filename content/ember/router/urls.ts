import { entriesOf, dataProperty, stringProperty } from '../reflect.ts';
import { peek, type Router } from './router.ts';

/** How the app's part of an address is written. */
export interface Addressing {
  /** The router's `rootURL`, after the `baseURL` of older apps. */
  root: string;
  hash: boolean;
}

export interface UrlMatch {
  routes: { name: string; params: [string, unknown][] }[];
  queryParams: [string, unknown][];
}

export function addressingOf({ app, instance }: Router): Addressing {
  const given = peek(app, instance, 'location');
  const location = peek(app, given, 'concreteImplementation') ?? given;
  const parts = [peek(app, location, 'baseURL'), peek(app, instance, 'rootURL')];
  const hash =
    (peek(app, location, 'implementation') ?? location) === 'hash' ||
    (dataProperty(location, 'getHash') !== undefined && !dataProperty(location, 'pushState'));
  return { root: parts.filter((part) => typeof part === 'string').join('/'), hash };
}

/** Asks the recognizer alone: the router's own `recognize` creates every route that matches. */
export function matchUrl({ recognizer }: Router, path: string): UrlMatch | undefined {
  const results = (recognizer as { recognize(path: string): ArrayLike<unknown> | undefined }).recognize(path);
  if (!results) return undefined;
  return {
    routes: Array.from(results, (result) => ({
      name: stringProperty(result, 'handler') ?? '',
      params: entriesOf(dataProperty(result, 'params')),
    })),
    queryParams: entriesOf(dataProperty(results, 'queryParams')),
  };
}

export function visitUrl({ app, instance }: Router, path: string): void {
  app.run(() => void (instance as { transitionTo(path: string): unknown }).transitionTo(path));
}
