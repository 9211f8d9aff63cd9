import type { RouteFilters, RouteRow, RouteTree } from '../../../../extension/protocol/routes.ts';
import type { RowBase, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { activeRoutes } from '../../../ember/router/active-routes.ts';
import { engineSubject } from '../../../ember/router/engines.ts';
import { patternOf, readRouteMap, type RouteMap, type RouteNode } from '../../../ember/router/route-map.ts';
import { partsOf } from '../../../ember/router/route-parts.ts';
import { readRouter, type Router } from '../../../ember/router/router.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Reader, Scope, Subscription } from '../../runtime/scope.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { filesOf } from '../files/shared.ts';
import { previewParams, previewPartWithFile } from './previews.ts';
import { createRowCache } from './row-cache.ts';
import { routesAt } from './url-test.ts';

function describeRoute(scope: Scope, router: Router, node: RouteNode): Omit<RouteRow, keyof RowBase> {
  const { route, controller, template, mount } = partsOf(router, node);
  const engine = mount?.owner && engineSubject(router.app, mount.owner, mount.engine);
  return {
    name: node.name,
    url: patternOf(node),
    parent: node.parent && { name: node.parent.name, url: patternOf(node.parent) },
    hasChildren: node.children.length > 0 || undefined,
    route: previewPartWithFile(scope, route),
    controller: previewPartWithFile(scope, controller),
    template: previewPartWithFile(scope, template),
    engine:
      mount?.localName === 'application'
        ? { name: mount.engine, value: engine && scope.values.preview(engine) }
        : undefined,
  };
}

/** Matches a name, a URL pattern, a URL with its params filled in, or a class or file name. */
function routeMatcher(router: Router, search: string): ((node: RouteNode) => boolean) | undefined {
  const matches = nameMatcher(search.replace(/\.(g?[jt]s|hbs|handlebars|coffee)\s*$/, ''));
  if (!matches) return undefined;
  const routeAtUrl = search.includes('/') ? routesAt(router, search).at(-1) : undefined;
  const isCatchAll = routeAtUrl?.segments.some((segment) => segment.startsWith('*'));
  return (node) => {
    if ((node === routeAtUrl && !isCatchAll) || matches(node.name) || matches(patternOf(node) ?? ''))
      return true;
    const { route, controller, template } = partsOf(router, node);
    return [route, controller, template].some(({ spelling }) => matches(spelling));
  };
}

export function routeTree(subscription: Subscription): Reader<RowsQuery & RouteFilters, RouteTree> {
  const { app, values } = subscription;
  let map: RouteMap | undefined;
  let isVisible = (_node: RouteNode): boolean => true;
  const rows = treeWindow<RouteNode>({
    roots: () => map?.roots.filter(isVisible) ?? [],
    children: (node) => node.children.filter(isVisible),
    key: (node) => node.key,
  });
  const cached = createRowCache<Omit<RouteRow, keyof RowBase>>(subscription);
  // The feed polls because no event covers everything in a row.
  pollWhileActive(subscription, 250);

  return async (query, signal) => {
    await filesOf(subscription).served?.update();
    const router = readRouter(app);
    if (!router) return { total: 0, start: 0, rows: [], started: false, chain: [] };
    if (map !== readRouteMap(router)) rows.invalidate();
    map = readRouteMap(router);

    const { search, currentOnly, hideSubstates } = query;
    const chain = activeRoutes(router);
    const active = map.follow(chain.map(({ name }) => name));
    isVisible = (node) => active.includes(node) || (!currentOnly && !(hideSubstates && node.substate));
    const selected =
      query.selected === undefined ? undefined : map.all.find(({ key }) => key === query.selected);
    const leaf = active.at(-1);
    const id = JSON.stringify([
      search,
      currentOnly,
      hideSubstates,
      (currentOnly || leaf?.substate) && leaf?.key,
    ]);
    const describeRow = cached((node) => ({
      ...describeRoute(subscription, router, node),
      active: active.includes(node) || undefined,
    }));

    return {
      ...(await rows.read(query, { id, matches: routeMatcher(router, search) }, describeRow, signal)),
      started: true,
      selected: selected && { key: selected.key, ...describeRow(selected) },
      caveat: readResolver(app).caveat,
      chain: chain.map(({ name, model, params, queryParams }, depth) => ({
        key: active[depth]?.key ?? name,
        name,
        model: values.preview(model),
        params: previewParams(values, params),
        queryParams: previewParams(values, queryParams),
      })),
    };
  };
}
