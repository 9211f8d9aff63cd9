import type { containerContract } from '../../../extension/protocol/container.ts';
import type { Feature } from '../feature.ts';
import { inSlices } from '../slices.ts';
import { catalogueReader } from './catalogue.ts';
import { injectionsAround } from './injections.ts';
import { containerRows } from './rows.ts';

export const container: Feature<typeof containerContract> = {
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
