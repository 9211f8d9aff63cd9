import type { waitingContract } from '../../../../extension/protocol/waiting.ts';
import { cancelTask } from '../../../ember/addons/tasks.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';
import type { Monitor } from '../../runtime/recording/monitor.ts';
import { readWaitList } from './list.ts';
import { waitSources } from './sources.ts';

const endpoints: Endpoints<typeof waitingContract> = {
  'waiting.list': (subscription) => {
    // Ages change all the time, so there is nothing to gain from listening for changes.
    subscription.poll(500);
    return (query, signal) => readWaitList(subscription, query, signal);
  },

  'waiting.count': ({ shared, poll }) => {
    const sources = shared(waitSources);
    void sources.findEarlier();
    // Problems polls at the same interval, so this does not wake the page again.
    poll(500);
    return () => sources.list.reduce((sum, source) => sum + source.count(), 0);
  },

  'waiting.cancel': ({ app, values }, { id }) => cancelTask(app, values.objectOf(id)),
};

const monitor: Monitor = {
  watchApp(scope) {
    // The sources end with their scope.
    scope.shared(waitSources);
    return () => {};
  },
};

export const waitingFeature: Feature<typeof waitingContract> = { endpoints, monitor };
