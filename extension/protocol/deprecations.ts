import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { call, Count, feed, listOf, takes, Text } from './schema.ts';
import { Stack } from './stacks.ts';

export const maxDeprecationGroups = 500;
export const maxStacksPerGroup = 50;

/**
 * Which deprecations can be recorded. `console` means only those that are logged, because the build does not
 * expose Ember's handlers. A production build has `none`.
 */
export const Coverage = v.picklist(['all', 'console', 'none']);
export type Coverage = v.InferOutput<typeof Coverage>;

const deprecationEntries = {
  message: Text,
  id: v.optional(Text),
  until: v.optional(Text),
  /** The package that has deprecated the feature. */
  library: v.optional(Text),
  /** The address of the guide. It comes from the page, so it may be unsafe as a link. */
  url: v.optional(Text),
};
export type Deprecation = v.InferOutput<v.ObjectSchema<typeof deprecationEntries, undefined>>;

export const DeprecationRow = v.object({ ...rowEntries, ...deprecationEntries, count: Count });
export type DeprecationRow = v.InferOutput<typeof DeprecationRow>;

export const DeprecationRows = v.object({
  ...rowWindowEntries(DeprecationRow),
  coverage: Coverage,
  /** The sum of the counts of all groups, whatever the search. */
  raised: Count,
  includesBoot: v.boolean(),
});
export type DeprecationRows = v.InferOutput<typeof DeprecationRows>;

export const DeprecationGroup = v.object({
  ...DeprecationRow.entries,
  stacks: listOf(v.object({ ...Stack.entries, message: Text, count: Count }), maxStacksPerGroup),
});
export type DeprecationGroup = v.InferOutput<typeof DeprecationGroup>;

export const Workflow = v.object({
  /** Whether the config is a module in `app/`. Otherwise it is a script in `config/`. */
  asModule: v.boolean(),
  deprecations: listOf(v.object({ id: v.optional(Text), message: Text }), maxDeprecationGroups),
});
export type Workflow = v.InferOutput<typeof Workflow>;

export interface DeprecationFilters {
  search: string;
  sort?: Sort;
}

export const deprecationsContract = {
  /** This feed starts the recorder the first time that it opens for an app. */
  'deprecations.groups': feed(takes<RowsQuery & DeprecationFilters>(), DeprecationRows),
  'deprecations.group': feed(takes<{ key: string }>(), v.nullable(DeprecationGroup)),
  'deprecations.workflow': call(takes(), Workflow),
};
