import { entriesOf, hasMethod, dataProperty, stringProperty } from '../reflect.ts';
import { hasTransitionObjects, peekValue, type Router } from './router.ts';

/** The settings that decide how the app's URLs are written. */
export interface UrlSettings {
  /** The `baseURL` of older apps, followed by the router's `rootURL`. */
  root: string;
  /** Whether the route is in the URL's fragment. */
  hash: boolean;
}

export interface UrlMatch {
  routes: { name: string; params: [string, unknown][] }[];
  queryParams: [string, unknown][];
}

export function urlSettingsOf({ app, instance }: Router): UrlSettings {
  const configured = peekValue(app, instance, 'location');
  const location = peekValue(app, configured, 'concreteImplementation') ?? configured;
  const parts = [peekValue(app, location, 'baseURL'), peekValue(app, instance, 'rootURL')];
  const hash =
    (peekValue(app, location, 'implementation') ?? location) === 'hash' ||
    (dataProperty(location, 'getHash') !== undefined && !dataProperty(location, 'pushState'));
  return { root: parts.filter((part) => typeof part === 'string').join('/'), hash };
}

/** The oldest recognizers would take a query for part of the path, but a history location never passes them one. */
function routedPath(router: Router, path: string): string {
  const keepsQuery = hasMethod(router.recognizer, 'parseQueryString') || urlSettingsOf(router).hash;
  return keepsQuery ? path : path.replace(/\?.*/, '');
}

/** Asks the recognizer directly, because the router's own `recognize` creates every route that matches. */
export function matchUrl(router: Router, path: string): UrlMatch | undefined {
  const results = (
    router.recognizer as { recognize(path: string): ArrayLike<unknown> | undefined }
  ).recognize(routedPath(router, path));
  if (!results) return undefined;
  return {
    routes: Array.from(results, (result) => ({
      name: stringProperty(result, 'handler') ?? '',
      params: entriesOf(dataProperty(result, 'params')),
    })),
    queryParams: entriesOf(dataProperty(results, 'queryParams')),
  };
}

export function visitUrl(router: Router, url: string): void {
  const { app, instance } = router;
  const path = routedPath(router, url);
  // Such a router's `transitionTo` takes only a route's name.
  if (!hasTransitionObjects(router)) {
    return app.run(() => {
      (peekValue(app, instance, 'location') as { setURL(path: string): void }).setURL(path);
      (instance as { handleURL(path: string): void }).handleURL(path);
    });
  }
  app.run(() => void (instance as { transitionTo(path: string): unknown }).transitionTo(path));
}
