import * as v from 'valibot';
import { limits } from './limits.ts';
import { Count, listOf, Text } from './schema.ts';

/** The part of a query that every list has. The panel's `useRows` fills it in. */
export interface RowsQuery {
  range: { start: number; count: number };
  /**
   * The rows that the user opened or closed, oldest first. With `branch`, the toggle also applies to all
   * descendants.
   */
  toggled: [key: string, open: boolean, branch?: boolean][];
  /** "Expand all" and "Collapse all" set this. Without it, each row has its own default. */
  openAll?: boolean;
  /** Asks for a row's index and opens its ancestors. The answer repeats `requestId`. */
  reveal?: { key: string; requestId: number };
}

export interface Sort {
  column: string;
  descending: boolean;
}

export const rowEntries = {
  /** The key stays the same across re-renders and, where possible, across reloads. */
  key: Text,
  /** Only rows of a tree have a depth. It is 0 for a root. */
  depth: v.optional(Count),
  /** A leaf leaves this out. */
  expanded: v.optional(v.boolean()),
  /** The row shows only because one of its descendants matches the search. */
  context: v.optional(v.boolean()),
};
export type RowBase = v.InferOutput<v.ObjectSchema<typeof rowEntries, undefined>>;

const Revealed = v.object({
  requestId: Count,
  /** The index is missing when no such row exists. */
  index: v.optional(Count),
  /** The keys of the ancestors that had to be opened. */
  opened: listOf(Text),
});

export interface Rows<Row extends RowBase = RowBase> {
  total: number;
  start: number;
  rows: Row[];
  revealed?: v.InferOutput<typeof Revealed>;
}

/** The schema entries for one window of rows, as in `v.object({ ...rowWindowEntries(Row), more })`. */
export function rowWindowEntries<Row extends v.GenericSchema>(
  row: Row,
): {
  total: typeof Count;
  start: typeof Count;
  rows: v.GenericSchema<unknown, v.InferOutput<Row>[]>;
  revealed: v.OptionalSchema<typeof Revealed, undefined>;
} {
  return { total: Count, start: Count, rows: listOf(row, limits.rows), revealed: v.optional(Revealed) };
}
