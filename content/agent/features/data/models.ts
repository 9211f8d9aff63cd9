import type { Models, Selection } from '../../../../extension/protocol/data.ts';
import { limits } from '../../../../extension/protocol/limits.ts';
import { modelLister, readStores, type Store } from '../../../ember/store/store.ts';
import { followEngines } from '../container/mounts.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { liveStore, pacer } from './live-store.ts';

interface Tally {
  count: number;
  /** The size of the index when it was counted. */
  size: number;
}

function* countLoaded(store: Store, type: string): Job<number> {
  let count = 0;
  let steps = 0;
  for (const entry of store.entries(type)) {
    if (store.isLoaded(entry)) count++;
    if (++steps % 512 === 0) yield;
  }
  return count;
}

export function modelsFeed(subscription: Subscription): Reader<Pick<Selection, 'store'>, Models> {
  const { app } = subscription;
  const typesOf = modelLister(app);
  const engines = followEngines(subscription);
  const pace = pacer(subscription);
  const tallies = new Map<string, Tally>();
  const stale = new Set<string>();
  let counted: Store | undefined;
  const storeOf = liveStore(subscription, (entry, change) => {
    if (change !== 'presence' || !counted) return;
    stale.add(counted.typeOf(entry));
    subscription.markDirty();
  });

  async function recount(store: Store, types: string[], signal: AbortSignal): Promise<void> {
    const wanted = types.filter((type) => stale.has(type) || tallies.get(type)?.size !== store.size(type));
    if (wanted.length === 0 || (tallies.size > 0 && !pace.isDue())) return;
    const started = timers.now();
    for (const type of wanted) {
      const size = store.size(type);
      stale.delete(type);
      tallies.delete(type);
      tallies.set(type, { size, count: await inSlices(countLoaded(store, type), signal) });
    }
    pace.worked(started);
  }

  return async (query, signal) => {
    await engines;
    const store = storeOf(query.store);
    if (store !== counted) tallies.clear();
    counted = store;
    const types = typesOf(store).slice(0, limits.listLength);
    if (store) await recount(store, types, signal);
    return {
      stores: readStores(app).map(({ name }) => name),
      store: store?.name,
      models: types.map((type) => ({ type, count: tallies.get(type)?.count ?? 0 })),
    };
  };
}
