import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const RequestRow = v.object({
  ...rowEntries,
  /** The store's call to its adapter, such as `findRecord post 1`. */
  call: Text,
  /** The method, URL and status are absent when no HTTP request was seen. */
  method: v.optional(Text),
  url: v.optional(Text),
  status: v.optional(v.number()),
  state: v.picklist(['pending', 'fulfilled', 'rejected', 'cancelled']),
  failure: v.optional(Text),
  /** Whether the user had Emberscope hold this request or make it fail. */
  onPurpose: v.optional(v.picklist(['held', 'failed'])),
  durationMs: v.optional(v.number()),
  /** How many records the request loaded or saved. `records` holds the first few. */
  recordCount: Count,
  records: listOf(Value, 10),
  /** How many different keys of the payload were dropped and probably left a field empty. */
  droppedKeyCount: Count,
});
export type RequestRow = v.InferOutput<typeof RequestRow>;

export const RequestList = v.object(rowWindowEntries(RequestRow));
export type RequestList = v.InferOutput<typeof RequestList>;

export const RequestDetails = v.object({
  row: RequestRow,
  /** Sentences that name the dropped keys and the fields that stayed empty. */
  warnings: listOf(Text, 10),
  /** Sentences that say which keys the app does not use, and what was not recorded. */
  notes: listOf(Text, 10),
});
export type RequestDetails = v.InferOutput<typeof RequestDetails>;

export const PayloadRow = v.object({
  ...rowEntries,
  name: Text,
  value: v.optional(Value),
  mark: v.optional(v.picklist(['dropped', 'stayed empty'])),
  note: v.optional(Text),
});
export type PayloadRow = v.InferOutput<typeof PayloadRow>;

export const Payload = v.object(rowWindowEntries(PayloadRow));
export type Payload = v.InferOutput<typeof Payload>;

export interface RequestAddress {
  /** The row's key. */
  key: string;
  unmasked: boolean;
}

export interface RequestFilters {
  search: string;
  /** Lists only the requests that failed, or dropped a key and so left a field empty. */
  problemsOnly: boolean;
  unmasked: boolean;
}

export const requestsContract = {
  /** Starts the recorder, unless it has run before. */
  'requests.begin': call(takes(), Nothing),
  'requests.list': feed(takes<RowsQuery & RequestFilters>(), RequestList),
  /** The answer is null once the request has left the log. */
  'requests.details': feed(takes<RequestAddress>(), v.nullable(RequestDetails)),
  'requests.payload': feed(takes<RowsQuery & RequestAddress & { side: 'raw' | 'kept' }>(), Payload),
};
