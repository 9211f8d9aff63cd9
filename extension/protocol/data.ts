import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { call, Count, feed, listOf, LongText, Nothing, takes, Text } from './schema.ts';
import { type Edit, Value } from './value.ts';

export const recordStates = ['new', 'modified', 'deleted', 'saving', 'invalid'] as const;
export type RecordState = (typeof recordStates)[number];

/** `dirty` is any state with unsaved changes, and `clean` is none. */
export const stateFilters = [...recordStates, 'dirty', 'clean'] as const;
export type StateFilter = (typeof stateFilters)[number];

/** A model with more attributes shows the first so many in the grid, and all in the inspector. */
export const mostColumns = 200;

export const Models = v.object({
  /** The stores that the app has made, by service name. */
  stores: listOf(Text, 100),
  /** The one that answered. */
  store: v.optional(Text),
  models: listOf(v.object({ type: Text, count: Count })),
});
export type Models = v.InferOutput<typeof Models>;

export interface Selection {
  /** The first store, unless the app has one of this name. */
  store: string | undefined;
  /** All models when absent. */
  type: string | undefined;
  search: string;
  state: StateFilter | undefined;
  /** `id`, `state`, `model`, or an attribute's name after a dot. */
  sort: Sort | undefined;
  /** Secrets are shown, searched and exported. */
  unmasked: boolean;
}

export const Cell = v.object({
  value: Value,
  masked: v.optional(v.boolean()),
  /** The preview of the saved value, when it was changed. */
  was: v.optional(Text),
  problem: v.optional(Text),
});
export type Cell = v.InferOutput<typeof Cell>;

export const RecordRow = v.object({
  ...rowEntries,
  record: Value,
  type: Text,
  id: v.nullable(Text),
  states: listOf(v.picklist(recordStates), recordStates.length),
  /** One for each column. Across models, one for each of `names`. */
  cells: listOf(Cell, mostColumns),
  names: v.optional(listOf(Text, mostColumns)),
});
export type RecordRow = v.InferOutput<typeof RecordRow>;

export const Records = v.object({
  ...rowWindowEntries(RecordRow),
  type: v.optional(Text),
  columns: listOf(Text, mostColumns),
  /** A search or a sort is still running. */
  busy: v.boolean(),
  /** Why the search cannot be read. */
  problem: v.optional(Text),
});
export type Records = v.InferOutput<typeof Records>;

export interface CellAddress {
  /** The record's handle. */
  id: number;
  attribute: string;
}

/** A piece of a text that has one `ExportedRecord` on each line. */
export const ExportPart = v.object({
  part: Count,
  text: LongText,
  total: Count,
  last: v.boolean(),
});
export type ExportPart = v.InferOutput<typeof ExportPart>;

const Linked = v.object({ type: v.string(), id: v.nullable(v.string()) });
// Not `v.record`, which drops an attribute named `constructor`.
const Dictionary = v.custom<Record<string, unknown>>((each) => typeof each === 'object' && each !== null);
export const ExportedRecord = v.object({
  ...Linked.entries,
  attributes: Dictionary,
  relationships: Dictionary,
});
export type ExportedRecord = v.InferOutput<typeof ExportedRecord>;

export const dataContract = {
  'data.models': feed(takes<Pick<Selection, 'store'>>(), Models),
  'data.records': feed(takes<RowsQuery & Selection>(), Records),
  'data.draft': call(takes<CellAddress>(), LongText),
  'data.set': call(takes<CellAddress & { edit: Edit }>(), Nothing),
  /** The panel asks for each part once it has the one before. With `record`, only that handle is exported. */
  'data.export': feed(takes<Selection & { record?: number; part: number }>(), ExportPart),
};
