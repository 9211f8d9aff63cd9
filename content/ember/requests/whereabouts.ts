import type { App } from '../app.ts';
import { dataProperty, stringProperty } from '../reflect.ts';
import { activeInfos } from '../router/active-routes.ts';
import { readRouter } from '../router/router.ts';

export interface Whereabouts {
  route: string | undefined;
  /** A transition to that route was under way, as it is in a model hook. */
  entering: boolean;
}

/** The route that the app is in at this moment, or on its way to. */
export function whereabouts(app: App): Whereabouts {
  const router = readRouter(app);
  const transition = dataProperty(router?.library, 'activeTransition');
  const target =
    dataProperty(transition, 'isActive') === false ? undefined : stringProperty(transition, 'targetName');
  return {
    route: target ?? (router && stringProperty(activeInfos(router).at(-1), 'name')),
    entering: Boolean(target),
  };
}
