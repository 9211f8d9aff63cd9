import * as v from 'valibot';
import { CodeOrigin, SourceFile } from './files.ts';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const ViewKind = v.picklist(['outlet', 'view', 'component', 'engine', 'modifier', 'in-element']);
export type ViewKind = v.InferOutput<typeof ViewKind>;

/** A row shows at most this many arguments. The inspector shows them all. */
export const maxArgumentsInRow = 8;

export const ViewRow = v.object({
  ...rowEntries,
  kind: ViewKind,
  name: Text,
  /** The handle that opens the row in the inspector and identifies it to the other endpoints. */
  subject: Value,
  /** The file of the class, or else of the template. */
  file: v.optional(SourceFile),
  /** The template's file, if the class is in another. */
  templateFile: v.optional(SourceFile),
  origin: v.optional(CodeOrigin),
  /** The row in whose template this one is written. `yielded` says that it is not the parent. */
  invokedBy: v.optional(Text),
  yielded: v.optional(v.boolean()),
  /** The name of the outlet, unless it is `main`. */
  outlet: v.optional(Text),
  /** The row's arguments, followed by its template, controller, model and context where it has them. */
  parts: listOf(v.object({ name: Text, value: Value }), maxArgumentsInRow + 4),
  /** How many arguments did not fit in the row. */
  moreArguments: Count,
  /** A few words about the error that this row's render threw. */
  error: v.optional(Text),
});
export type ViewRow = v.InferOutput<typeof ViewRow>;

export interface ViewsQuery extends RowsQuery {
  search: string;
  /** Whether to list modifiers and `{{in-element}}` too. */
  extras: boolean;
  /** Whether to leave out the components that an addon's own templates invoke. */
  hideInternals?: boolean;
  /** The id of a row's subject. It narrows the tree to that row, its ancestors and its descendants. */
  only?: number;
}

/** The row of the component or template that rendered a DOM node. */
export const FoundView = v.object({
  key: Text,
  subject: Value,
  /** For a piece of text, the key of its binding's row in the inspector. */
  binding: v.optional(Text),
  /** Whether `hideInternals` leaves the row out. */
  isInternal: v.optional(v.boolean()),
});
export type FoundView = v.InferOutput<typeof FoundView>;

/** `done` without `found` means that the user cancelled, or chose something that this app did not render. */
const PickResult = v.object({ done: v.boolean(), found: v.optional(FoundView) });

/** While picking, these keys go one component further in or out. */
export const stepsByKey = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
]);

export const viewTreeContract = {
  'viewTree.rows': feed(
    takes<ViewsQuery>(),
    v.object({
      ...rowWindowEntries(ViewRow),
      limitation: v.optional(Text),
      /** Says so if a failed render has left the tree empty, unfinished or frozen. */
      renderError: v.optional(Text),
      narrowed: v.boolean(),
    }),
  ),
  /** Draws the overlay around a row's subject for as long as the feed is open, or with `key` around one of its bindings. */
  'viewTree.highlight': feed(takes<{ id?: number; key?: string }>(), Nothing),
  /** Turns the picker on for as long as the feed is open. The query passes on the keys that the panel has got. */
  'viewTree.pick': feed(takes<{ steps?: number; shift?: boolean }>(), PickResult),
  /** Answers with the row of the node that is selected in Elements, once `elementsSelectionEvent` brings it. */
  'viewTree.element': feed(takes(), PickResult),
  /** Finds the row on which "Inspect Ember component" was last chosen. Each choice is reported once. */
  'viewTree.rightClicked': call(takes(), v.object({ found: v.optional(FoundView) })),
  'viewTree.elementOf': call(takes<{ id: number }>(), Value),
  'viewTree.scrollTo': call(takes<{ id: number }>(), Nothing),
};
