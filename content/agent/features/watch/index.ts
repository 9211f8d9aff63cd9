import type { watchContract } from '../../../../extension/protocol/watch.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';
import { resolveAddress } from '../inspector/index.ts';
import { watchRows } from './rows.ts';
import { watchesOf } from './watches.ts';

/** A second click may come after the watch has ended, so an unknown id is no error. */
const endpoints: Endpoints<typeof watchContract> = {
  'watch.rows': watchRows,

  'watch.start'(scope, address) {
    const { inspection, property } = resolveAddress(scope, address);
    return watchesOf(scope).start(inspection.object, property).id;
  },

  'watch.stop'(scope, { id }) {
    const watches = watchesOf(scope);
    watches.stop(watches.list.filter((watch) => watch.id === id));
  },

  'watch.clear': (scope, { id }) => watchesOf(scope).find(id)?.clear(),
  'watch.pause': (scope, { id, onNext }) => watchesOf(scope).find(id)?.setPause(onNext),
};

export const watchFeature: Feature<typeof watchContract> = { endpoints };
