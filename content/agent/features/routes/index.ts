import type { routesContract } from '../../../../extension/protocol/routes.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { routeTree } from './tree.ts';
import { testUrl, visit } from './url-test.ts';
import type { Feature } from '../../runtime/feature.ts';

const endpoints: Endpoints<typeof routesContract> = {
  'routes.tree': routeTree,
  'routes.testUrl': (subscription) => {
    // The router may start, or a lazy engine load, while the answer shows.
    subscription.poll(1_000);
    return ({ url }) => testUrl(subscription, url);
  },
  'routes.visit': (scope, { url }) => visit(scope, url),
};

export const routesFeature: Feature<typeof routesContract> = { endpoints };
