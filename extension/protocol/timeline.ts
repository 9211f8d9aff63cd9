import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { Count, feed, listOf, Milliseconds, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const Category = v.picklist(['transition', 'action', 'task', 'request', 'record', 'render']);
export type Category = v.InferOutput<typeof Category>;

export const TimelineRow = v.object({
  ...rowEntries,
  category: Category,
  /** What kind of thing happened, such as `transition` or `hook`. */
  kind: Text,
  title: Text,
  /** The object that the title names. */
  subject: v.optional(Value),
  /** The key of a request's row in `requests.list`. */
  requestKey: v.optional(Text),
  result: Text,
  /** These are shown after the result: a hook's return value, an action's arguments, or an error. */
  values: listOf(Value, 10),
  tone: v.optional(v.picklist(['quiet', 'warning', 'error'])),
  /** When the event started, counted from the first recorded event. */
  startMs: Milliseconds,
  /** An event that takes no time has no duration. */
  durationMs: v.optional(Milliseconds),
  isUnfinished: v.optional(v.boolean()),
  /** When the event started, counted from the start of its outermost ancestor. */
  offsetMs: Milliseconds,
});
export type TimelineRow = v.InferOutput<typeof TimelineRow>;

export const Timeline = v.object({
  ...rowWindowEntries(TimelineRow),
  /** The time that a bar's full width stands for. An unfinished or unusually long event may last longer. */
  scaleMs: Milliseconds,
  /** How many events are recorded, whatever the filters say. */
  eventCount: Count,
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
