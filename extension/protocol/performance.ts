import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { Count, feed, listOf, Milliseconds, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

/** A recording keeps the newest `maxPasses` passes, and the longest `maxSpansPerPass` spans of each. */
export const maxPasses = 500;
export const maxSpansPerPass = 500;

export const PassSummary = v.object({
  /** The passes of a recording are numbered from 1. */
  number: Count,
  duration: Milliseconds,
  /** How many components, views and outlets rendered. */
  count: Count,
});
export type PassSummary = v.InferOutput<typeof PassSummary>;

/** The reason of a render that Ember only passed through. */
export const onlyDescendantChanged = 'only a descendant changed';

export const FlameSpan = v.object({
  name: Text,
  depth: v.pipe(Count, v.maxValue(maxSpansPerPass)),
  /** The time since the start of the pass. */
  start: Milliseconds,
  duration: Milliseconds,
  self: Milliseconds,
  isFirstRender: v.boolean(),
  /** Why it rendered, such as `this.count changed`. */
  reason: Text,
  /** The component or outlet, unless it has left the page. */
  subject: v.optional(Value),
});
export type FlameSpan = v.InferOutput<typeof FlameSpan>;

export const RankedRow = v.object({
  ...rowEntries,
  name: Text,
  self: Milliseconds,
  total: Milliseconds,
  count: Count,
  /** The slowest component or outlet of this name, unless it has left the page. */
  subject: v.optional(Value),
});
export type RankedRow = v.InferOutput<typeof RankedRow>;

export interface RankingQuery extends RowsQuery {
  /** The number of the pass to rank. Without it, the whole recording is ranked. */
  pass?: number;
  search: string;
  sort?: Sort;
}

export const performanceContract = {
  'performance.passes': feed(
    takes(),
    v.object({ passes: listOf(PassSummary, maxPasses), limitation: v.optional(Text) }),
  ),
  'performance.flame': feed(
    takes<{ pass: number }>(),
    v.object({ spans: listOf(FlameSpan, maxSpansPerPass) }),
  ),
  'performance.ranking': feed(takes<RankingQuery>(), v.object(rowWindowEntries(RankedRow))),
  /** Outlines what renders, for as long as the feed is open. */
  'performance.highlight': feed(takes(), Nothing),
};
