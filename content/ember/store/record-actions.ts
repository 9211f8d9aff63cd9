// What the user can ask of a record. All of it materialises the record and goes through the app's own store.
import type { App } from '../app.ts';
import { hasMethod, isObject, messageOf, dataProperty, stringProperty } from '../reflect.ts';
import type { Action } from '../subject.ts';
import type { Entry, Field, Member } from './reader.ts';
import { fromJsonApi } from './record-errors.ts';
import type { Store } from './store.ts';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

function send(target: object, method: string, ...args: unknown[]): unknown {
  const found = (target as Methods)[method];
  if (typeof found !== 'function') throw new Error(`This version of Ember Data has no ${method}().`);
  return found.apply(target, args);
}

/** The cache of a store that has schemas, and so records, has been made. */
function cacheOf(store: Store): object {
  return (store.raw as { cache: object }).cache;
}

/** By era a failure is an adapter error, a jQuery request, or the record itself. */
function reasonOf(failure: unknown, store: Store, entry: Entry | undefined): string {
  const status = dataProperty(failure, 'status') ?? dataProperty(failure, 'errors', 0, 'status');
  // From 3.28 to 4.6 any failure brings back the errors of the save before.
  const isRefusal =
    status === undefined ? isObject(dataProperty(failure, 'errors')) : [400, 422].includes(Number(status));
  const errors = entry && isRefusal ? store.errors(entry) : [];
  if (errors.length > 0) {
    const messages = errors.map(({ field, message }) =>
      field === 'base' ? message : `${field}: ${message}`,
    );
    return `The server refused it. ${messages.join('; ')}`;
  }
  if (typeof status === 'number' || typeof status === 'string') {
    const detail = dataProperty(failure, 'errors', 0)
      ? fromJsonApi(dataProperty(failure, 'errors', 0)).message
      : undefined;
    if (Number(status) === 0) return 'The server could not be reached.';
    return `The server answered ${status}: ${detail ?? stringProperty(failure, 'statusText') ?? messageOf(failure)}`;
  }
  return messageOf(failure);
}

function request(app: App, store: Store, entry: Entry | undefined, start: () => unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    // The handlers go on inside the run loop, at whose end RSVP reports a rejection that has none.
    app.run(() => {
      const result = start();
      if (!isObject(result) || !('then' in result)) return resolve();
      (result as PromiseLike<unknown>).then(
        () => resolve(),
        (failure) => reject(new Error(reasonOf(failure, store, entry))),
      );
    });
  });
}

export function setAttribute(app: App, store: Store, entry: Entry, field: Field, value: unknown): void {
  if (!store.isLoaded(entry)) throw new Error('This record is no longer in the store.');
  if (store.states(entry).includes('deleted')) throw new Error('This record is deleted. Roll it back first.');
  // A schema's values are shown as cached, before their transforms, and its record may be immutable.
  if (store.schema(store.typeOf(entry)))
    app.run(() => send(cacheOf(store), 'setAttr', entry, field.key, value));
  else app.run(() => app.objects.set(store.materialise(entry), field.name, value));
}

export function recordActions(app: App, store: Store, entry: Entry): Action[] {
  const schema = store.schema(store.typeOf(entry));
  const states = store.states(entry);
  const record = (): object => store.materialise(entry);
  const busy = store.isLoaded(entry)
    ? states.includes('saving') && 'It is being saved.'
    : 'It is no longer in the store.';
  const noAdapter =
    schema && !schema.fields.has('save') && 'The app builds its own requests for this resource.';
  const action = (label: string, disabled: string | false | undefined, start: () => unknown): Action => ({
    label,
    disabled: busy || disabled || undefined,
    run: () => request(app, store, entry, start),
  });

  function rollBack(): unknown {
    if (!schema)
      return send(record(), hasMethod(record(), 'rollbackAttributes') ? 'rollbackAttributes' : 'rollback');
    return states.includes('new')
      ? send(store.raw, 'unloadRecord', record())
      : send(cacheOf(store), 'rollbackAttrs', entry);
  }

  return [
    action('Roll back', states.length === 0 && 'It has no unsaved changes.', rollBack),
    action('Save', noAdapter, () => send(record(), 'save')),
    action('Reload', noAdapter || (states.includes('new') && 'It has not been saved yet.'), () =>
      send(record(), 'reload'),
    ),
    action('Unload', undefined, () => void send(store.raw, 'unloadRecord', record())),
  ];
}

export function loadMember(app: App, store: Store, { type, id }: Member): Promise<void> {
  const method = hasMethod(store.raw, 'findRecord') ? 'findRecord' : 'find';
  return request(app, store, undefined, () => send(store.raw, method, type, id));
}

export function loadRelationship(app: App, store: Store, entry: Entry, field: Field): Promise<void> {
  return request(app, store, undefined, () => {
    const record = store.materialise(entry);
    // Reading a relationship that is not async would throw; a reference (from 2.5) loads either kind.
    return dataProperty(field.options, 'async') === false && hasMethod(store.raw, 'getReference')
      ? send(send(record, field.kind, field.name) as object, 'load')
      : app.objects.get(record, field.name);
  });
}
