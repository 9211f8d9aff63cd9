import { clip } from '../../../../extension/protocol/limits.ts';
import type { RequestDetails, RequestRow } from '../../../../extension/protocol/requests.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import type { App } from '../../../ember/app.ts';
import { compare } from '../../../ember/requests/comparison.ts';
import { callOf, type Received, type StoreRequest } from '../../../ember/requests/request.ts';
import { recordLabel, RecordSubject } from '../data/record-subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { lineOf, maskText } from './masking.ts';

const listedRecords = 3;
const listedNames = 8;

/** Only its name once it has left the store. */
export function recordOf(
  app: App,
  { store }: StoreRequest,
  { type, id }: Pick<Received, 'type' | 'id'>,
): RecordSubject | string {
  const entry = id === null ? undefined : store?.find(type, id);
  return store && entry && store.isLoaded(entry)
    ? RecordSubject.of(app, store, entry)
    : recordLabel(type, id);
}

/** A save touches its record even when the answer is empty. */
export function recordsOf(app: App, request: StoreRequest, most: number): (RecordSubject | string)[] {
  const { received, saving, store, model = '', ids } = request;
  if (received.length > 0 || !saving)
    return received.slice(0, most).map((each) => recordOf(app, request, each));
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

export function droppedNames(request: StoreRequest): string[] {
  return [...new Set(compare(request).dropped.map(({ model, key }) => (model ? `${model}.${key}` : key)))];
}

/** What the list shows as text, and so what a search finds. */
export function textsOf(
  request: StoreRequest,
  unmasked: boolean,
): Pick<RequestRow, 'call' | 'method' | 'url' | 'status' | 'state' | 'failure'> {
  const { query, method, url, status, state, failure } = request;
  const shown = (text: string | undefined): string | undefined =>
    text && clip(unmasked ? text : maskText(text));
  const call = clip(query === undefined ? callOf(request) : `${callOf(request)} ${lineOf(query, unmasked)}`);
  const isOwn = url?.startsWith(`${location.origin}/`);
  return {
    call,
    method,
    url: shown(isOwn ? url?.slice(location.origin.length) : url),
    status,
    state,
    failure: shown(failure),
  };
}

export function rowOf(scope: Scope, request: StoreRequest, unmasked: boolean): RequestRow {
  const records = recordsOf(scope.app, request, listedRecords);
  return {
    key: keyOf(request),
    ...textsOf(request, unmasked),
    milliseconds: request.ended === undefined ? undefined : request.ended - request.started,
    touched: Math.max(request.touched, records.length),
    records: records.map((record) => previewRecord(scope, record)),
    dropped: droppedNames(request).length,
  };
}

/** With the page's own start, so that a selection from before a reload names no other request. */
export function keyOf({ id }: StoreRequest): string {
  return `${Math.round(performance.timeOrigin)}.${id}`;
}

function listed(names: string[]): string {
  const rest = names.length - listedNames;
  return `${names.slice(0, listedNames).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

export function detailsOf(scope: Scope, request: StoreRequest, unmasked: boolean): RequestDetails {
  const { payload, serializer, touched, received } = request;
  const dropped = droppedNames(request);
  const empty = compare(request).records.flatMap(({ type, fields = [] }) =>
    fields.filter(({ fate }) => fate === 'empty').map(({ field }) => `${type}.${field.name}`),
  );
  const losses = [
    dropped.length > 0 && `Dropped${serializer ? ` by ${serializer}` : ''}: ${listed(dropped)}.`,
    empty.length > 0 && `Stayed empty: ${listed([...new Set(empty)])}.`,
  ];
  const notes = [
    !request.store && 'The adapter was called outside any call from the store, so the cause is not known.',
    payload?.from === 'adapter' && 'The payload is as the adapter returned it.',
    payload?.cut && 'This payload is too large to keep whole, so it was cut.',
    touched > received.length &&
      `The first ${received.length} of ${touched.toLocaleString('en')} records are compared.`,
  ];
  const said = (lines: (string | false | undefined)[]): string[] => lines.flatMap((line) => line || []);
  return { row: rowOf(scope, request, unmasked), losses: said(losses), notes: said(notes) };
}
