import type { routesContract } from '../../../../extension/protocol/routes.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { routeTree } from './tree.ts';
import { testUrl, visit } from './url-test.ts';
import type { Feature } from '../../runtime/feature.ts';

const endpoints: Endpoints<typeof routesContract> = {
  'routes.tree': routeTree,
  'routes.testUrl': (subscription) => {
    // The feed polls because the router may start, or a lazy engine may load, while the answer is shown.
    pollWhileActive(subscription, 1_000);
    return ({ url }) => testUrl(subscription, url);
  },
  'routes.visit': (scope, { url }) => visit(scope, url),
};

export const routesFeature: Feature<typeof routesContract> = { endpoints };
