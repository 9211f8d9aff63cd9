import * as v from 'valibot';
import type { PropertyAddress } from './inspector.ts';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Frame } from './stacks.ts';
import { Value } from './value.ts';

export const watchLimits = { watches: 20, writes: 1_000, framesInRow: 15 } as const;

/** A watched property. Its writes are the rows below it, newest first. */
export const WatchRow = v.object({
  ...rowEntries,
  kind: v.literal('watch'),
  id: Count,
  name: Text,
  /** The object that has the property. */
  owner: Value,
  /** How many writes there have been, including those that are no longer kept. */
  count: Count,
  pausesOnNext: v.boolean(),
  /** Whether the value can also change without a write. */
  isDerived: v.boolean(),
});
export type WatchRow = v.InferOutput<typeof WatchRow>;

/** One write. The frames of its stack are the rows below it. */
export const WriteRow = v.object({
  ...rowEntries,
  kind: v.literal('write'),
  /** Both previews are from the time of the write. */
  previous: Value,
  next: Value,
  /** In milliseconds since 1970. */
  time: Count,
  /** A change that was noticed only afterwards has no stack. */
  stack: v.optional(
    v.object({
      /** The first frames that may be the app's. Only a source map can tell which of them are. */
      frames: listOf(Frame, watchLimits.framesInRow),
      /** An `Error` with this stack, which can be logged to the console. */
      error: Value,
    }),
  ),
});
export type WriteRow = v.InferOutput<typeof WriteRow>;

export const FrameRow = v.object({ ...rowEntries, kind: v.literal('frame'), frame: Frame });
export type FrameRow = v.InferOutput<typeof FrameRow>;

export const WatchListRow = v.variant('kind', [WatchRow, WriteRow, FrameRow]);
export type WatchListRow = v.InferOutput<typeof WatchListRow>;

export const watchContract = {
  'watch.rows': feed(takes<RowsQuery>(), v.object(rowWindowEntries(WatchListRow))),
  /** Watches a row of the inspector, until `watch.stop` or until the panel closes. It answers with the watch's id. */
  'watch.start': call(takes<PropertyAddress>(), Count),
  'watch.stop': call(takes<{ id: number }>(), Nothing),
  'watch.clear': call(takes<{ id: number }>(), Nothing),
  /** Has the debugger pause on the next write, and only on that one. */
  'watch.pause': call(takes<{ id: number; onNext: boolean }>(), Nothing),
};
