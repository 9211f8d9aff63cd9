import { batch, type Signal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { FeedName, Input, Output } from '../../extension/protocol/contract.ts';
import type { Rows, RowsQuery } from '../../extension/protocol/rows.ts';
import { useAppState } from './saved-state.ts';
import { rowHeight } from './scroll-geometry.ts';
import { type FeedState, useFeed } from './use-feed.ts';

export type RowsName = { [Name in FeedName]: Output<Name> extends Rows ? Name : never }[FeedName];

/** One list's scroll position, expansion and selection. Any view can use it to select or reveal a row. */
export interface ListState {
  range: Signal<RowsQuery['range']>;
  expansion: Signal<Pick<RowsQuery, 'toggled' | 'openAll'>>;
  /** The selected row's key. */
  selected: Signal<string | undefined>;
  /** The index of a row that is to be scrolled to and selected when it arrives. */
  pendingIndex: Signal<number | undefined>;
  revealing: Signal<RowsQuery['reveal']>;
  scrollTop: Signal<number>;
  widths: Signal<Record<string, number>>;
  toggle(key: string, open: boolean, branch?: boolean): void;
  toggleAll(open: boolean): void;
  /** Opens the row's ancestors, scrolls to it and selects it. */
  reveal(key: string): void;
}

export type RowsState<Answer extends Rows> = ListState & FeedState<Answer>;

let lastRequestId = 0;

/** A list first asks for no more than the window can show. The rows beyond that follow when those are drawn. */
const firstRowCount = (): number => Math.max(20, Math.ceil(innerHeight / rowHeight));

export function useList(list: string): ListState {
  const expansion: ListState['expansion'] = useAppState(`${list}.expansion`, { toggled: [] });
  const revealing: ListState['revealing'] = useAppState(`${list}.revealing`, undefined);
  return {
    expansion,
    revealing,
    range: useAppState(`${list}.range`, { start: 0, count: firstRowCount() }),
    selected: useAppState<string | undefined>(`${list}.selected`, undefined),
    pendingIndex: useAppState<number | undefined>(`${list}.wanted`, undefined),
    scrollTop: useAppState(`${list}.scrollTop`, 0),
    widths: useAppState(`${list}.widths`, {}),
    toggle(key, open, branch = false) {
      const others = expansion.value.toggled.filter((each) => each[0] !== key || each[2] !== branch);
      expansion.value = { ...expansion.value, toggled: [...others, [key, open, branch]] };
    },
    toggleAll: (open) => void (expansion.value = { toggled: [], openAll: open }),
    reveal: (key) => void (revealing.value = { key, requestId: ++lastRequestId }),
  };
}

/** A feed of rows for a `RowList`. Its state is kept under the name `list`. */
export function useRows<Name extends RowsName>(
  name: Name,
  query: Omit<Input<Name>, keyof RowsQuery> | undefined,
  list: string = name,
): RowsState<Output<Name> & Rows> {
  const state = useList(list);
  const rest: Omit<RowsQuery, 'range'> = {
    ...state.expansion.value,
    reveal: state.revealing.value,
  };
  const feed = useFeed(name, query && ({ ...query, ...rest } as Input<Name>), state.range) as FeedState<
    Output<Name> & Rows
  >;
  const revealed = feed.answer?.revealed;

  useLayoutEffect(() => {
    if (!revealed || revealed.requestId !== state.revealing.value?.requestId) return;
    batch(() => {
      for (const key of revealed.opened) state.toggle(key, true);
      state.pendingIndex.value = revealed.index;
      state.revealing.value = undefined;
    });
  }, [revealed?.requestId]);

  return { ...state, ...feed };
}
