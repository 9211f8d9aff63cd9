import { countContainerEntries, countDefinedNames } from '../../../ember/registry/counts.ts';
import type { RouteNode } from '../../../ember/router/route-map.ts';
import { activityCountOf } from '../../runtime/activity.ts';
import type { Scope } from '../../runtime/scope.ts';
import { filesOf } from '../files/shared.ts';

/**
 * Returns a function to call once for each read. A route's row changes only when the app does something, or when it
 * defines, creates or loads something. Until then, scrolling and polling describe no row twice.
 */
export function createRowCache<Row>(
  scope: Scope,
): (describe: (node: RouteNode) => Row) => (node: RouteNode) => Row {
  const { app } = scope;
  let rows = new WeakMap<RouteNode, Row>();
  let lastToken = '';
  return (describe) => {
    const counts = [countContainerEntries(app.container), countDefinedNames(app), filesOf(scope).version];
    const token = [activityCountOf(scope), ...counts].join();
    if (token !== lastToken) [rows, lastToken] = [new WeakMap(), token];
    return (node) => {
      if (!rows.has(node)) rows.set(node, Object.freeze(describe(node)));
      return rows.get(node) as Row;
    };
  };
}
