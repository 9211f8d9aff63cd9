import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, Nothing, takes, Text } from './schema.ts';
import { Stack } from './stacks.ts';
import { Value } from './value.ts';

export const PromiseState = v.picklist(['pending', 'fulfilled', 'rejected']);
export type PromiseState = v.InferOutput<typeof PromiseState>;

export const PromiseRow = v.object({
  ...rowEntries,
  label: v.optional(Text),
  /** Whether the promise was created by `then`, `catch` or `finally`. */
  chained: v.boolean(),
  state: PromiseState,
  /** Whether the promise was rejected and nothing handles the rejection. */
  unhandled: v.boolean(),
  /** The fulfilment value or the rejection reason. */
  result: v.optional(Value),
  /** The time from when the promise was created until it settled. */
  durationMs: v.optional(v.pipe(v.number(), v.finite())),
});
export type PromiseRow = v.InferOutput<typeof PromiseRow>;

const Counts = v.object({ all: Count, pending: Count, fulfilled: Count, rejected: Count, unhandled: Count });
export type PromiseCounts = v.InferOutput<typeof Counts>;

export const PromiseRows = v.object({
  ...rowWindowEntries(PromiseRow),
  counts: Counts,
  supported: v.boolean(),
});
export type PromiseRows = v.InferOutput<typeof PromiseRows>;

export interface PromiseFilters {
  search: string;
  state: keyof PromiseCounts;
}

export const promisesContract = {
  'promises.chains': feed(takes<RowsQuery & PromiseFilters>(), PromiseRows),
  'promises.stack': feed(takes<{ key: string }>(), v.nullable(Stack)),
  /** Sets `$E` to the value or the reason, or to the promise while it is pending. */
  'promises.send': call(takes<{ key: string }>(), Nothing),
};
