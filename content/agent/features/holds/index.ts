import { allModels, failureStatuses, type holdsContract } from '../../../../extension/protocol/holds.ts';
import type { App } from '../../../ember/app.ts';
import { refresherOf } from '../../../ember/holds/routes.ts';
import type { Stop } from '../../../ember/patch.ts';
import { requestsGap } from '../../../ember/requests/gaps.ts';
import { createModelLister, readStores } from '../../../ember/store/store.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';
import { timers } from '../../runtime/timers.ts';
import { createHolds } from './holds.ts';

/** No event tells of an aborted transition or a newly active route, so the list is read again while it has a hold. */
const pollIntervalMs = 250;
const defaultStatus = 500;

function modelsOf(app: App): string[] {
  const listModels = createModelLister(app);
  const stores = readStores(app);
  return [...new Set(stores.length > 0 ? stores.flatMap(listModels) : listModels(undefined))].sort();
}

function whyRequestsCannotBeHeld(app: App, models: string[]): string | undefined {
  if (readStores(app).length === 0 && models.length === 0)
    return 'The app has not created an Ember Data store, and only the requests of a store can be held.';
  return readStores(app).length === 1 ? requestsGap(app) : undefined;
}

const endpoints: Endpoints<typeof holdsContract> = {
  'holds.list': ({ shared, markDirty, onClose }) => {
    const holds = shared(createHolds);
    let timer: number | undefined;
    const cancelRead: Stop = () => timers.clearTimeout(timer);
    onClose(holds.onChange(markDirty));
    onClose(cancelRead);
    return () => {
      const list = holds.list();
      cancelRead();
      if (list.length > 0) timer = timers.setTimeout(markDirty, pollIntervalMs);
      return list;
    };
  },
  'holds.models':
    ({ app }) =>
    () => {
      const models = modelsOf(app);
      return { models, unavailable: whyRequestsCannotBeHeld(app, models) };
    },
  'holds.start'({ app, shared }, { kind, name, mode, status = defaultStatus }) {
    if (kind === 'requests') {
      const models = modelsOf(app);
      const reason = whyRequestsCannotBeHeld(app, models);
      if (reason) throw new Error(reason);
      if (name !== allModels && !models.includes(name))
        throw new Error(`The app has no model named ${name}.`);
      if (!(status in failureStatuses)) throw new Error(`A request cannot be made to fail with ${status}.`);
    }
    shared(createHolds).start({ kind, name }, mode === 'fail' ? status : undefined);
  },
  'holds.end': ({ shared }, { target }) => shared(createHolds).end(target),
  'holds.refresh'({ app }, { route }) {
    const refresh = refresherOf(app, route);
    if (!refresh)
      throw new Error(`The route ${route} is not active, or this version of Ember cannot refresh it.`);
    refresh();
  },
};

export const holdsFeature: Feature<typeof holdsContract> = { endpoints };
