// What a getter reads: as its source says, and as Glimmer's tags show while it runs.
import { before, withReplacedProperty } from '../patch.ts';
import { isObject, sourceOf, dataProperty } from '../reflect.ts';
import { spyOnWeakMaps } from './meta.ts';

export type TagStore = WeakMap<object, unknown>;

const comments = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\/.*|\/\*[^]*?\*\//g;
const quoted = String.raw`["'\x60]([\w$.@[\]]+)["'\x60]\s*[,)]`;
/** `this.get('a.b')`, `get(this, 'a.b')`, or `this.a.b` with what follows it. */
const read = new RegExp(
  String.raw`\bthis\.get(?:WithDefault)?\(\s*${quoted}|\bget(?:WithDefault)?\)?\(\s*this\s*,\s*${quoted}|\bthis((?:\??\.[\w$]+)+)\s*(\(|=(?!=))?`,
  'g',
);

/** The paths on `this` that a function's text reads, on any branch. Calls and assignments are not reads. */
export function pathsReadBy(getter: unknown): string[] {
  const source = sourceOf(getter).replace(comments, '$1');
  const paths = [...source.matchAll(read)].map(([, viaMethod, viaFunction, dotted = '', used]) => {
    const keys = dotted.split(/\??\./).slice(1, used ? -1 : undefined);
    return viaMethod ?? viaFunction ?? keys.join('.');
  });
  return [...new Set(paths)].filter(Boolean);
}

/** Glimmer keeps each object's tags in a private WeakMap, the last one that a change to a stand-in reads. */
export function findTagStore(application: object): TagStore | undefined {
  const standIn = Object.create(null) as object;
  const notify = dataProperty(application, 'notifyPropertyChange') as ((key: string) => void) | undefined;
  let store: TagStore | undefined;
  spyOnWeakMaps(
    () => notify?.call(standIn, 'emberscope'),
    (map, key) => {
      if (key === standIn) store = map;
    },
  );
  return store;
}

const mostReads = 200;

/** From Ember 3.17 a tracked read asks the store for an object's tags, and then those for the key. */
export function seeTrackedReads<Result>(
  store: TagStore | undefined,
  work: () => Result,
  see: (object: object, key: string) => void,
): Result {
  if (!store) return work();
  const { get } = Map.prototype;
  let asked: unknown;
  let reads = 0;
  function spy(this: Map<unknown, unknown>, key: unknown): unknown {
    const isTags = isObject(asked) && WeakMap.prototype.get.call(store, asked) === this;
    if (isTags && typeof key === 'string' && reads++ < mostReads) see(asked as object, key);
    return get.call(this, key);
  }
  const stop = before(store, 'get', (_store, [object]) => (asked = object));
  try {
    return withReplacedProperty(Map.prototype, 'get', spy, work);
  } finally {
    stop();
  }
}
