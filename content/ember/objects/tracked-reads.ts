// Finds out which tracked properties a getter reads, by watching Glimmer's tags while the getter runs.
import { before, withReplacedProperty } from '../patch.ts';
import { dataProperty, isObject } from '../reflect.ts';
import { spyOnWeakMaps } from './meta.ts';

export type TagStore = WeakMap<object, unknown>;

/** Glimmer keeps each object's tags in a private WeakMap. It is the last WeakMap that a change notification reads. */
export function findTagStore(application: object): TagStore | undefined {
  const probe = Object.create(null) as object;
  const notify = dataProperty(application, 'notifyPropertyChange') as ((key: string) => void) | undefined;
  let store: TagStore | undefined;
  spyOnWeakMaps(
    () => notify?.call(probe, 'emberscope'),
    (map, key) => {
      if (key === probe) store = map;
    },
  );
  return store;
}

const maxReads = 200;

/** From Ember 3.17, a tracked read gets the object's Map of tags from the store, and then the key's tag from that Map. */
export function observeTrackedReads<Result>(
  store: TagStore | undefined,
  work: () => Result,
  onRead: (object: object, key: string) => void,
): Result {
  if (!store) return work();
  const { get } = Map.prototype;
  let lastObject: unknown;
  let readCount = 0;
  function spy(this: Map<unknown, unknown>, key: unknown): unknown {
    const isTagMap = isObject(lastObject) && WeakMap.prototype.get.call(store, lastObject) === this;
    if (isTagMap && typeof key === 'string' && readCount++ < maxReads) onRead(lastObject as object, key);
    return get.call(this, key);
  }
  const stop = before(store, 'get', (_store, [object]) => (lastObject = object));
  try {
    return withReplacedProperty(Map.prototype, 'get', spy, work);
  } finally {
    stop();
  }
}
