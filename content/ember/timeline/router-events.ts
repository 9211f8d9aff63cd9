import { catchFault } from '../faults.ts';
import { around, type Stop } from '../patch.ts';
import { hasMethod } from '../reflect.ts';
import { activeRouteInfos } from '../router/active-routes.ts';
import { routeOfInfo, type Router } from '../router/router.ts';

/** An action, or an event of the router's own, on its way up the routes. */
export interface RouterEvent {
  name: string;
  args: unknown[];
  /** The routes are in bubbling order, from the leaf up to `application`. */
  routes: object[];
}

function readEvent([infos, , third, fourth]: unknown[]): RouterEvent {
  // Before Ember 3.6 the name is the first item in the array of arguments.
  const [name, ...args] = (Array.isArray(third) ? third : [third, ...(fourth as unknown[])]) as unknown[];
  const routes = (Array.isArray(infos) ? infos : []).flatMap((info) => routeOfInfo(info) ?? []);
  return { name: String(name), args, routes: routes.reverse() };
}

/** The release candidates of 1.0 send the router's own events, such as `error`, through a private function. */
export function reportsOwnEvents({ library }: Router): boolean {
  return hasMethod(library, 'triggerEvent');
}

export function aroundRouterEvents(
  router: Router,
  wrap: (proceed: () => unknown, event: RouterEvent) => unknown,
): Stop {
  const hasTriggerEvent = reportsOwnEvents(router);
  return around(router.library, hasTriggerEvent ? 'triggerEvent' : 'trigger', (proceed, _self, args) => {
    const event = catchFault(() =>
      readEvent(hasTriggerEvent ? args : [activeRouteInfos(router), false, args]),
    );
    return event ? wrap(proceed, event) : proceed();
  });
}
