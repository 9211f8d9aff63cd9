import * as v from 'valibot';
import { rowEntries, rowWindowEntries, type RowsQuery, type Sort } from './rows.ts';
import { call, Count, feed, listOf, LongText, Nothing, takes, Text } from './schema.ts';
import { type Edit, Value } from './value.ts';

export const recordStates = ['new', 'modified', 'deleted', 'saving', 'invalid'] as const;
export type RecordState = (typeof recordStates)[number];

/** `dirty` is any state with unsaved changes, and `clean` is none. */
export const stateFilters = [...recordStates, 'dirty', 'clean'] as const;
export type StateFilter = (typeof stateFilters)[number];

/** The grid shows this many of a model's attributes. The inspector shows all of them. */
export const maxColumns = 200;

/** Stands in for a store's name. The feeds that are given it run the app's own data adapter. */
export const dataAdapterName = 'data-adapter:main';

export const Models = v.object({
  /** The service names of the stores that the app has created. */
  stores: listOf(Text, 100),
  /** The store that these models belong to. */
  store: v.optional(Text),
  /** Whether the app has a data adapter that is not Ember Data's. */
  hasDataAdapter: v.boolean(),
  models: listOf(v.object({ type: Text, count: Count })),
});
export type Models = v.InferOutput<typeof Models>;

/** Which records to list or export, and in what order. */
export interface Selection {
  /** The store's name. If the app has no such store, its first one is used. */
  store: string | undefined;
  /** Without a type, the records of all models are listed. */
  type: string | undefined;
  search: string;
  state: StateFilter | undefined;
  /** The column is `id`, `state`, `model`, or a dot followed by an attribute's name. */
  sort: Sort | undefined;
  /** Whether secrets are shown, searched and exported. */
  unmasked: boolean;
}

export const Cell = v.object({
  value: Value,
  /** What the store holds, if the value is unknown because app code makes it from that. */
  raw: v.optional(Value),
  masked: v.optional(v.boolean()),
  /** The preview of the saved value, if the attribute has an unsaved change. */
  was: v.optional(Text),
  /** The preview of the unsaved value in a checked-out copy, if the record is immutable. */
  checkedOut: v.optional(Text),
  /** The attribute's validation errors. */
  problem: v.optional(Text),
});
export type Cell = v.InferOutput<typeof Cell>;

export const RecordRow = v.object({
  ...rowEntries,
  record: Value,
  type: Text,
  id: v.nullable(Text),
  states: listOf(v.picklist(recordStates), recordStates.length),
  /** There is one cell for each column. In a list of all models, there is one for each of `names`. */
  cells: listOf(Cell, maxColumns),
  names: v.optional(listOf(Text, maxColumns)),
});
export type RecordRow = v.InferOutput<typeof RecordRow>;

export const Records = v.object({
  ...rowWindowEntries(RecordRow),
  type: v.optional(Text),
  columns: listOf(Text, maxColumns),
  /** Whether a search or a sort is still running. */
  busy: v.boolean(),
  /** Why the search is invalid. */
  problem: v.optional(Text),
});
export type Records = v.InferOutput<typeof Records>;

export interface CellAddress {
  /** The record's handle. */
  id: number;
  attribute: string;
}

/** One part of an export. The joined parts have one `ExportedRecord` on each line. */
export const ExportPart = v.object({
  part: Count,
  text: LongText,
  total: Count,
  last: v.boolean(),
});
export type ExportPart = v.InferOutput<typeof ExportPart>;

const RecordIdentity = v.object({ type: v.string(), id: v.nullable(v.string()) });
// `v.record` would drop an attribute named `constructor`.
const Dictionary = v.custom<Record<string, unknown>>((each) => typeof each === 'object' && each !== null);
export const ExportedRecord = v.object({
  ...RecordIdentity.entries,
  attributes: Dictionary,
  relationships: Dictionary,
  /** The attributes that hold raw data, from which app code makes what the app reads. */
  raw: v.optional(v.array(v.string())),
  /** The unsaved values in the checked-out copy of an immutable record. */
  checkedOut: v.optional(Dictionary),
});
export type ExportedRecord = v.InferOutput<typeof ExportedRecord>;

export const dataContract = {
  'data.models': feed(takes<Pick<Selection, 'store'>>(), Models),
  'data.records': feed(takes<RowsQuery & Selection>(), Records),
  /** Returns the cell's whole value as text to edit. */
  'data.draft': call(takes<CellAddress>(), LongText),
  'data.set': call(takes<CellAddress & { edit: Edit }>(), Nothing),
  /** The panel asks for each part once it has the one before. With `record`, only that handle is exported. */
  'data.export': feed(takes<Selection & { record?: number; part: number }>(), ExportPart),
};
