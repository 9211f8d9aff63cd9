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
import type { Property, Section } from '../subject.ts';
import { type DerivedProperty, readDependencies } from './dependencies.ts';
import { classGroupsOf, type Group, groupsOf, type Key } from './groups.ts';
import { readMetas } from './meta.ts';
import { layersOf } from './mixins.ts';
import { readNames } from './names.ts';
import type { ObjectModel } from './object-model.ts';
import { readSlots } from './slots.ts';

type Accessor = (this: object, key: string, value?: unknown) => unknown;

function sectionFrom(group: Group, propertyOf: (key: Key) => Property): Section {
  const { title, folded, keys } = group;
  return { title, folded, scope: 'object', size: keys.length, at: (index) => propertyOf(keys[index] as Key) };
}

/** In a hash given to `.extend()`, a computed property is a descriptor or, from 3.10, a decorator. */
function isUnappliedDescriptor(value: unknown): boolean {
  if (typeof value === 'function') return isObject(dataProperty(value, 'readOnly')) || value.length >= 5;
  return dataProperty(value, 'isDescriptor') === true || typeof dataProperty(value, 'func') === 'function';
}

export function readObjects(application: object, app: () => App): ObjectModel {
  const metas = readMetas(application);
  const slots = readSlots(metas, () => app().container);
  const dependencies = readDependencies(metas, slots, app);
  const names = readNames(app);

  /** Ember's `get` and `set`, borrowed from its base class, work on any object. They read dots as paths. */
  function borrow(name: 'get' | 'set', key: Key): Accessor | undefined {
    if (typeof key !== 'string' || key === '' || key.includes('.')) return undefined;
    const definer = prototypesDefining(application, name).at(-1);
    return dataProperty(definer, name) as Accessor | undefined;
  }

  function get(object: object, key: Key): unknown {
    if (slots.find(object, key)?.kind === 'getter') {
      return app().run(() => dependencies.trace(object, String(key), () => Reflect.get(object, key)));
    }
    const emberGet = borrow('get', key);
    return app().run(() => (emberGet ? emberGet.call(object, key as string) : Reflect.get(object, key)));
  }

  function set(object: object, key: Key, value: unknown): void {
    const emberSet = borrow('set', key);
    app().run(() => {
      if (emberSet) emberSet.call(object, key as string, value);
      else if (!Reflect.set(object, key, value)) throw new Error(`${String(key)} cannot be set.`);
    });
  }

  function propertyOf(object: object, key: Key): DerivedProperty {
    const slot = slots.find(object, key);
    return {
      name: String(key),
      kind: slot?.kind ?? 'stored',
      peek: () => (slot ? slot.peek() : { value: undefined }),
      evaluate: slot?.evaluable ? () => get(object, key) : undefined,
      write: slot?.readOnly ? undefined : (value) => set(object, key, value),
      readOnly: slot?.readOnly,
      dependencies:
        slot?.evaluable && typeof key === 'string' ? () => dependencies.of(object, key) : undefined,
    };
  }

  function classPropertyOf(holder: object, key: Key): Property {
    const value: unknown = ownDescriptor(holder, key)?.value;
    const isLazy = isUnappliedDescriptor(value);
    const slot = isLazy ? undefined : slots.find(holder, key);
    return {
      name: String(key),
      kind: slot?.kind ?? (stringProperty(value, 'type') === 'service' ? 'service' : 'computed'),
      peek: () => (slot && !slot.evaluable ? slot.peek() : undefined),
    };
  }

  return {
    peek: (object, key) => slots.peek(object, key),
    get,
    set,
    undeclaredReads: dependencies.undeclaredReads,
    injectedBy: (object, key) => slots.find(object, key)?.injects,
    sections: (object) =>
      groupsOf(object, names).map((group) => sectionFrom(group, (key) => propertyOf(object, key))),
    classSections: (factory) =>
      classGroupsOf(factory, names).map((group) =>
        sectionFrom(group, (key) => classPropertyOf(group.holders.get(key) ?? {}, key)),
      ),
    nameOf: (object) => names.ofObject(object),
    classNameOf: (factory) => names.ofClass(factory) ?? (stringProperty(factory, 'name') || 'anonymous'),
    peekClass(factory, key) {
      const prototype = dataProperty(factory, 'prototype');
      for (const link of isObject(prototype) ? prototypeChain(prototype) : []) {
        const owner = constructorOf(link);
        const hashes = isObject(owner) ? layersOf(owner).map((layer) => layer.properties) : [];
        const holder = [...hashes, link].find((each) => ownDescriptor(each, key));
        if (holder) return classPropertyOf(holder, key).peek();
      }
      return { value: undefined };
    },
  };
}
