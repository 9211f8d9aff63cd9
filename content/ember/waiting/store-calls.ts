import type { App } from '../app.ts';
import { before, type Stop, stopAll } from '../patch.ts';
import { isObject } from '../reflect.ts';
import { modelNameFromArgument } from '../requests/model-name.ts';
import type { StoreRequest } from '../requests/request.ts';
import { normalizeId } from '../store/reader.ts';
import type { Store } from '../store/store.ts';

const finders = ['find', 'findRecord', 'findAll', 'findQuery', 'query', 'queryRecord'];

/**
 * Reports the app's calls to a store, which reach the adapter only later. `key` equals the `callKeyOf` of the request
 * that the call leads to.
 */
export function watchStoreCalls(app: App, store: Store, onCall: (key: unknown) => void): Stop {
  return stopAll([
    ...finders.map((finder) =>
      before(store.raw, finder, (_store, [model, idOrQuery]) => {
        const isQuery = isObject(idOrQuery) && finder !== 'findAll';
        onCall(`${modelNameFromArgument(app, model)} ${normalizeId(idOrQuery) ?? (isQuery ? '?' : '*')}`);
      }),
    ),
    ...['scheduleSave', 'saveRecord'].map((method) =>
      before(store.raw, method, (_store, [record]) => isObject(record) && onCall(store.entryOf(record))),
    ),
  ]);
}

export function callKeyOf({ saving, model, ids, query, relationship }: StoreRequest): unknown {
  if (relationship) return undefined;
  return saving ? saving.deref() : `${model} ${ids?.[0] ?? (query === undefined ? '*' : '?')}`;
}
