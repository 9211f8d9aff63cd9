import type { App } from '../app.ts';
import { dataProperty, stringProperty } from '../reflect.ts';
import { activeRouteInfos } from '../router/active-routes.ts';
import { readRouter } from '../router/router.ts';

export interface CurrentRoute {
  route: string | undefined;
  /** Whether a transition to that route is still running, as it is during a model hook. */
  entering: boolean;
}

/** Returns the target of the running transition, or else the active route. */
export function currentRoute(app: App): CurrentRoute {
  const router = readRouter(app);
  const transition = dataProperty(router?.library, 'activeTransition');
  const target =
    dataProperty(transition, 'isActive') === false ? undefined : stringProperty(transition, 'targetName');
  return {
    route: target ?? (router && stringProperty(activeRouteInfos(router).at(-1), 'name')),
    entering: Boolean(target),
  };
}
