import * as v from 'valibot';
import { limits } from './limits.ts';
import { Count, listOf, Text } from './schema.ts';

/** The part of a query that every list has. The panel's `useRows` fills it in. */
export interface RowsQuery {
  range: { start: number; count: number };
  /** Rows that the user opened or closed, oldest first. `branch` takes in all that is under the row. */
  toggled: [key: string, open: boolean, branch?: boolean][];
  /** Set by "expand all" and "collapse all"; otherwise each row has its own default. */
  openAll?: boolean;
  /** Asks where a row is. The answer repeats the ticket. */
  reveal?: { key: string; requestId: number };
}

export interface Sort {
  column: string;
  descending: boolean;
}

export const rowEntries = {
  /** Stable across re-renders and, where it can be, across reloads. */
  key: Text,
  /** Trees only; 0 at the top. */
  depth: v.optional(Count),
  /** Absent on a leaf. */
  expanded: v.optional(v.boolean()),
  /** Shown only because something below it matches the search. */
  context: v.optional(v.boolean()),
};
export type RowBase = v.InferOutput<v.ObjectSchema<typeof rowEntries, undefined>>;

const Revealed = v.object({
  requestId: Count,
  /** Absent when no such row exists. */
  index: v.optional(Count),
  /** The ancestors that had to open. */
  opened: listOf(Text),
});

export interface Rows<Row extends RowBase = RowBase> {
  total: number;
  start: number;
  rows: Row[];
  revealed?: v.InferOutput<typeof Revealed>;
}

/** The entries of one window of rows: `v.object({ ...windowOf(Row), more })`. */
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
