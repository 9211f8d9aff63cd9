import { isAddedByUs } from '../patch.ts';
import {
  prototypeChain,
  constructorOf,
  isObject,
  isWatchPlaceholder,
  ownDescriptor,
  ownKeysOf,
  dataProperty,
} from '../reflect.ts';
import { frameworkNameOf, isContainerSubclass, isFrameworkKey } from './framework.ts';
import { propertyHashesOf } from './mixins.ts';
import type { NameReader } from './names.ts';
import { isEmberKey } from './shapes.ts';

export type Key = string | symbol;

/** The keys of an object that have one origin: the object itself, a class, a mixin or the framework. */
export interface KeyGroup {
  title: string;
  folded: boolean;
  keys: Key[];
  /** For a class whose mixins are not applied yet, the prototype or `.extend()` hash that defines each key. */
  holders: Map<Key, object>;
}

const builtInPrototypes = new Set<unknown>(
  [Object, Function, Array, Map, Set, WeakMap, WeakSet, Date, Promise, Error, RegExp].map(
    (each) => each.prototype,
  ),
);

class KeyGroupsBuilder {
  readonly #seen = new Set<Key>(['constructor']);
  readonly #groups = new Map<string, KeyGroup>();

  /** Ignores a key that was added before, because the earlier definition overrides this one. */
  add(title: string, folded: boolean, key: Key, holder?: object): void {
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const group = this.#groups.get(title) ?? { title, folded, keys: [], holders: new Map<Key, object>() };
    this.#groups.set(title, group);
    group.keys.push(key);
    if (holder) group.holders.set(key, holder);
  }

  list(): KeyGroup[] {
    const rank = ({ title, folded }: KeyGroup): number => (title === 'Framework' ? 2 : Number(folded));
    return [...this.#groups.values()].toSorted((a, b) => rank(a) - rank(b));
  }
}

function addPrototypes(
  groups: KeyGroupsBuilder,
  prototypes: object[],
  names: NameReader,
  includeUnappliedMixins: boolean,
): void {
  let inFramework = false;
  for (const prototype of prototypes.filter((each) => !builtInPrototypes.has(each))) {
    const factory = constructorOf(prototype);
    // In development builds, services and controllers extend an extra class of Ember's that has only `init`.
    inFramework ||=
      frameworkNameOf(prototype) !== undefined || dataProperty(factory, 'name') === 'DebugFrameworkObject';
    const isFramework = inFramework || isContainerSubclass(prototype);
    const hashes = isObject(factory) && !isFramework ? propertyHashesOf(factory) : [];
    const mixins = [...new Set(hashes.flatMap((hash) => hash.mixin ?? []))];
    const titleOf = (mixin: object | undefined): string => {
      if (mixin)
        return `Mixin ${names.ofClass(mixin) ?? (mixins.length > 1 ? mixins.indexOf(mixin) + 1 : '')}`.trim();
      return `Class ${(isObject(factory) && names.ofClass(factory)) || ''}`.trim();
    };
    const keys = [
      ...ownKeysOf(prototype),
      ...(includeUnappliedMixins ? hashes.flatMap((each) => ownKeysOf(each.properties)) : []),
    ];
    for (const key of keys) {
      const hash = hashes.find(({ properties }) => ownDescriptor(properties, key));
      const definer = ownDescriptor(prototype, key) ? prototype : hash?.properties;
      const holder = includeUnappliedMixins ? definer : undefined;
      if (isFramework || isFrameworkKey(key)) groups.add('Framework', true, key, holder);
      else groups.add(titleOf(hash?.mixin), false, key, holder);
    }
  }
}

/** Groups an object's keys by origin, in this order: own, class, mixin, framework. */
export function keyGroupsOf(object: object, names: NameReader): KeyGroup[] {
  const groups = new KeyGroupsBuilder();
  const prototypes = prototypeChain(object).slice(1);
  const frameworkPrototype = prototypes.find(frameworkNameOf);
  for (const key of ownKeysOf(object)) {
    if (isAddedByUs(object, key) || isWatchPlaceholder(object, key)) continue;
    const isPrivate = frameworkPrototype !== undefined && typeof key === 'string' && key.startsWith('_');
    if (frameworkPrototype ? isFrameworkKey(key) : isEmberKey(String(key)))
      groups.add('Framework', true, key);
    else groups.add(isPrivate ? 'Own, private' : 'Own', isPrivate, key);
  }
  addPrototypes(groups, prototypes, names, false);
  return groups.list();
}

/** Groups the keys of a class. Ember applies its mixins only for the first instance, so they are read directly. */
export function classKeyGroupsOf(factory: object, names: NameReader): KeyGroup[] {
  const groups = new KeyGroupsBuilder();
  const prototype = dataProperty(factory, 'prototype');
  if (isObject(prototype)) addPrototypes(groups, prototypeChain(prototype), names, true);
  return groups.list();
}
