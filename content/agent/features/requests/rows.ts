import { clip } from '../../../../extension/protocol/limits.ts';
import type { RequestDetails, RequestRow } from '../../../../extension/protocol/requests.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import type { App } from '../../../ember/app.ts';
import { comparePayload, type DroppedKey } from '../../../ember/requests/comparison.ts';
import { callLabel, type ReceivedRecord, type StoreRequest } from '../../../ember/requests/request.ts';
import { recordLabel, RecordSubject } from '../data/record-subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { inlineText, maskText } from './masking.ts';

const maxListedRecords = 3;
const maxListedNames = 8;

/** Returns only the record's label if it is no longer in the store. */
export function recordOf(
  app: App,
  { store }: StoreRequest,
  { type, id }: Pick<ReceivedRecord, 'type' | 'id'>,
): RecordSubject | string {
  const entry = id === null ? undefined : store?.find(type, id);
  return store && entry && store.isLoaded(entry)
    ? RecordSubject.of(app, store, entry)
    : recordLabel(type, id);
}

/** Returns the records in the response. A save with an empty response gives the saved record. */
export function recordsOf(app: App, request: StoreRequest, maxCount: number): (RecordSubject | string)[] {
  const { received, saving, store, model = '', ids } = request;
  if (received.length > 0 || !saving)
    return received.slice(0, maxCount).map((each) => recordOf(app, request, each));
  const entry = saving.deref();
  return [
    store && entry && store.isLoaded(entry)
      ? RecordSubject.of(app, store, entry)
      : recordLabel(model, ids?.[0] ?? null),
  ];
}

export function previewRecord({ values }: Scope, record: RecordSubject | string): Value {
  return typeof record === 'string' ? { type: 'lazy', text: record } : values.preview(record);
}

function namesOf(keys: DroppedKey[]): string[] {
  return [...new Set(keys.map(({ model, key }) => (model ? `${model}.${key}` : key)))];
}

/** Returns only the keys that deserve a warning. */
export function droppedKeyNames(request: StoreRequest): string[] {
  return namesOf(comparePayload(request).dropped.filter(({ isWarning }) => isWarning));
}

/** Returns the texts of a row. The search uses them too, so that it cannot find a masked secret. */
export function textsOf(
  request: StoreRequest,
  unmasked: boolean,
): Pick<RequestRow, 'call' | 'method' | 'url' | 'status' | 'state' | 'failure'> {
  const { query, method, url, status, state, failure } = request;
  const displayText = (text: string | undefined): string | undefined =>
    text && clip(maskText(text, unmasked));
  const call = clip(
    query === undefined ? callLabel(request) : `${callLabel(request)} ${inlineText(query, unmasked)}`,
  );
  const isSameOrigin = url?.startsWith(`${location.origin}/`);
  return {
    call,
    method,
    url: displayText(isSameOrigin ? url?.slice(location.origin.length) : url),
    status,
    state,
    failure: displayText(failure),
  };
}

export function rowOf(scope: Scope, request: StoreRequest, unmasked: boolean): RequestRow {
  const records = recordsOf(scope.app, request, maxListedRecords);
  return {
    key: keyOf(request),
    ...textsOf(request, unmasked),
    onPurpose: request.onPurpose,
    durationMs: request.endedAt === undefined ? undefined : request.endedAt - request.startedAt,
    recordCount: Math.max(request.recordCount, records.length),
    records: records.map((record) => previewRecord(scope, record)),
    droppedKeyCount: droppedKeyNames(request).length,
  };
}

/** The key includes the page's load time, so that a selection from before a reload matches no new request. */
export function keyOf({ id }: StoreRequest): string {
  return `${Math.round(performance.timeOrigin)}.${id}`;
}

function joinNames(names: string[]): string {
  const rest = names.length - maxListedNames;
  return `${names.slice(0, maxListedNames).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

export function detailsOf(scope: Scope, request: StoreRequest, unmasked: boolean): RequestDetails {
  const { payload, serializer, recordCount, received } = request;
  const dropped = droppedKeyNames(request);
  const unused = namesOf(comparePayload(request).dropped).filter((name) => !dropped.includes(name));
  const empty = comparePayload(request).records.flatMap(({ type, fields = [] }) =>
    fields.filter(({ status }) => status === 'empty').map(({ field }) => `${type}.${field.name}`),
  );
  const warnings = [
    dropped.length > 0 && `Dropped${serializer ? ` by ${serializer}` : ''}: ${joinNames(dropped)}.`,
    empty.length > 0 && `Stayed empty: ${joinNames([...new Set(empty)])}.`,
  ];
  const notes = [
    request.onPurpose === 'held' &&
      'Emberscope held this request on purpose, and its time includes that wait.',
    request.onPurpose === 'failed' && 'This response comes from Emberscope, and not from the server.',
    unused.length > 0 && `Sent, but not kept: ${joinNames(unused)}.`,
    !request.store && 'The adapter was called outside any call from the store, so the cause is not known.',
    payload?.from === 'adapter' && 'The payload is as the adapter returned it.',
    payload?.truncated && 'This payload is too large to keep whole, so it was cut.',
    recordCount > received.length &&
      `The first ${received.length} of ${recordCount.toLocaleString('en')} records are compared.`,
  ];
  const sentencesIn = (lines: (string | false | undefined)[]): string[] =>
    lines.flatMap((line) => line || []);
  return { row: rowOf(scope, request, unmasked), warnings: sentencesIn(warnings), notes: sentencesIn(notes) };
}
