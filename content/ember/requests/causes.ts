import { before } from '../patch.ts';
import { isObject } from '../reflect.ts';
import { type Entry, idText } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { modelOf } from './arrivals.ts';
import type { Log } from './log.ts';
import type { Call } from './request.ts';

const finders = ['find', 'findRecord', 'findAll', 'findQuery', 'query', 'queryRecord'];

/** The store calls its adapter later than the app calls the store. This carries the cause across. */
export class Causes {
  readonly #asked = new Map<string | Entry, { cause: unknown }>();

  constructor(private readonly log: Log) {}

  #note(key: string | Entry | undefined): void {
    if (key === undefined) return;
    const asked = { cause: this.log.causeNow() };
    // The store may have answered the call before this one by itself, so only the latest can be blamed.
    if (asked.cause === undefined) return void this.#asked.delete(key);
    this.#asked.set(key, asked);
    // From 4.12 the store waits for a timer of its own. A call that reaches no adapter by then never will.
    setTimeout(() => setTimeout(() => this.#asked.get(key) === asked && this.#asked.delete(key)));
  }

  watch(store: Store): void {
    const keyOf = (finder: string, [model, second]: unknown[]): string => {
      const id = idText(second);
      const isQuery = isObject(second) && finder !== 'findAll';
      return `${modelOf(this.log, model)} ${id === null ? (isQuery ? 'query' : 'all') : `id ${id}`}`;
    };
    this.log.stops.push(
      ...finders.map((finder) =>
        before(store.raw, finder, (_store, args) => this.#note(keyOf(finder, args))),
      ),
      ...['scheduleSave', 'saveRecord'].map((method) =>
        before(
          store.raw,
          method,
          (_store, [record]) => isObject(record) && this.#note(store.entryOf(record)),
        ),
      ),
    );
  }

  take({ model, ids, query, saving, relationship }: Call): unknown {
    if (relationship) return undefined;
    const asked = ids ? ids.map((id) => `id ${id}`) : [query === undefined ? 'all' : 'query'];
    const keys = saving ? [saving.deref() ?? ''] : asked.map((each) => `${model} ${each}`);
    const causes = new Set(keys.map((key) => this.#asked.get(key)?.cause));
    for (const key of keys) this.#asked.delete(key);
    return causes.size === 1 ? [...causes][0] : undefined;
  }
}
