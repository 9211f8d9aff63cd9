import type { Records, Selection } from '../../../../extension/protocol/data.ts';
import { QueryProblem } from '../../../../extension/protocol/record-query.ts';
import type { RowsQuery } from '../../../../extension/protocol/rows.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { clampRange } from '../../runtime/tree-window.ts';
import { Listing } from './listing.ts';
import { liveStore, pacer } from './live-store.ts';
import { compileSearch } from './matching.ts';
import { columnsOf, keyOf, rowMaker } from './rows.ts';
import { orderOf } from './sorting.ts';

interface Current {
  id: string;
  store: Store;
  type: string | undefined;
  listing: Listing;
  abort: AbortController;
  running: boolean;
  /** The rows of the search before, which stay while this one has none to show. */
  before: Entry[];
  failure?: unknown;
}

function typesOf(store: Store, { type }: Selection): string[] {
  return type === undefined
    ? store
        .types()
        .filter((each) => store.size(each) > 0)
        .sort()
    : [type];
}

export function listingOf(store: Store, selection: Selection): Listing {
  const types = typesOf(store, selection);
  return new Listing(store, types, compileSearch(store, types, selection), orderOf(store, selection));
}

function* indexOfKey(store: Store, rows: Entry[], key: string): Job<number | undefined> {
  const colon = key.indexOf(':');
  const entry = colon < 0 ? undefined : store.find(key.slice(0, colon), key.slice(colon + 1));
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Entry;
    if (colon < 0 ? keyOf(store, row) === key : row === entry) return index;
    if (index % 1024 === 1023) yield;
  }
  return undefined;
}

export function recordsFeed(subscription: Subscription): Reader<RowsQuery & Selection, Records> {
  const pace = pacer(subscription);
  let current: Current | undefined;
  let revealed: Records['revealed'];
  const storeOf = liveStore(subscription, (entry, change) => {
    if (!current || (current.type !== undefined && current.store.typeOf(entry) !== current.type)) return;
    current.listing.note(entry, change);
    subscription.markDirty();
  });
  subscription.onClose(() => current?.abort.abort());

  function currentFor(store: Store, query: Selection, columns: string[]): Current {
    const { type, search, state, sort, unmasked } = query;
    const id = JSON.stringify([typesOf(store, query), type, columns, search, state, sort, unmasked]);
    if (current?.id === id && current.store === store) return current;
    const last = current;
    last?.abort.abort();
    current = undefined;
    const kept = last?.store === store && last.type === type ? last : undefined;
    const before = (kept?.listing.complete ? kept.listing.rows : kept?.before) ?? [];
    const listing = listingOf(store, query);
    return (current = { id, store, type, listing, abort: new AbortController(), running: false, before });
  }

  // It runs beside the reads, so that scrolling neither waits for a sort nor restarts it.
  function refresh(each: Current): void {
    const started = timers.now();
    function* job(): Job<void> {
      yield* each.listing.update();
      Object.assign(each, { running: false, before: [] });
      pace.worked(started);
    }
    each.running = true;
    const done = inSlices(job(), each.abort.signal).catch((failure: unknown) => (each.failure = failure));
    if (each.running) void done.then(subscription.markDirty);
  }

  return async (query, signal) => {
    const { type } = query;
    const store = storeOf(query.store);
    const columns = store && type !== undefined ? columnsOf(store, type).map(({ name }) => name) : [];
    const empty: Records = { type, columns, total: 0, start: 0, rows: [], busy: false };
    if (!store) return empty;
    let shown: Current;
    try {
      shown = currentFor(store, query, columns);
    } catch (error) {
      if (error instanceof QueryProblem) return { ...empty, problem: error.message };
      throw error;
    }
    const { listing } = shown;
    if (shown.failure) throw shown.failure;
    if (!shown.running && listing.isStale() && (!listing.complete || pace.isDue())) refresh(shown);

    const all = listing.complete || listing.rows.length > 0 ? listing.rows : shown.before;
    if (query.reveal && query.reveal.requestId !== revealed?.requestId && listing.complete) {
      const index = await inSlices(indexOfKey(store, all, query.reveal.key), signal);
      revealed = { requestId: query.reveal.requestId, index, opened: [] };
    }
    const { start, end } = clampRange(query, all.length);
    const entries = all.slice(start, end).filter((entry) => store.isLoaded(entry));
    return {
      ...empty,
      total: all.length - (end - start - entries.length),
      start,
      rows: entries.map(rowMaker(subscription, store, query)),
      busy: !listing.complete,
      revealed: query.reveal?.requestId === revealed?.requestId ? revealed : undefined,
    };
  };
}
