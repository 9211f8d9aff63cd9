import type { Entry, Values } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { Copied, Copy } from '../bounded-copy.ts';

/** A record on its way into the store, as the serializer or the app hands it over. */
export interface Incoming {
  type: string;
  id: string | null;
  /** The object itself: a JSON:API resource or, in the betas, a flat hash. */
  source: object;
  attributes: Values | undefined;
  /** The loaded record that it will update. */
  existing: Entry | undefined;
}

/** What a response held for one record. */
export interface Received {
  type: string;
  id: string | null;
  /** By the model's names. A relationship is an id, a list of ids, or a link. */
  values: Record<string, Copy | undefined>;
  /** The attributes that had a value already. */
  had: string[];
}

/** The part of the payload that a record was read from. */
export interface RawRecord {
  hash: Record<string, Copy>;
  /** From a payload's key to the field that the serializer's `attrs` or `primaryKey` gives it. */
  renamed: Map<string, string>;
}

/** One call of the store to an adapter or to its request handlers. It is updated in place, and holds no record. */
export interface StoreRequest {
  readonly id: number;
  /** Absent when the app called the adapter itself. */
  readonly store?: Store;
  /** The adapter's method (`findRecord`; `find` in the betas), or the request's `op`, or `request`. */
  readonly operation: string;
  readonly model?: string;
  readonly ids?: string[];
  readonly relationship?: string;
  readonly query?: Copy;
  /** The record that is being saved. */
  readonly saving?: WeakRef<Entry>;
  /** What `causeNow` said when the app called the store. */
  readonly cause?: unknown;
  /** By `performance.now()`. */
  readonly started: number;
  ended?: number;
  state: 'pending' | 'fulfilled' | 'rejected';
  /** All three are absent when no HTTP request was seen. The URL is not masked. */
  method?: string;
  url?: string;
  status?: number;
  sent?: Copied;
  /** `adapter` when the response itself was out of sight, so that the adapter may have changed it. */
  payload?: Copied & { from: 'server' | 'adapter' };
  /** Why it was rejected, or why the serializer could not read it. */
  failure?: string;
  /** The reason itself, to compare with what a transition failed with. */
  error?: WeakRef<object>;
  /** Such as `serializer:application`. */
  serializer?: string;
  /** How many records the response held. `received` has the first of them. */
  touched: number;
  readonly received: Received[];
  /** By `recordKey`. */
  readonly raw: Map<string, RawRecord>;
}

export type Call = Pick<
  StoreRequest,
  'store' | 'operation' | 'model' | 'ids' | 'relationship' | 'query' | 'saving' | 'cause'
>;

export function recordKey(type: string, id: string | null): string {
  return `${type}:${id}`;
}

export function findsOneRecord({ operation, ids }: StoreRequest): boolean {
  return /^find(Record)?$/.test(operation) && ids?.length === 1;
}

const listedIds = 5;

/** Such as `findRecord post 1`. It leaves out the query, which may hold secrets. */
export function callOf({ operation, model, ids = [], relationship }: StoreRequest): string {
  const listed = [...ids.slice(0, listedIds), ...(ids.length > listedIds ? ['…'] : [])].join(', ');
  return [operation, model, listed, relationship].filter(Boolean).join(' ');
}
