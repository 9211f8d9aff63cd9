import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { Count, feed, listOf, Milliseconds, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

/** A recording keeps this many passes, and of each pass this many of its longest spans. */
export const keptPasses = 500;
export const keptSpans = 500;

export const PassBar = v.object({
  /** From 1. */
  number: Count,
  duration: Milliseconds,
  /** How many components, views and outlets rendered. */
  count: Count,
});
export type PassBar = v.InferOutput<typeof PassBar>;

export const FlameSpan = v.object({
  name: Text,
  depth: v.pipe(Count, v.maxValue(keptSpans)),
  /** From the start of the pass. */
  start: Milliseconds,
  duration: Milliseconds,
  self: Milliseconds,
  first: v.boolean(),
  why: Text,
  /** While it is still rendered. */
  subject: v.optional(Value),
});
export type FlameSpan = v.InferOutput<typeof FlameSpan>;

export const RankedRow = v.object({
  ...rowEntries,
  name: Text,
  self: Milliseconds,
  total: Milliseconds,
  count: Count,
  /** The one that took longest, while it is still rendered. */
  subject: v.optional(Value),
});
export type RankedRow = v.InferOutput<typeof RankedRow>;

export interface RankingQuery extends RowsQuery {
  /** Without it, the whole recording. */
  pass?: number;
  search: string;
  sort?: Sort;
}

export const performanceContract = {
  'performance.passes': feed(
    takes(),
    v.object({ passes: listOf(PassBar, keptPasses), limitation: v.optional(Text) }),
  ),
  'performance.flame': feed(takes<{ pass: number }>(), v.object({ spans: listOf(FlameSpan, keptSpans) })),
  'performance.ranking': feed(takes<RankingQuery>(), v.object(rowWindowEntries(RankedRow))),
  /** Outlines what renders, for as long as the feed is open. */
  'performance.highlight': feed(takes(), Nothing),
};
