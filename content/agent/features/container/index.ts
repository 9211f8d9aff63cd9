import type { containerContract } from '../../../../extension/protocol/container.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { entryTreeReader } from './entry-tree.ts';
import { readInjections } from './injections.ts';
import { containerRows } from './rows.ts';
import type { Feature } from '../../runtime/feature.ts';

const endpoints: Endpoints<typeof containerContract> = {
  'container.entries': containerRows,
  'container.injections': (subscription) => {
    pollWhileActive(subscription, 1_000);
    return ({ key, showPrivate }, signal) => {
      const tree = subscription.shared(entryTreeReader)();
      const node = tree.entries.get(key);
      return node ? inSlices(readInjections(subscription, tree, node, showPrivate), signal) : null;
    };
  },
};

export const containerFeature: Feature<typeof containerContract> = { endpoints };
