import type { containerContract } from '../../../../extension/protocol/container.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { catalogueReader } from './catalogue.ts';
import { injectionsAround } from './injections.ts';
import { containerRows } from './rows.ts';
import type { Feature } from '../../runtime/feature.ts';

const endpoints: Endpoints<typeof containerContract> = {
  'container.entries': containerRows,
  'container.injections': (subscription) => {
    subscription.poll(1_000);
    return ({ key, showPrivate }, signal) => {
      const catalogue = subscription.shared(catalogueReader)();
      const node = catalogue.entries.get(key);
      return node ? inSlices(injectionsAround(subscription, catalogue, node, showPrivate), signal) : null;
    };
  },
};

export const containerFeature: Feature<typeof containerContract> = { endpoints };
