import type { Entry, AttributeValues } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { CopyResult, Copy } from '../bounded-copy.ts';

/** A record on its way into the store, as the serializer or the app hands it over. */
export interface IncomingRecord {
  type: string;
  id: string | null;
  /** The object that was handed over: a JSON:API resource or, in Ember Data's betas, a flat hash. */
  source: object;
  attributes: AttributeValues | undefined;
  /** The loaded record that it will update. */
  existing: Entry | undefined;
}

/** A copy of the values that the store received for one record. */
export interface ReceivedRecord {
  type: string;
  id: string | null;
  /** The keys are the model's field names. A relationship is an id, a list of ids, or a link. */
  values: Record<string, Copy | undefined>;
  /** The attributes that had a value before this response. */
  existingKeys: string[];
}

/** The part of the payload that a record was read from. */
export interface RawRecord {
  hash: Record<string, Copy>;
  /** Maps a payload's key to the field that the serializer's `attrs` or `primaryKey` assigns to it. */
  renamed: Map<string, string>;
}

/** One call from the store to an adapter or to its request handlers. It is updated in place, and retains no record. */
export interface StoreRequest {
  readonly id: number;
  /** There is no store when the app called the adapter directly. */
  readonly store?: Store;
  /** The adapter's method (`findRecord`; `find` in the betas), or the request's `op`, or `request`. */
  readonly operation: string;
  readonly model?: string;
  readonly ids?: string[];
  readonly relationship?: string;
  readonly query?: Copy;
  /** The record that is being saved. */
  readonly saving?: WeakRef<Entry>;
  /** What a listener's `currentCause` returned when the app called the store. */
  readonly cause?: unknown;
  /** Both times come from `performance.now()`. */
  readonly startedAt: number;
  endedAt?: number;
  /** A request that the app aborted is `cancelled`, whether its adapter then rejects or returns a stand-in. */
  state: 'pending' | 'fulfilled' | 'rejected' | 'cancelled';
  /** Whether the user had Emberscope hold this request or make it fail. */
  onPurpose?: 'held' | 'failed';
  /** Whether an abort was seen on the way, which the adapter or an outer handler may hide. */
  wasAborted?: boolean;
  /** The method, URL and status are absent when no HTTP request was seen. The URL is not masked. */
  method?: string;
  url?: string;
  status?: number;
  requestBody?: CopyResult;
  /** `from` is `adapter` when the HTTP response was not seen. The adapter may then have changed the payload. */
  payload?: CopyResult & { from: 'server' | 'adapter' };
  /** Why it was rejected, or why the serializer could not read it. */
  failure?: string;
  /** The rejection's reason, which is compared with the error of a failed transition. */
  error?: WeakRef<object>;
  /** The name of the serializer that read the response, such as `serializer:application`. */
  serializer?: string;
  /** How many records the response held. `received` has the first of them. */
  recordCount: number;
  readonly received: ReceivedRecord[];
  /** The keys come from `recordKey`. */
  readonly rawRecords: Map<string, RawRecord>;
}

export type StoreCall = Pick<
  StoreRequest,
  'store' | 'operation' | 'model' | 'ids' | 'relationship' | 'query' | 'saving' | 'cause'
>;

export function recordKey(type: string, id: string | null): string {
  return `${type}:${id}`;
}

export function findsOneRecord({ operation, ids }: StoreRequest): boolean {
  return /^find(Record)?$/.test(operation) && ids?.length === 1;
}

const maxListedIds = 5;

/** Returns a label such as `findRecord post 1`. It leaves out the query, which may hold secrets. */
export function callLabel({ operation, model, ids = [], relationship }: StoreRequest): string {
  const listed = [...ids.slice(0, maxListedIds), ...(ids.length > maxListedIds ? ['…'] : [])].join(', ');
  return [operation, model, listed, relationship].filter(Boolean).join(' ');
}
