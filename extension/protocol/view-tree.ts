import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const ViewKind = v.picklist(['outlet', 'view', 'component', 'engine', 'modifier', 'in-element']);
export type ViewKind = v.InferOutput<typeof ViewKind>;

/** A row shows this many arguments; the inspector shows all. */
export const argumentsInRow = 8;

export const ViewRow = v.object({
  ...rowEntries,
  kind: ViewKind,
  name: Text,
  /** Opens the row in the inspector, and names it to the other endpoints. */
  subject: Value,
  /** Only where it is not `main`. */
  outlet: v.optional(Text),
  /** The template, controller, model and context, or the arguments. */
  parts: listOf(v.object({ name: Text, value: Value }), argumentsInRow + 4),
  moreArguments: Count,
});
export type ViewRow = v.InferOutput<typeof ViewRow>;

export interface ViewsQuery extends RowsQuery {
  search: string;
  /** Also show modifiers and `{{in-element}}`. */
  extras: boolean;
  /** A row's subject: show only that row, its parents and what it renders. */
  only?: number;
}

/** A row that was found from the page. */
export const FoundView = v.object({ key: Text, subject: Value });
export type FoundView = v.InferOutput<typeof FoundView>;

const Choice = v.object({ done: v.boolean(), found: v.optional(FoundView) });

export const viewTreeContract = {
  'viewTree.rows': feed(
    takes<ViewsQuery>(),
    v.object({ ...rowWindowEntries(ViewRow), limitation: v.optional(Text), narrowed: v.boolean() }),
  ),
  /** Draws the overlay around a row's subject for as long as the feed is open. */
  'viewTree.highlight': feed(takes<{ id?: number }>(), Nothing),
  /** The page is a picker for as long as the feed is open. */
  'viewTree.pick': feed(takes(), Choice),
  /** Waits for the panel to hand over the node that is selected in Elements. */
  'viewTree.element': feed(takes(), Choice),
  /** Takes what "Inspect Ember component" was last chosen on. */
  'viewTree.rightClicked': call(takes(), v.object({ found: v.optional(FoundView) })),
  'viewTree.elementOf': call(takes<{ id: number }>(), Value),
  'viewTree.scrollTo': call(takes<{ id: number }>(), Nothing),
};
