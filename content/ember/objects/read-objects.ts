import type { App } from '../app.ts';
import {
  prototypeChain,
  constructorOf,
  prototypesDefining,
  isObject,
  ownDescriptor,
  dataProperty,
  stringProperty,
} from '../reflect.ts';
import type { PeekResult, Property, Section, Watchable } from '../subject.ts';
import { watchableProperty } from '../watch/property.ts';
import { type DerivedProperty, createDependencyReader } from './dependencies.ts';
import { classKeyGroupsOf, type KeyGroup, keyGroupsOf, type Key } from './key-groups.ts';
import { createMetaReader } from './meta.ts';
import { propertyHashesOf } from './mixins.ts';
import { createNameReader } from './names.ts';
import type { ObjectModel } from './object-model.ts';
import { createPropertyReader, type PropertyInfo } from './property-reader.ts';
import { hidesValues } from './proxies.ts';

type Accessor = (this: object, key: string, value?: unknown) => unknown;

function sectionFrom(group: KeyGroup, propertyOf: (key: Key) => Property): Section {
  const { title, folded, keys } = group;
  return { title, folded, scope: 'object', size: keys.length, at: (index) => propertyOf(keys[index] as Key) };
}

/** In a hash given to `.extend()`, a computed property is a descriptor or, from 3.10, a decorator. */
function isUnappliedDescriptor(value: unknown, key: Key): boolean {
  // A decorator takes five parameters. A method that takes as many is named after its key.
  if (typeof value === 'function')
    return (
      isObject(dataProperty(value, 'readOnly')) || (value.length >= 5 && dataProperty(value, 'name') !== key)
    );
  return dataProperty(value, 'isDescriptor') === true || typeof dataProperty(value, 'func') === 'function';
}

export function readObjects(application: object, app: () => App): ObjectModel {
  const metaReader = createMetaReader(application);
  const properties = createPropertyReader(application, metaReader, () => app().container);
  const dependencies = createDependencyReader(metaReader, properties, app);
  const names = createNameReader(app);

  /** The `get` and `set` of Ember's base class work on any object. They treat dots as paths, so such keys are excluded. */
  function emberAccessor(name: 'get' | 'set', key: Key): Accessor | undefined {
    if (typeof key !== 'string' || key === '' || key.includes('.')) return undefined;
    const basePrototype = prototypesDefining(application, name).at(-1);
    return dataProperty(basePrototype, name) as Accessor | undefined;
  }

  function get(object: object, key: Key): unknown {
    if (properties.find(object, key)?.kind === 'getter') {
      return app().run(() => dependencies.trace(object, String(key), () => Reflect.get(object, key)));
    }
    const emberGet = emberAccessor('get', key);
    return app().run(() => (emberGet ? emberGet.call(object, key as string) : Reflect.get(object, key)));
  }

  function set(object: object, key: Key, value: unknown): void {
    const emberSet = emberAccessor('set', key);
    app().run(() => {
      if (emberSet) emberSet.call(object, key as string, value);
      else if (!Reflect.set(object, key, value)) throw new Error(`${String(key)} cannot be set.`);
    });
  }

  function watchableOf(object: object, key: Key, { kind, readOnly }: PropertyInfo): Watchable | undefined {
    // Up to Ember 3.28 the app can overwrite a computed property that has no setter.
    if ((readOnly && kind !== 'computed') || hidesValues(object)) return undefined;
    const peek = (): PeekResult => {
      const info = properties.find(object, key);
      return info ? info.peek() : { value: undefined };
    };
    return {
      ...watchableProperty(app(), object, key, peek),
      isDerived: kind === 'computed' || kind === 'getter',
    };
  }

  function propertyOf(object: object, key: Key): DerivedProperty {
    const info = properties.find(object, key);
    return {
      name: String(key),
      kind: info?.kind ?? 'stored',
      peek: () => (info ? info.peek() : { value: undefined }),
      evaluate: info?.evaluable ? () => get(object, key) : undefined,
      write: info?.readOnly ? undefined : (value) => set(object, key, value),
      readOnly: info?.readOnly,
      watchable: info && watchableOf(object, key, info),
      holder: info?.kind === 'getter' ? object : undefined,
      dependencies:
        info?.evaluable && typeof key === 'string' ? () => dependencies.of(object, key) : undefined,
    };
  }

  function classPropertyOf(holder: object, key: Key): Property {
    const value: unknown = ownDescriptor(holder, key)?.value;
    const isLazy = isUnappliedDescriptor(value, key);
    const info = isLazy ? undefined : properties.find(holder, key);
    return {
      name: String(key),
      kind: info?.kind ?? (stringProperty(value, 'type') === 'service' ? 'service' : 'computed'),
      peek: () => (info && !info.evaluable ? info.peek() : undefined),
    };
  }

  return {
    peek: (object, key) => properties.peek(object, key),
    get,
    set,
    undeclaredReads: dependencies.undeclaredReads,
    injectedBy: (object, key) => properties.find(object, key)?.injects,
    sections: (object) =>
      keyGroupsOf(object, names).map((group) => sectionFrom(group, (key) => propertyOf(object, key))),
    classSections: (factory) =>
      classKeyGroupsOf(factory, names).map((group) =>
        sectionFrom(group, (key) => classPropertyOf(group.holders.get(key) ?? {}, key)),
      ),
    nameOf: (object) => names.ofObject(object),
    classNameOf: (factory) => names.ofClass(factory) ?? (stringProperty(factory, 'name') || 'anonymous'),
    peekClass(factory, key) {
      const ownPrototype = dataProperty(factory, 'prototype');
      for (const prototype of isObject(ownPrototype) ? prototypeChain(ownPrototype) : []) {
        const owner = constructorOf(prototype);
        const hashes = isObject(owner) ? propertyHashesOf(owner).map((hash) => hash.properties) : [];
        const holder = [...hashes, prototype].find((each) => ownDescriptor(each, key));
        if (holder) return classPropertyOf(holder, key).peek();
      }
      return { value: undefined };
    },
  };
}
