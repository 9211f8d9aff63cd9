import type { App } from '../app.ts';
import { hasMethod, isObject, dataProperty } from '../reflect.ts';
import { startedEngines } from '../registry/started-engines.ts';
import { dasherize } from '../resolver/naming.ts';
import { readResolver } from '../resolver/resolver.ts';
import type { PeekResult } from '../subject.ts';
import { classFields, inverseOf, schemaFields } from './fields.ts';
import { identifierEra } from './identifier-era.ts';
import { internalModelEra } from './internal-model-era.ts';
import type { Entry, Field, Layers, Reader } from './reader.ts';
import { recordEra } from './record-era.ts';
import { referenceEra } from './reference-era.ts';
import { type Schema, schemaOf, schemaTypes } from './schemas.ts';

/** One Ember Data or WarpDrive store, of any era. */
export interface Store extends Reader {
  readonly raw: object;
  /** Its name as a service, such as `store`. */
  readonly name: string;
  /** Where its models and adapters are looked up: the app, or one of its engines. */
  readonly home: App;
  /** What the class or schema declares. Without either, the attributes that the first records have. */
  fields(type: string): Field[];
  /** Present for a WarpDrive resource that has no class. */
  schema(type: string): Schema | undefined;
  /** The declared inverse, or the one that Ember Data would work out. */
  inverseOf(type: string, field: Field): string | undefined;
  /** Unknown only when it would take a `defaultValue` function. Pass the layers when reading many. */
  attribute(entry: Entry, field: Field, layers?: Layers): PeekResult;
  /** The saved value of an attribute that has been changed since. */
  replaced(entry: Entry, field: Field): PeekResult;
}

/** Ember Data keeps no public list of its records, so each era reads its own index. */
const eras = [identifierEra, internalModelEra, recordEra, referenceEra];

const sampledRecords = 50;

function sampleFields(reader: Reader, type: string): Field[] {
  const names = new Set<string>();
  let sampled = 0;
  for (const entry of reader.entries(type)) {
    const { saved, local } = reader.layers(entry);
    for (const name of [...Object.keys(saved ?? {}), ...Object.keys(local ?? {})]) names.add(name);
    if (++sampled === sampledRecords) break;
  }
  return Array.from(names, (name) => ({
    name,
    key: name,
    kind: 'attribute',
    type: undefined,
    inverse: undefined,
    options: undefined,
  }));
}

function changedValue({ local, inFlight }: Layers, key: string): PeekResult {
  if (local && Object.hasOwn(local, key)) return { value: local[key] };
  return inFlight && Object.hasOwn(inFlight, key) ? { value: inFlight[key] } : undefined;
}

function savedValue({ saved }: Layers, key: string): PeekResult {
  return saved && Object.hasOwn(saved, key) ? { value: saved[key] } : undefined;
}

function completeStore(app: App, raw: object, name: string, reader: Reader): Store {
  function modelClass(type: string): object | undefined {
    const found = reader.modelClass(type) ?? readResolver(app).find(`model:${type}`).value();
    return isObject(found) ? found : undefined;
  }

  function fields(type: string): Field[] {
    const schema = schemaOf(raw, type);
    if (schema) return schemaFields(app, schema);
    const found = modelClass(type);
    return hasMethod(found, 'eachComputedProperty')
      ? classFields(app, found as object)
      : sampleFields(reader, type);
  }

  function defaultValue(entry: Entry, field: Field): PeekResult {
    const value = field.options && dataProperty(field.options, 'defaultValue');
    if (typeof value !== 'function') return { value };
    const record = reader.instance(entry);
    return record && !schemaOf(raw, reader.typeOf(entry)) ? app.objects.peek(record, field.name) : undefined;
  }

  return {
    ...reader,
    raw,
    name,
    home: app,
    modelClass,
    fields,
    schema: (type) => schemaOf(raw, type),
    inverseOf: (type, field) =>
      inverseOf(
        type,
        field,
        field.inverse === undefined && field.type !== undefined ? fields(field.type) : [],
      ),
    attribute: (entry, field, layers = reader.layers(entry)) =>
      changedValue(layers, field.key) ?? savedValue(layers, field.key) ?? defaultValue(entry, field),
    replaced(entry, { key }) {
      const layers = reader.layers(entry);
      const changed = changedValue(layers, key);
      const saved = savedValue(layers, key) ?? { value: undefined };
      return changed && changed.value !== saved.value && !reader.states(entry).includes('new')
        ? saved
        : undefined;
    },
  };
}

const opened = new WeakMap<object, Store | null>();
const recent = new WeakMap<App, Store[]>();

function storeFrom(app: App, fullName: string, instance: object, prefix: string): Store | null {
  let store = opened.get(instance);
  if (store === undefined) {
    const reader = eras.find((era) => era.fits(instance))?.open(instance, app);
    const name = fullName.startsWith('store:') ? 'store' : fullName.slice('service:'.length);
    store = reader ? completeStore(app, instance, prefix + name, reader) : null;
    opened.set(instance, store);
  }
  return store;
}

function storesIn(app: App, prefix = ''): Store[] {
  return app.container
    .instances()
    .flatMap(([name, instance]) =>
      /^(store|service):/.test(name) ? (storeFrom(app, name, instance, prefix) ?? []) : [],
    );
}

/** The stores that the app and its engines have made, under any service name, with `store` first. It makes none. */
export function readStores(app: App): Store[] {
  let stores = recent.get(app);
  if (!stores) {
    // The app comes first, so a store that it shares with an engine keeps its plain name.
    const found = [
      ...storesIn(app),
      ...startedEngines(app).flatMap(({ name, home }) => storesIn(home, `${name} > `)),
    ];
    stores = [...new Set(found)].sort((a, b) => Number(b.name === 'store') - Number(a.name === 'store'));
    // Every preview asks, so the answer is kept for the rest of this task.
    recent.set(app, stores);
    queueMicrotask(() => recent.delete(app));
  }
  return stores;
}

/** The models that the app's source has, evaluated or not. It walks every module, so keep the answer. */
export function declaredModels(app: App): () => string[] {
  const definitions = readResolver(app).list('model');
  return () =>
    definitions
      .filter((definition) => {
        // `app/models` may also hold plain classes, which can be told apart only once evaluated.
        const value = definition.value();
        return value === undefined || hasMethod(value, 'eachRelationship');
      })
      .map(({ fullName }) => dasherize(fullName.slice('model:'.length)))
      .filter((type) => !type.startsWith('-'));
}

function modelTypes(store: Store | undefined, declared: string[]): string[] {
  const indexed = store
    ? [...store.types().filter((type) => store.size(type) > 0), ...schemaTypes(store.raw)]
    : [];
  const spelled = new Set(indexed.map(dasherize));
  return [...new Set([...indexed, ...declared.filter((type) => !spelled.has(type))])].sort();
}

/** Lists every model type of a store, with records or without, in alphabetical order. Keep it for a feed. */
export function modelLister(app: App): (store: Store | undefined) => string[] {
  const byHome = new WeakMap<App, () => string[]>();
  return (store) => {
    const home = store?.home ?? app;
    const declared = byHome.get(home) ?? declaredModels(home);
    byHome.set(home, declared);
    return modelTypes(store, declared());
  };
}
