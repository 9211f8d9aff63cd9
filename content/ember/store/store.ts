import { withFragments } from '../addons/model-fragments.ts';
import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import { hasMethod, isObject, dataProperty, objectProperty } from '../reflect.ts';
import { startedEngines } from '../registry/started-engines.ts';
import { dasherize } from '../resolver/naming.ts';
import { readResolver } from '../resolver/resolver.ts';
import { createAttributeReader } from './attributes.ts';
import { classFields, inverseOf, schemaFields } from './fields.ts';
import { identifierEra } from './identifier-era.ts';
import { internalModelEra } from './internal-model-era.ts';
import { type ChangeListener, type Field, type StoreReader, untypedField } from './reader.ts';
import { recordEra } from './record-era.ts';
import { referenceEra } from './reference-era.ts';
import { instanceCacheOf } from './resources.ts';
import { schemaOf, schemaTypes } from './schemas.ts';
import type { Store } from './store-interface.ts';

export type { Store };

/** Ember Data keeps no public list of its records, so each era reads its own index. */
const eras = [identifierEra, internalModelEra, recordEra, referenceEra];

const maxSampledRecords = 50;

function sampleFields(reader: StoreReader, type: string): Field[] {
  const names = new Set<string>();
  let sampled = 0;
  for (const entry of reader.entries(type)) {
    const { saved, local } = reader.layers(entry);
    for (const name of [...Object.keys(saved ?? {}), ...Object.keys(local ?? {})]) names.add(name);
    if (++sampled === maxSampledRecords) break;
  }
  return Array.from(names, untypedField);
}

/** Several features watch a store at once. They share the era's wrappers, which run on the app's every change. */
function shareWatch(reader: StoreReader): StoreReader['watch'] {
  let listeners: { listener: ChangeListener }[] = [];
  let stop: Stop | undefined;
  return (listener) => {
    const added = { listener };
    listeners = [...listeners, added];
    stop ??= reader.watch((entry, change) => {
      for (const each of listeners) each.listener(entry, change);
    });
    return () => {
      listeners = listeners.filter((each) => each !== added);
      if (listeners.length > 0) return;
      stop?.();
      stop = undefined;
    };
  };
}

/** Adds what is the same in every era to an era's reader. */
export function completeStore(app: App, raw: object, name: string, eraReader: StoreReader): Store {
  const reader = withFragments(app, raw, eraReader, () => store);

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

  function isImmutable(type: string): boolean {
    const schema = schemaOf(raw, type);
    // Until the cache could tell saved from unsaved values, every record read the unsaved ones.
    return (
      schema !== undefined &&
      dataProperty(schema.original, 'legacy') !== true &&
      hasMethod(objectProperty(instanceCacheOf(raw), 'cache'), 'getRemoteAttr')
    );
  }

  const store: Store = {
    ...reader,
    ...createAttributeReader(app, () => store),
    raw,
    name,
    ownerApp: app,
    watch: shareWatch(reader),
    modelClass,
    fields,
    isImmutable,
    schema: (type) => schemaOf(raw, type),
    inverseOf: (type, field) =>
      inverseOf(
        type,
        field,
        field.inverse === undefined && field.type !== undefined ? fields(field.type) : [],
      ),
    readLinkage: (entry, field, copy) =>
      reader.savedLinkage && !copy && isImmutable(reader.typeOf(entry))
        ? reader.savedLinkage(entry, field)
        : reader.linkage(entry, field),
  };
  return store;
}

/** `null` marks a service that is not a store. */
const storesByInstance = new WeakMap<object, Store | null>();
const storesByApp = new WeakMap<App, Store[]>();

function openStore(app: App, fullName: string, instance: object, prefix: string): Store | null {
  let store = storesByInstance.get(instance);
  if (store === undefined) {
    const reader = eras.find((era) => era.fits(instance))?.open(instance, app);
    const name = fullName.startsWith('store:') ? 'store' : fullName.slice('service:'.length);
    store = reader ? completeStore(app, instance, prefix + name, reader) : null;
    storesByInstance.set(instance, store);
  }
  return store;
}

function storesIn(app: App, prefix = ''): Store[] {
  return app.container
    .instances(/^(store|service):/)
    .flatMap(([name, instance]) => openStore(app, name, instance, prefix) ?? []);
}

/** Returns the stores that the app and its engines have created, with `store` first. It never creates one. */
export function readStores(app: App): Store[] {
  let stores = storesByApp.get(app);
  if (!stores) {
    // The app comes first, so a store that it shares with an engine keeps its plain name.
    const found = [
      ...storesIn(app),
      ...startedEngines(app).flatMap(({ name, engineApp }) => storesIn(engineApp, `${name} > `)),
    ];
    stores = [...new Set(found)].sort((a, b) => Number(b.name === 'store') - Number(a.name === 'store'));
    // Every preview calls this, so the result is cached until the next microtask.
    storesByApp.set(app, stores);
    queueMicrotask(() => storesByApp.delete(app));
  }
  return stores;
}

/**
 * Returns a function that lists the models in the app's source, evaluated or not. Creating it walks every module, so
 * reuse it.
 */
export function declaredModels(app: App): () => string[] {
  const definitions = readResolver(app).list('model');
  return () =>
    definitions
      .filter((definition) => {
        // `app/models` may also hold plain classes, which can be told from models only after they are evaluated.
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
  const dasherized = new Set(indexed.map(dasherize));
  return [...new Set([...indexed, ...declared.filter((type) => !dasherized.has(type))])].sort();
}

/**
 * Returns a function that lists a store's models alphabetically, even those with no records. It caches, so a feed
 * should reuse it.
 */
export function createModelLister(app: App): (store: Store | undefined) => string[] {
  const declaredByApp = new WeakMap<App, () => string[]>();
  return (store) => {
    const storeApp = store?.ownerApp ?? app;
    const declared = declaredByApp.get(storeApp) ?? declaredModels(storeApp);
    declaredByApp.set(storeApp, declared);
    return modelTypes(store, declared());
  };
}
