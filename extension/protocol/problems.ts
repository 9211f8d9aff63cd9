import * as v from 'valibot';
import { rowEntries } from './rows.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Stack } from './stacks.ts';
import { Value } from './value.ts';

export const problemLimits = { perCheck: 50, links: 12, memory: 200 } as const;

export const ProblemLink = v.object({
  /** An `object` link opens in the inspector. The other kinds open in their own tab. */
  to: v.picklist(['route', 'model', 'record', 'request', 'event', 'view', 'object']),
  label: Text,
  /** The key of the row that the link selects. */
  key: v.optional(Text),
  /** A link to a record has the `store` and the `model` under which the record is listed. */
  store: v.optional(Text),
  model: v.optional(Text),
  value: v.optional(Value),
  /** The row is only on the way to the problem, and gets no warning icon. */
  unmarked: v.optional(v.boolean()),
});
export type ProblemLink = v.InferOutput<typeof ProblemLink>;

/** A problem keeps its key after a reload, so that it stays dismissed. Names in its texts are in backticks. */
export const Problem = v.object({
  ...rowEntries,
  /** A `note` explains something that may be intended. */
  severity: v.picklist(['error', 'warning', 'note']),
  what: Text,
  why: Text,
  change: Text,
  links: listOf(ProblemLink, problemLimits.links),
  /** Where the error was thrown, or the write was made. */
  stack: v.optional(v.object({ ...Stack.entries, isWrite: v.boolean() })),
});
export type Problem = v.InferOutput<typeof Problem>;

export const CheckStatus = v.object({
  name: Text,
  title: Text,
  /** Whether it finds only what happened while the agent was watching. */
  readsEvents: v.boolean(),
  /** Why it cannot run on this app. */
  unavailable: v.optional(Text),
});
export type CheckStatus = v.InferOutput<typeof CheckStatus>;

export const Problems = v.object({
  checks: listOf(CheckStatus, 100),
  /** Whether the agent was watching from the app's boot. */
  sawBoot: v.boolean(),
  problems: listOf(Problem, 1_000),
  /** The number of findings that were left out because of `problemLimits.perCheck`. */
  unlisted: Count,
  /** A sentence for each check that could not run. */
  failures: listOf(Text, 50),
  /** State that the checks need after a reload. The client stores it and sends it back in its next query. */
  memory: listOf(Text, problemLimits.memory),
});
export type Problems = v.InferOutput<typeof Problems>;

export const problemsContract = {
  /** `skip` leaves out that many findings of each check, so that a client can page through the unlisted ones. */
  'problems.all': feed(takes<{ memory: string[]; skip?: number }>(), Problems),
  /** Has the open feed check the page again, because an untracked write gives no signal. */
  'problems.recheck': call(takes(), Nothing),
  /** Forgets the events and requests that have been watched, and the findings that came from them. */
  'problems.clear': call(takes(), Nothing),
};
