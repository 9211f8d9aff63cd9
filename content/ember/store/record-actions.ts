// The actions that the user can run on a record. They may materialise it, and they go through the app's own store.
import type { App } from '../app.ts';
import { hasMethod, isObject, messageOf, dataProperty, stringProperty } from '../reflect.ts';
import { handlerName, handlersOf, requestManagerOf } from '../requests/handler-chain.ts';
import type { Action } from '../subject.ts';
import type { Entry, Field, Member } from './reader.ts';
import { parseJsonApiError } from './record-errors.ts';
import { instanceCacheOf } from './resources.ts';
import type { Store } from './store.ts';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

function callMethod(target: object, method: string, ...args: unknown[]): unknown {
  const found = (target as Methods)[method];
  if (typeof found !== 'function') throw new Error(`This version of Ember Data has no ${method}().`);
  return found.apply(target, args);
}

/** The `cache` getter creates the cache, but a store that holds schema records has done so already. */
function cacheOf(store: Store): object {
  return (store.raw as { cache: object }).cache;
}

/** Depending on the era, a failure is an adapter error, a jQuery request or the record itself. */
function describeFailure(failure: unknown, store: Store, entry: Entry | undefined): string {
  const status = dataProperty(failure, 'status') ?? dataProperty(failure, 'errors', 0, 'status');
  // From 3.28 to 4.6 any failure restores the previous save's errors, so they count only after a validation failure.
  const isValidationFailure =
    status === undefined ? isObject(dataProperty(failure, 'errors')) : [400, 422].includes(Number(status));
  const errors = entry && isValidationFailure ? store.errors(entry) : [];
  if (errors.length > 0) {
    const messages = errors.map(({ field, message }) =>
      field === 'base' ? message : `${field}: ${message}`,
    );
    return `The server rejected it. ${messages.join('; ')}`;
  }
  if (typeof status === 'number' || typeof status === 'string') {
    const detail = dataProperty(failure, 'errors', 0)
      ? parseJsonApiError(dataProperty(failure, 'errors', 0)).message
      : undefined;
    if (Number(status) === 0) return 'The server could not be reached.';
    return `The server answered ${status}: ${detail ?? stringProperty(failure, 'statusText') ?? messageOf(failure)}`;
  }
  if (isObject(failure) && store.entryOf(failure))
    return 'The adapter reported an error, which this Ember Data does not pass on. Requests has the response.';
  return messageOf(failure);
}

function runRequest(app: App, store: Store, entry: Entry | undefined, start: () => unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    // The handlers are attached inside the run loop, because RSVP reports unhandled rejections when the loop ends.
    app.run(() => {
      const result = start();
      if (!isObject(result) || !('then' in result)) return resolve();
      (result as PromiseLike<unknown>).then(
        () => resolve(),
        (failure) => reject(new Error(describeFailure(failure, store, entry))),
      );
    });
  });
}

export function setAttribute(app: App, store: Store, entry: Entry, field: Field, value: unknown): void {
  if (!store.isLoaded(entry)) throw new Error('This record is no longer in the store.');
  if (store.states(entry).includes('deleted')) throw new Error('This record is deleted. Roll it back first.');
  // This writes to the cache, because a schema's values are shown before their transforms, and its record may be
  // immutable.
  if (store.schema(store.typeOf(entry)))
    app.run(() => callMethod(cacheOf(store), 'setAttr', entry, field.key, value));
  else app.run(() => app.objects.set(store.materialise(entry), field.name, value));
}

export function recordActions(app: App, store: Store, entry: Entry): Action[] {
  const schema = store.schema(store.typeOf(entry));
  const states = store.states(entry);
  const record = (): object => store.materialise(entry);
  const unavailableReason = store.isLoaded(entry)
    ? states.includes('saving') && 'It is being saved.'
    : 'It is no longer in the store.';
  const fragmentReason = store.fragments?.ownerOf(entry) && 'A fragment is part of its owner.';
  const noAdapterReason =
    fragmentReason ||
    (schema && !schema.fields.has('save') && 'The app builds its own requests for this resource.');
  const action = (label: string, disabled: string | false | undefined, start: () => unknown): Action => ({
    label,
    disabled: unavailableReason || disabled || undefined,
    run: () => runRequest(app, store, entry, start),
  });

  function rollBack(): unknown {
    if (!schema)
      return callMethod(
        record(),
        hasMethod(record(), 'rollbackAttributes') ? 'rollbackAttributes' : 'rollback',
      );
    return states.includes('new')
      ? callMethod(store.raw, 'unloadRecord', record())
      : callMethod(cacheOf(store), 'rollbackAttrs', entry);
  }

  return [
    action('Roll back', states.length === 0 && 'It has no unsaved changes.', rollBack),
    action('Save', noAdapterReason, () => callMethod(record(), 'save')),
    action('Reload', noAdapterReason || (states.includes('new') && 'It has not been saved yet.'), () =>
      callMethod(record(), 'reload'),
    ),
    action('Unload', fragmentReason, () => void callMethod(store.raw, 'unloadRecord', record())),
  ];
}

/** From 4.12 a request goes through handlers, and only one that ends in an adapter can do without a URL. */
function hasAdapters(app: App, { raw }: Store): boolean {
  if (!instanceCacheOf(raw) || !hasMethod(raw, 'request')) return true;
  const manager = requestManagerOf(app, raw);
  const names = manager ? handlersOf(manager).map(handlerName) : [];
  const hasOnlyFetch = names.length > 0 && names.every((name) => name === 'CacheHandler' || name === 'Fetch');
  return hasMethod(raw, 'adapterFor') && !hasOnlyFetch;
}

export function loadMemberAction(app: App, store: Store, { type, id }: Member): Action {
  const method = ['findRecord', 'find'].find((name) => hasMethod(store.raw, name));
  // Ember Data 0.13 takes only a model's class.
  const model = hasMethod(store.raw, 'recordForReference') ? (store.modelClass(type) ?? type) : type;
  const reason = !hasAdapters(app, store)
    ? 'This store has no adapters, so only the app knows the URL of this record.'
    : 'This store has no findRecord(), so only the app can request this record.';
  return {
    label: 'Load',
    disabled: method && hasAdapters(app, store) ? undefined : reason,
    run: () =>
      runRequest(app, store, undefined, () => callMethod(store.raw, method ?? 'findRecord', model, id)),
  };
}

function loadThroughRecord(app: App, store: Store, entry: Entry, field: Field): unknown {
  const record = store.materialise(entry);
  const isSchemaRecord = store.schema(store.typeOf(entry)) !== undefined;
  // Reading an unloaded synchronous relationship would throw. A reference (from 2.5) can load either kind.
  if (dataProperty(field.options, 'async') === false && hasMethod(store.raw, 'getReference'))
    return callMethod(callMethod(record, field.kind, field.name) as object, 'load');
  return isSchemaRecord ? Reflect.get(record, field.name) : app.objects.get(record, field.name);
}

export function loadRelationshipAction(app: App, store: Store, entry: Entry, field: Field): Action {
  const schema = store.schema(store.typeOf(entry));
  const usesAdapters =
    hasAdapters(app, store) &&
    (!schema || schema.fields.has('save')) &&
    !dataProperty(field.options, 'linksMode');
  const { link: url, known } = store.linkage(entry, field);
  const start = (): unknown =>
    usesAdapters
      ? loadThroughRecord(app, store, entry, field)
      : callMethod(store.raw, 'request', { url, method: 'GET' });
  // A plain request puts its records in the cache, but does not make them the members of a relationship.
  const reason =
    url === undefined
      ? 'This relationship has no link and no adapter, so only the app knows its URL.'
      : 'This relationship has no adapter, so only the app can fill it from its link.';
  return {
    label: 'Load',
    disabled: usesAdapters || (known && url !== undefined) ? undefined : reason,
    run: () => runRequest(app, store, undefined, start),
  };
}
