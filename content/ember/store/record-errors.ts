import type { App } from '../app.ts';
import {
  baseDescriptor,
  hasMethod,
  isObject,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { tableAskedFor, type Table } from './private-tables.ts';
import type { FieldError } from './reader.ts';

/** Gives a record's `errors`, or nothing when no one has asked the record for them yet. */
export function errorsReader(app: App): (record: object, invalid?: boolean) => FieldError[] | undefined {
  let once: Table | null | undefined;

  // From Ember Data 3.28 `errors` is a getter that remembers its result in a private table.
  function rememberedErrors(record: object): Table | null {
    const getter = baseDescriptor(record, 'errors')?.get;
    const probe = {};
    return (getter && tableAskedFor(probe, () => getter.call(probe))) ?? null;
  }

  // Ember Data has read both properties by the time a record is invalid, so asking again computes nothing.
  const read = (object: object, key: string, invalid: boolean): unknown =>
    app.objects.peek(object, key)?.value ??
    (invalid && hasMethod(object, 'get') ? (object as { get(key: string): unknown }).get(key) : undefined);

  return (record, invalid = false) => {
    const modern = dataProperty(record, '___recordState') !== undefined;
    if (modern && once === undefined) once = rememberedErrors(record);
    const errors =
      modern && once ? objectProperty(once.get(record), 'value') : read(record, 'errors', invalid);
    if (!isObject(errors)) return undefined;
    const content = read(errors, 'content', invalid);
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

export function fromJsonApi(error: unknown): FieldError {
  const pointer = stringProperty(error, 'source', 'pointer') ?? '';
  return {
    field: /(?:attributes|relationships)\/([^/]+)/.exec(pointer)?.[1] ?? 'base',
    message: messageIn(error),
  };
}
