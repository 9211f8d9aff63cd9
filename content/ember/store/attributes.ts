// Reads an attribute in two ways: as the store holds it, and as the app would get it from the record.
import type { App } from '../app.ts';
import { dataProperty, descriptorOf, ownDescriptor } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { changedValue, latestValue, valueIn } from './layers.ts';
import { anyValueIn } from './nested-value.ts';
import type { Entry, Field, Reading } from './reader.ts';
import { readSchemaField, recordPlace } from './schema-values.ts';
import type { AttributeReader, Store } from './store-interface.ts';

/** A class field in a subclass hides the attribute's accessor. */
function shadowingValue(record: object, name: string): PeekResult {
  const own = ownDescriptor(record, name);
  const isShadowing = own && 'value' in own && descriptorOf(Reflect.getPrototypeOf(record) ?? {}, name)?.get;
  return isShadowing ? { value: own.value as unknown } : undefined;
}

export function createAttributeReader(app: App, getStore: () => Store): AttributeReader {
  function defaultValue(entry: Entry, field: Field): PeekResult {
    const value = field.options && dataProperty(field.options, 'defaultValue');
    if (typeof value !== 'function') return { value };
    const store = getStore();
    const record = store.instance(entry);
    return record && !store.schema(store.typeOf(entry))
      ? app.objects.peek(record, field.name)
      : valueIn(store.layers(entry).defaults, field.key);
  }

  function attribute(entry: Entry, field: Field, layers = getStore().layers(entry)): PeekResult {
    if (!field.fragment) return latestValue(layers, field.key) ?? defaultValue(entry, field);
    const reading = getStore().fragments?.read(entry, field);
    return reading && { value: anyValueIn(reading) };
  }

  function readAttribute(entry: Entry, field: Field, copy?: object): Reading {
    const store = getStore();
    const isSchemaField = field.definition && store.schema(store.typeOf(entry));
    const isCustom = store.hasCustomData?.(entry) ?? false;
    if (field.definition && isSchemaField && !isCustom)
      return readSchemaField(recordPlace(app, store, entry, copy), field.definition);
    const record = isSchemaField ? undefined : store.instance(entry);
    const shadowing = record && shadowingValue(record, field.name);
    if (shadowing) return shadowing;
    if (!isCustom && !field.isOverridden && !store.isUnread?.(entry, field))
      return field.fragment ? store.fragments?.read(entry, field) : attribute(entry, field);
    const stored = latestValue(store.layers(entry), field.key);
    return (record && app.objects.peek(record, field.name)) ?? (stored && { raw: stored.value });
  }

  function previousValue(entry: Entry, field: Field): PeekResult {
    const store = getStore();
    const layers = store.layers(entry);
    const changed = changedValue(layers, field.key);
    const saved = valueIn(layers.saved, field.key) ?? { value: undefined };
    const previous = field.fragment
      ? store.fragments?.previousValue(entry, field)
      : changed && changed.value !== saved.value
        ? saved
        : undefined;
    return previous && !store.states(entry).includes('new') ? previous : undefined;
  }

  return { attribute, readAttribute, previousValue };
}
