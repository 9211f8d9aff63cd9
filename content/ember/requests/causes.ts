import { before } from '../patch.ts';
import { isObject } from '../reflect.ts';
import { type Entry, normalizeId } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { modelNameFromArgument } from './model-name.ts';
import type { StoreCall } from './request.ts';
import type { RequestTracker } from './tracker.ts';

const finders = ['find', 'findRecord', 'findAll', 'findQuery', 'query', 'queryRecord'];

/** Keeps the cause of the app's call to the store until the store calls its adapter, which happens later. */
export class PendingCauses {
  /** The key of a save is its record. The key of a find is a text such as `post id 1` or `post all`. */
  readonly #pending = new Map<string | Entry, { cause: unknown }>();

  constructor(private readonly tracker: RequestTracker) {}

  #remember(key: string | Entry | undefined): void {
    if (key === undefined) return;
    const pending = { cause: this.tracker.currentCause() };
    // The store may have answered an earlier call from its cache, so only the latest call can be the cause.
    if (pending.cause === undefined) return void this.#pending.delete(key);
    this.#pending.set(key, pending);
    // From Ember Data 4.12 the store waits for a timer of its own. A call that has reached no adapter after that never will.
    setTimeout(() => setTimeout(() => this.#pending.get(key) === pending && this.#pending.delete(key)));
  }

  watch(store: Store): void {
    const keyOf = (finder: string, [model, idOrQuery]: unknown[]): string => {
      const id = normalizeId(idOrQuery);
      const isQuery = isObject(idOrQuery) && finder !== 'findAll';
      const target = id === null ? (isQuery ? 'query' : 'all') : `id ${id}`;
      return `${modelNameFromArgument(this.tracker.app, model)} ${target}`;
    };
    this.tracker.stops.push(
      ...finders.map((finder) =>
        before(store.raw, finder, (_store, args) => this.#remember(keyOf(finder, args))),
      ),
      ...['scheduleSave', 'saveRecord'].map((method) =>
        before(store.raw, method, (_store, [record]) => {
          if (isObject(record)) this.#remember(store.entryOf(record));
        }),
      ),
    );
  }

  /** Returns and forgets the cause of a call to the adapter. A coalesced find with several causes has none. */
  take({ model, ids, query, saving, relationship }: StoreCall): unknown {
    if (relationship) return undefined;
    const targets = ids ? ids.map((id) => `id ${id}`) : [query === undefined ? 'all' : 'query'];
    const keys = saving ? [saving.deref() ?? ''] : targets.map((target) => `${model} ${target}`);
    const causes = new Set(keys.map((key) => this.#pending.get(key)?.cause));
    for (const key of keys) this.#pending.delete(key);
    return causes.size === 1 ? [...causes][0] : undefined;
  }
}
