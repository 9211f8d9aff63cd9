import type { Records, Selection } from '../../../../extension/protocol/data.ts';
import { QueryError } from '../../../../extension/protocol/record-query.ts';
import type { RowsQuery } from '../../../../extension/protocol/rows.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { clampRange } from '../../runtime/tree-window.ts';
import { RecordList } from './record-list.ts';
import { followStore } from './follow-store.ts';
import { RowCache } from './row-cache.ts';
import { compileSearch } from './search.ts';
import { columnsOf, recordRowKey, createRowBuilder } from './rows.ts';
import { sortOrderOf } from './sorting.ts';
import { createThrottle } from './throttle.ts';

/** The search that a feed is showing, with the job that keeps its list up to date. */
interface ActiveSearch {
  /** Identifies everything but the order. */
  filterId: string;
  id: string;
  store: Store;
  type: string | undefined;
  list: RecordList;
  abort: AbortController;
  isRunning: boolean;
  /** The previous search's rows, which stay on screen until this one has rows to show. */
  previousRows: Entry[];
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

export function createRecordList(store: Store, selection: Selection): RecordList {
  const types = typesOf(store, selection);
  return new RecordList(store, types, compileSearch(store, types, selection), sortOrderOf(store, selection));
}

function* indexOfKey(store: Store, rows: Entry[], key: string): Job<number | undefined> {
  const colon = key.indexOf(':');
  const entry = colon < 0 ? undefined : store.find(key.slice(0, colon), key.slice(colon + 1));
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Entry;
    if (colon < 0 ? recordRowKey(store, row) === key : row === entry) return index;
    if (index % 1024 === 1023) yield;
  }
  return undefined;
}

export function recordsFeed(subscription: Subscription): Reader<RowsQuery & Selection, Records> {
  const throttle = createThrottle(subscription);
  let current: ActiveSearch | undefined;
  const rowCache = new RowCache(subscription);
  let revealed: Records['revealed'];
  const storeOf = followStore(subscription, (entry, change) => {
    if (!current || (current.type !== undefined && current.store.typeOf(entry) !== current.type)) return;
    const isShown = rowCache.markChanged(entry);
    if (current.list.markChanged(entry, change) || isShown) subscription.markDirty();
  });
  subscription.onClose(() => current?.abort.abort());

  function searchFor(store: Store, query: Selection, columns: string[]): ActiveSearch {
    const { type, search, state, sort, unmasked } = query;
    const filterId = JSON.stringify([typesOf(store, query), type, columns, search, state, unmasked]);
    const id = filterId + JSON.stringify(sort);
    if (current?.id === id && current.store === store) return current;
    const previous = current;
    previous?.abort.abort();
    current = undefined;
    const comparable = previous?.store === store && previous.type === type ? previous : undefined;
    const previousRows =
      (comparable?.list.isComplete ? comparable.list.rows : comparable?.previousRows) ?? [];
    const list = createRecordList(store, query);
    current = {
      filterId,
      id,
      store,
      type,
      list,
      abort: new AbortController(),
      isRunning: false,
      previousRows,
    };
    if (
      comparable?.filterId === filterId &&
      !comparable.isRunning &&
      comparable.list.isComplete &&
      !comparable.list.isStale()
    )
      refresh(current, list.reorder(comparable.list));
    return current;
  }

  // The update runs independently of the feed's reads, so that scrolling neither waits for a sort nor restarts it.
  function refresh(search: ActiveSearch, work: Job<void>): void {
    const startTime = timers.now();
    function* job(): Job<void> {
      yield* work;
      Object.assign(search, { isRunning: false, previousRows: [] });
      throttle.pauseAfter(startTime);
    }
    search.isRunning = true;
    // The next read throws the failure. An aborted search is never read again.
    const done = inSlices(job(), search.abort.signal).catch((failure: unknown) => (search.failure = failure));
    if (search.isRunning) void done.then(subscription.markDirty);
  }

  return async (query, signal) => {
    const { type } = query;
    const store = storeOf(query.store);
    const columns = store && type !== undefined ? columnsOf(store, type).map(({ name }) => name) : [];
    const empty: Records = { type, columns, total: 0, start: 0, rows: [], busy: false };
    if (!store) return empty;
    let active: ActiveSearch;
    try {
      active = searchFor(store, query, columns);
    } catch (error) {
      if (error instanceof QueryError) return { ...empty, problem: error.message };
      throw error;
    }
    const { list } = active;
    if (active.failure) throw active.failure;
    if (!active.isRunning && list.isStale() && (!list.isComplete || throttle.isDue()))
      refresh(active, list.update());

    const all = list.isComplete || list.rows.length > 0 ? list.rows : active.previousRows;
    if (query.reveal && query.reveal.requestId !== revealed?.requestId && list.isComplete) {
      const index = await inSlices(indexOfKey(store, all, query.reveal.key), signal);
      revealed = { requestId: query.reveal.requestId, index, opened: [] };
    }
    const { start, end } = clampRange(query, all.length);
    const entries = all.slice(start, end).filter((entry) => store.isLoaded(entry));
    return {
      ...empty,
      total: all.length - (end - start - entries.length),
      start,
      rows: rowCache.read(
        `${store.name} ${active.filterId}`,
        entries,
        createRowBuilder(subscription, store, query),
      ),
      busy: !list.isComplete,
      revealed: query.reveal?.requestId === revealed?.requestId ? revealed : undefined,
    };
  };
}
