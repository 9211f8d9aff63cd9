// Ember Data 0.13 and 0.14 keep the server's JSON until a record reads it. This restates how their serializers read
// it, because asking them could run the app's code.
import type { App } from '../app.ts';
import {
  constructorOf,
  dataProperty,
  firstArrayProperty,
  hasMethod,
  isObject,
  objectProperty,
  ownDescriptor,
  prototypeChain,
  prototypesDefining,
  stringProperty,
} from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import type { Field } from './reader.ts';

/** Reads the JSON of one model. */
export interface JsonReader {
  /** Returns nothing if the app's own code chooses the key. */
  keyOf(field: Field): string | undefined;
  /** Returns what the record will hold, or nothing if only the app's code can tell. A relationship gives its ids. */
  read(json: unknown, field: Field): PeekResult;
}

/** The keys are checked first, because the `get` of an `Ember.Map` would mark an unknown object with an id. */
function valueInMap(map: unknown, key: unknown): unknown {
  const hasKey = firstArrayProperty(dataProperty(map, 'keys'), 'list').includes(key);
  return hasKey ? (map as { get(key: unknown): unknown }).get(key) : undefined;
}

/** A serializer's tables have a model's global name as their key until they are first used, and then its class. */
function settingsFor(app: App, table: unknown, modelClass: object): unknown {
  return valueInMap(table, modelClass) ?? valueInMap(table, app.objects.classNameOf(modelClass));
}

/** Returns the adapter that `registerAdapter` gave this model, once the store has asked for any adapter. */
export function registeredAdapter(store: object, modelClass: unknown): object | undefined {
  const adapter = valueInMap(dataProperty(store, '_adaptersMap'), modelClass);
  return isObject(adapter) ? adapter : undefined;
}

/** Returns the store's own adapter, if it has created that. */
export function storeAdapter(app: App, store: object): object | undefined {
  const adapter = app.objects.peek(store, '_adapter')?.value;
  return isObject(adapter) ? adapter : undefined;
}

function parseDate(value: unknown, app: App): unknown {
  if (typeof value === 'number') return new Date(value);
  if (typeof value !== 'string') return value === undefined ? value : null;
  // Ember Data's parser takes a time with no zone as UTC, unlike the browser's.
  const parser = objectProperty(app.global, 'Date');
  return new Date(hasMethod(parser, 'parse') ? (parser as DateConstructor).parse(value) : value);
}

const transforms = new Map<unknown, (value: unknown, app: App) => unknown>([
  [
    'string',
    (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : (value ?? null)),
  ],
  ['number', (value) => (value == null || value === '' ? null : Number(value))],
  [
    'boolean',
    (value) => (typeof value === 'string' ? /^(true|t|1)$/i.test(value) : value === true || value === 1),
  ],
  ['date', parseDate],
]);

const keyHooks = { attribute: 'keyForAttributeName', belongsTo: 'keyForBelongsTo', hasMany: 'keyForHasMany' };
const extractHooks = {
  attribute: 'extractAttribute',
  belongsTo: 'extractBelongsTo',
  hasMany: 'extractHasMany',
};

function createJsonReader(app: App, adapter: object, serializer: object, modelClass: object): JsonReader {
  const builtIn = (name: string): unknown => dataProperty(window, 'DS', name, 'prototype');
  const builtIns = ['Serializer', 'JSONSerializer', 'RESTSerializer', 'FixtureSerializer'].map(builtIn);
  const isOverridden = (hook: string): boolean =>
    prototypesDefining(serializer, hook).some((prototype) => !builtIns.includes(prototype));
  const isRest = prototypeChain(serializer).includes(builtIn('RESTSerializer') as object);
  const customTypes = prototypeChain(adapter).flatMap((prototype) =>
    Object.keys(objectProperty(constructorOf(prototype), '_registeredTransforms') ?? {}),
  );
  const hasOwnReading =
    prototypesDefining(adapter, 'materialize').length > 1 ||
    ['materialize', 'materializeAttributes', 'materializeAttribute', 'deserializeValue'].some(isOverridden);

  function singularOf(plural: string): string {
    const plurals = valueInMap(dataProperty(serializer, 'configurations'), 'plurals');
    const irregular = isObject(plurals)
      ? Object.keys(plurals).find((key) => ownDescriptor(plurals, key)?.value === plural)
      : undefined;
    return irregular ?? plural.replace(/s$/, '');
  }

  function findKey({ name, kind }: Field): string | undefined {
    const mapping = dataProperty(settingsFor(app, dataProperty(serializer, 'mappings'), modelClass), name);
    const mapped = stringProperty(mapping, 'key');
    if (mapped) return mapped;
    if (isOverridden(keyHooks.attribute) || isOverridden(keyHooks[kind])) return undefined;
    if (!isRest) return name;
    // Ember 1.0 and later versions differ in how they split a name after a digit.
    const key = (objectProperty(app.global, 'String') as { decamelize(name: string): string }).decamelize(
      name,
    );
    if (kind === 'attribute' || dataProperty(mapping, 'embedded')) return key;
    return kind === 'belongsTo' ? `${key}_id` : `${singularOf(key)}_ids`;
  }

  /** This is called for each field of each record, so what depends only on the field is worked out once. */
  const readings = new Map<string, { key: string | undefined; isKnown: boolean }>();
  function readingOf(field: Field): { key: string | undefined; isKnown: boolean } {
    let reading = readings.get(field.name);
    if (!reading) {
      const hasOwnTransform = field.kind === 'attribute' && customTypes.includes(field.type ?? '');
      reading = {
        key: findKey(field),
        isKnown: !hasOwnReading && !hasOwnTransform && !isOverridden(extractHooks[field.kind]),
      };
      readings.set(field.name, reading);
    }
    return reading;
  }

  // The fixture serializer applies no transforms.
  const isFixture = prototypeChain(serializer).includes(builtIn('FixtureSerializer') as object);
  return {
    keyOf: (field) => readingOf(field).key,
    read(json, field) {
      const { key, isKnown } = readingOf(field);
      if (key === undefined || !isKnown) return undefined;
      const value = dataProperty(json, key);
      if (field.kind === 'belongsTo' && value && dataProperty(field.options, 'polymorphic'))
        return { value: { id: value, type: dataProperty(json, `${key.replace(/_id$/, '')}_type`) } };
      if (field.kind !== 'attribute' || isFixture) return { value };
      const transform = transforms.get(field.type);
      // Turning an object into a string or a number could call its `toString`.
      const isSafe = !isObject(value) || field.type === 'date' || field.type === 'boolean';
      return transform && isSafe ? { value: transform(value, app) } : undefined;
    },
  };
}

function serializerOf(app: App, store: object, modelClass: object): [adapter?: object, serializer?: object] {
  const adapter = registeredAdapter(store, modelClass) ?? storeAdapter(app, store);
  return [adapter, objectProperty(adapter, 'serializer')];
}

export function primaryKeyOf(app: App, store: object, modelClass: object): string {
  const [, serializer] = serializerOf(app, store, modelClass);
  const configuration =
    settingsFor(app, dataProperty(serializer, 'configurations'), modelClass) ??
    dataProperty(serializer, 'globalConfigurations');
  return stringProperty(configuration, 'primaryKey') ?? 'id';
}

const readers = new WeakMap<object, WeakMap<object, JsonReader>>();

/** Returns nothing until the store has created the model's adapter. */
export function jsonReaderOf(app: App, store: object, modelClass: object): JsonReader | undefined {
  const byClass = readers.get(store) ?? new WeakMap<object, JsonReader>();
  readers.set(store, byClass);
  let reader = byClass.get(modelClass);
  if (!reader) {
    const [adapter, serializer] = serializerOf(app, store, modelClass);
    if (!adapter || !serializer) return undefined;
    reader = createJsonReader(app, adapter, serializer, modelClass);
    byClass.set(modelClass, reader);
  }
  return reader;
}
