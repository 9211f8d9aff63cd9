import type { App } from '../app.ts';
import {
  baseDescriptor,
  hasMethod,
  isObject,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { findPrivateTable, type Table } from './private-tables.ts';
import type { FieldError } from './reader.ts';

/** Returns a function that reads a record's `errors`. That gives `undefined` if the record has not created them yet. */
export function createErrorsReader(
  app: App,
): (record: object, isInvalid?: boolean) => FieldError[] | undefined {
  let errorsTable: Table | null | undefined;

  // From Ember Data 3.28, `errors` is a getter that caches its result in a private table.
  function findErrorsTable(record: object): Table | null {
    const getter = baseDescriptor(record, 'errors')?.get;
    const probe = {};
    return (getter && findPrivateTable(probe, () => getter.call(probe))) ?? null;
  }

  // Ember Data has read `errors` and their `content` by the time a record is invalid, so `get` computes nothing then.
  const read = (object: object, key: string, isInvalid: boolean): unknown =>
    app.objects.peek(object, key)?.value ??
    (isInvalid && hasMethod(object, 'get') ? (object as { get(key: string): unknown }).get(key) : undefined);

  return (record, isInvalid = false) => {
    const hasErrorsGetter = dataProperty(record, '___recordState') !== undefined;
    if (hasErrorsGetter && errorsTable === undefined) errorsTable = findErrorsTable(record);
    const errors =
      hasErrorsGetter && errorsTable
        ? objectProperty(errorsTable.get(record), 'value')
        : read(record, 'errors', isInvalid);
    if (!isObject(errors)) return undefined;
    const content = read(errors, 'content', isInvalid);
    if (!Array.isArray(content)) return [];
    return Array.from(content, (error) => ({
      field: stringProperty(error, 'attribute') ?? 'base',
      message: messageIn(dataProperty(error, 'message')),
    }));
  };
}

function messageIn(error: unknown): string {
  if (typeof error === 'string') return error;
  return (
    stringProperty(error, 'detail') ??
    stringProperty(error, 'title') ??
    stringProperty(error, 'message') ??
    'Invalid'
  );
}

export function parseJsonApiError(error: unknown): FieldError {
  const pointer = stringProperty(error, 'source', 'pointer') ?? '';
  return {
    field: /(?:attributes|relationships)\/([^/]+)/.exec(pointer)?.[1] ?? 'base',
    message: messageIn(error),
  };
}
