// Finds the place through which every write to a property has to go.
import type { App } from '../app.ts';
import { isTrackedAccessor, trackedValuesOf } from '../objects/cached-values.ts';
import { createMetaReader, type MetaReader, spyOnWeakMaps } from '../objects/meta.ts';
import {
  baseDescriptor,
  dataProperty,
  isMandatorySetter,
  isObject,
  objectProperty,
  ownDescriptor,
  prototypeChain,
  sourceOf,
} from '../reflect.ts';

export type Storage =
  /** A data property: the object's own, or the one in which a development build keeps the value for `Ember.set`. */
  | { kind: 'slot'; target: object; key: PropertyKey }
  /** The WeakMap in which a tracked property keeps the value of each instance. */
  | { kind: 'tracked'; target: WeakMap<object, unknown> }
  /** Ember's descriptor of a computed property or an alias. */
  | { kind: 'computed'; target: object }
  /** The object or prototype that defines a native setter. */
  | { kind: 'setter'; target: object };

interface Lookups {
  metaReader: MetaReader;
  /** The private WeakMaps that `Ember.set` reads. From Ember 3.13 one of them has the mandatory setters. */
  setMaps?: WeakMap<object, unknown>[];
}

const lookupsByApp = new WeakMap<App, Lookups>();

function lookupsOf(app: App): Lookups {
  const lookups = lookupsByApp.get(app) ?? { metaReader: createMetaReader(app.application) };
  lookupsByApp.set(app, lookups);
  return lookups;
}

function mapsReadBySet({ application }: App): WeakMap<object, unknown>[] {
  const set = baseDescriptor(application, 'set')?.value as (key: string, value: unknown) => void;
  const dummy = { key: 0 };
  const maps: WeakMap<object, unknown>[] = [];
  spyOnWeakMaps(
    () => set.call(dummy, 'key', 0),
    (map, key) => key === dummy && maps.push(map),
  );
  return maps;
}

/** `Ember.set` does not call a mandatory setter. It writes to the meta, or from 3.13 to the descriptor that was replaced. */
function behindMandatorySetter(app: App, object: object, key: PropertyKey): Storage | undefined {
  const lookups = lookupsOf(app);
  const meta = lookups.metaReader.metaOf(object);
  const values = objectProperty(meta, 'values') ?? objectProperty(meta, '_values');
  // From 3.13 `_values` holds the results of computed properties, and so lacks this key.
  if (values && key in values) return { kind: 'slot', target: values, key };
  const replaced = (lookups.setMaps ??= mapsReadBySet(app))
    .map((map) => objectProperty(map.get(object), key))
    .find((each) => dataProperty(each, 'configurable') === true);
  return replaced && { kind: 'slot', target: replaced, key: 'value' };
}

/** Ember 1.x leaves such a setter on a property that it has stopped watching. A write turns it back into plain data. */
const isLeftoverSetter = ({ set }: PropertyDescriptor): boolean => sourceOf(set).includes('delete m.values');

export function emberDescriptorOf(app: App, object: object, key: PropertyKey): object | undefined {
  const definer = prototypeChain(object).find((each) => ownDescriptor(each, key));
  return definer && typeof key === 'string'
    ? lookupsOf(app).metaReader.ownEmberDescriptor(definer, key)
    : undefined;
}

/** Returns `undefined` for a property that does not exist, or that nothing can write. */
export function storageOf(app: App, object: object, key: PropertyKey): Storage | undefined {
  const definer = prototypeChain(object).find((each) => ownDescriptor(each, key));
  const native = definer && ownDescriptor(definer, key);
  if (!definer || !native) return undefined;
  const ember = emberDescriptorOf(app, object, key);
  const trackedGetter = ember ? dataProperty(ember, '_get') : isTrackedAccessor(native) && native.get;
  const values = isObject(trackedGetter) && trackedValuesOf(trackedGetter as () => unknown);
  if (values) return { kind: 'tracked', target: values };
  if (ember && !trackedGetter) return { kind: 'computed', target: ember };
  if ('value' in native) return native.writable ? { kind: 'slot', target: object, key } : undefined;
  if (isMandatorySetter(native) && !isLeftoverSetter(native)) return behindMandatorySetter(app, object, key);
  return native.set && { kind: 'setter', target: definer };
}
