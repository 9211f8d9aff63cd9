import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { call, Count, feed, listOf, takes, Text } from './schema.ts';
import { Stack } from './stacks.ts';

export const mostGroups = 500;
/** In one group. */
export const mostStacks = 50;

/** `console`: only those that reach the console, since Ember's handlers are out of reach. */
export const Coverage = v.picklist(['all', 'console', 'none']);
export type Coverage = v.InferOutput<typeof Coverage>;

const facts = {
  message: Text,
  id: v.optional(Text),
  until: v.optional(Text),
  /** The package that deprecates it. */
  library: v.optional(Text),
  /** As the page gave it, so not always a safe link. */
  url: v.optional(Text),
};
export type Deprecation = v.InferOutput<v.ObjectSchema<typeof facts, undefined>>;

export const DeprecationRow = v.object({ ...rowEntries, ...facts, count: Count });
export type DeprecationRow = v.InferOutput<typeof DeprecationRow>;

export const DeprecationRows = v.object({
  ...rowWindowEntries(DeprecationRow),
  coverage: Coverage,
  raised: Count,
  sawBoot: v.boolean(),
});
export type DeprecationRows = v.InferOutput<typeof DeprecationRows>;

export const DeprecationGroup = v.object({
  ...DeprecationRow.entries,
  stacks: listOf(v.object({ ...Stack.entries, message: Text, count: Count }), mostStacks),
});
export type DeprecationGroup = v.InferOutput<typeof DeprecationGroup>;

export const Workflow = v.object({
  /** The config is a module in `app/`, not a script in `config/`. */
  asModule: v.boolean(),
  deprecations: listOf(v.object({ id: v.optional(Text), message: Text }), mostGroups),
});
export type Workflow = v.InferOutput<typeof Workflow>;

export interface DeprecationFilters {
  search: string;
  sort?: Sort;
}

export const deprecationsContract = {
  /** The first time that it opens for an app, it starts the recorder. */
  'deprecations.groups': feed(takes<RowsQuery & DeprecationFilters>(), DeprecationRows),
  'deprecations.group': feed(takes<{ key: string }>(), v.nullable(DeprecationGroup)),
  'deprecations.workflow': call(takes(), Workflow),
};
