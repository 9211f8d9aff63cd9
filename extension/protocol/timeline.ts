import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { Count, feed, listOf, Milliseconds, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const Category = v.picklist(['transition', 'action', 'request', 'record', 'render']);
export type Category = v.InferOutput<typeof Category>;

export const TimelineRow = v.object({
  ...rowEntries,
  category: Category,
  /** What kind of thing happened, such as `transition` or `hook`. */
  kind: Text,
  title: Text,
  /** The object that the title names. */
  subject: v.optional(Value),
  result: Text,
  /** Follow the result: what a hook returned, an action's arguments, an error. */
  values: listOf(Value, 10),
  tone: v.optional(v.picklist(['quiet', 'warning', 'error'])),
  /** Since the first event. */
  at: Milliseconds,
  /** Absent for an event that takes no time. */
  duration: v.optional(Milliseconds),
  /** Since the start of the outermost event that it is under. */
  offset: Milliseconds,
});
export type TimelineRow = v.InferOutput<typeof TimelineRow>;

export const Timeline = v.object({
  ...rowWindowEntries(TimelineRow),
  /** The time that a bar's full width stands for. */
  scale: Milliseconds,
  recorded: Count,
});
export type Timeline = v.InferOutput<typeof Timeline>;

export interface TimelineFilters {
  search: string;
  hidden: Category[];
  /** Also shows the hooks that a route leaves to Ember. */
  defaultHooks: boolean;
}

export const timelineContract = {
  'timeline.events': feed(takes<RowsQuery & TimelineFilters>(), Timeline),
};
