import { dataAdapterName, type Models, type Selection } from '../../../../extension/protocol/data.ts';
import { limits } from '../../../../extension/protocol/limits.ts';
import { hasOwnDataAdapter } from '../../../ember/store/data-adapter.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import { createModelLister, readStores, type Store } from '../../../ember/store/store.ts';
import { trackEngines } from '../container/mounts.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { followStore } from './follow-store.ts';
import { addedEntries, indexEnd, type IndexEnd, maxTrackedChanges } from './index-growth.ts';
import { createThrottle } from './throttle.ts';

interface ModelCount {
  count: number;
  /** The size of the store's index when the count began. */
  size: number;
  end: IndexEnd;
}

function* countLoaded(
  store: Store,
  type: string,
  previous: ModelCount | undefined,
  changed: Set<Entry>,
): Job<ModelCount> {
  const size = store.size(type);
  const added =
    previous && changed.size < maxTrackedChanges && (yield* addedEntries(store, type, previous.end, changed));
  const start = added ? previous : { count: 0, end: indexEnd(0, undefined) };
  let { count } = start;
  let position = start.end.size;
  let last = start.end.last?.deref();
  for (last of added || store.entries(type)) {
    if (store.isLoaded(last)) count++;
    if (++position % 512 === 0) yield;
  }
  return { count, size, end: indexEnd(position, last) };
}

/** Lists the models with their record counts. It counts again only the models whose records were added or removed. */
export function modelsFeed(subscription: Subscription): Reader<Pick<Selection, 'store'>, Models> {
  const { app } = subscription;
  const typesOf = createModelLister(app);
  const enginesFound = trackEngines(subscription);
  const throttle = createThrottle(subscription);
  const counts = new Map<string, ModelCount>();
  const changedByType = new Map<string, Set<Entry>>();
  let countedStore: Store | undefined;
  const storeOf = followStore(subscription, (entry, change) => {
    if (change !== 'presence' || !countedStore) return;
    const type = countedStore.typeOf(entry);
    const changed = changedByType.get(type) ?? new Set();
    if (changed.size < maxTrackedChanges) changedByType.set(type, changed.add(entry));
    subscription.markDirty();
  });

  async function recount(store: Store, types: string[], signal: AbortSignal): Promise<void> {
    const outdated = types.filter(
      (type) => changedByType.has(type) || counts.get(type)?.size !== store.size(type),
    );
    if (outdated.length === 0 || (counts.size > 0 && !throttle.isDue())) return;
    const startTime = timers.now();
    for (const type of outdated) {
      const job = countLoaded(store, type, counts.get(type), changedByType.get(type) ?? new Set());
      changedByType.delete(type);
      counts.delete(type);
      counts.set(type, await inSlices(job, signal));
    }
    throttle.pauseAfter(startTime);
  }

  return async (query, signal) => {
    await enginesFound;
    const store = storeOf(query.store);
    if (store !== countedStore) counts.clear();
    countedStore = store;
    const isAdapter = store?.name === dataAdapterName;
    const types = (isAdapter ? store.types().sort() : typesOf(store)).slice(0, limits.listLength);
    // An adapter reports its counts, and listing its records would make it watch every one.
    if (store && !isAdapter) await recount(store, types, signal);
    for (const type of changedByType.keys())
      if (isAdapter || !types.includes(type)) changedByType.delete(type);
    const countOf = (type: string): number => (isAdapter ? store.size(type) : (counts.get(type)?.count ?? 0));
    return {
      stores: readStores(app).map(({ name }) => name),
      store: store?.name,
      models: types.map((type) => ({ type, count: countOf(type) })),
      hasDataAdapter: isAdapter || hasOwnDataAdapter(app),
    };
  };
}
