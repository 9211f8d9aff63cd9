import { entriesOf, entryOf, firstArrayProperty, dataProperty, stringProperty } from '../reflect.ts';
import { hasTransitionObjects, peekValue, routeOfInfo, type Router } from './router.ts';
import { matchUrl } from './urls.ts';

export interface ActiveRoute {
  name: string;
  route: object | undefined;
  model: unknown;
  params: [name: string, value: unknown][];
  queryParams: [key: string, value: unknown][];
}

export function activeRouteInfos({ library }: Router): unknown[] {
  return firstArrayProperty(library, 'currentRouteInfos', 'currentHandlerInfos');
}

/** For a router that keeps no params, this matches the current URL again. */
function paramsInUrl(router: Router, info: unknown, depth: number): ActiveRoute['params'] {
  const [url = ''] = router.app.url()?.split('?') ?? [];
  const matched = matchUrl(router, url)?.routes[depth];
  return matched && matched.name === stringProperty(info, 'name') ? matched.params : [];
}

function paramsOf(router: Router, info: unknown, depth: number): ActiveRoute['params'] {
  const { library, recognizer } = router;
  if (!hasTransitionObjects(router)) return paramsInUrl(router, info, depth);
  const params = dataProperty(info, 'params');
  if (params) return entriesOf(params).filter(([name]) => name !== 'queryParams');
  // Before 1.4 the router keeps one set of params for the whole chain.
  const handlers = firstArrayProperty(
    dataProperty(recognizer, 'names', stringProperty(info, 'name') ?? ''),
    'handlers',
  );
  const names = firstArrayProperty(handlers[depth], 'names');
  return entriesOf(dataProperty(library, 'currentParams')).filter(([name]) => names.includes(name));
}

/** The URL leaves out a query param that has its default value, so each value is read from its controller. */
function addQueryParams({ app, instance, library }: Router, chain: ActiveRoute[]): void {
  const inUrl = new Map(entriesOf(dataProperty(library, 'state', 'queryParams')));
  const leaf = chain.at(-1);
  for (const param of firstArrayProperty(
    entryOf(dataProperty(instance, '_qpCache'), leaf?.name ?? ''),
    'qps',
  )) {
    const route = dataProperty(param, 'route');
    const key = stringProperty(param, 'urlKey') ?? '';
    const value = peekValue(app, peekValue(app, route, 'controller'), stringProperty(param, 'prop') ?? '');
    chain.find((active) => active.route === route)?.queryParams.push([key, value ?? inUrl.get(key) ?? value]);
    inUrl.delete(key);
  }
  leaf?.queryParams.push(...inUrl);
}

/** The active routes, from `application` down to the current route. */
export function activeRoutes(router: Router): ActiveRoute[] {
  const chain = activeRouteInfos(router).map((info, depth) => ({
    name: stringProperty(info, 'name') ?? '',
    route: routeOfInfo(info),
    model: dataProperty(info, 'context'),
    params: paramsOf(router, info, depth),
    queryParams: [],
  }));
  addQueryParams(router, chain);
  return chain;
}
