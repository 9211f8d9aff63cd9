import { isAddedByUs } from '../patch.ts';
import {
  prototypeChain,
  constructorOf,
  isObject,
  ownDescriptor,
  ownKeysOf,
  dataProperty,
} from '../reflect.ts';
import { frameworkNameOf, isContainerSubclass, isFrameworkKey } from './framework.ts';
import { layersOf } from './mixins.ts';
import type { Names } from './names.ts';
import { isEmberKey } from './shapes.ts';

export type Key = string | symbol;

/** Keys that come from one place. `holders` has, for a class that was never applied, each key's hash. */
export interface Group {
  title: string;
  folded: boolean;
  keys: Key[];
  holders: Map<Key, object>;
}

const builtIns = new Set<unknown>(
  [Object, Function, Array, Map, Set, WeakMap, WeakSet, Date, Promise, Error, RegExp].map(
    (each) => each.prototype,
  ),
);

class Groups {
  readonly #seen = new Set<Key>(['constructor']);
  readonly #groups = new Map<string, Group>();

  /** A key that a nearer link has given is left out, as it is overridden. */
  add(title: string, folded: boolean, key: Key, holder?: object): void {
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const group = this.#groups.get(title) ?? { title, folded, keys: [], holders: new Map<Key, object>() };
    this.#groups.set(title, group);
    group.keys.push(key);
    if (holder) group.holders.set(key, holder);
  }

  list(): Group[] {
    const rank = ({ title, folded }: Group): number => (title === 'Framework' ? 2 : Number(folded));
    return [...this.#groups.values()].toSorted((a, b) => rank(a) - rank(b));
  }
}

function addPrototypes(groups: Groups, prototypes: object[], names: Names, unapplied: boolean): void {
  let inFramework = false;
  for (const prototype of prototypes.filter((link) => !builtIns.has(link))) {
    const factory = constructorOf(prototype);
    // Development builds put a class with only `init` under services and controllers.
    inFramework ||=
      frameworkNameOf(prototype) !== undefined || dataProperty(factory, 'name') === 'DebugFrameworkObject';
    const isFramework = inFramework || isContainerSubclass(prototype);
    const layers = isObject(factory) && !isFramework ? layersOf(factory) : [];
    const mixins = [...new Set(layers.flatMap((layer) => layer.mixin ?? []))];
    const titleOf = (mixin: object | undefined): string => {
      if (mixin)
        return `Mixin ${names.ofClass(mixin) ?? (mixins.length > 1 ? mixins.indexOf(mixin) + 1 : '')}`.trim();
      return `Class ${(isObject(factory) && names.ofClass(factory)) || ''}`.trim();
    };
    const keys = [
      ...ownKeysOf(prototype),
      ...(unapplied ? layers.flatMap((each) => ownKeysOf(each.properties)) : []),
    ];
    for (const key of keys) {
      const layer = layers.find(({ properties }) => ownDescriptor(properties, key));
      const holder = unapplied ? (ownDescriptor(prototype, key) ? prototype : layer?.properties) : undefined;
      if (isFramework || isFrameworkKey(key)) groups.add('Framework', true, key, holder);
      else groups.add(titleOf(layer?.mixin), false, key, holder);
    }
  }
}

/** An object's keys by where they come from: own, class, mixin, and last the framework. */
export function groupsOf(object: object, names: Names): Group[] {
  const groups = new Groups();
  const prototypes = prototypeChain(object).slice(1);
  const base = prototypes.find(frameworkNameOf);
  for (const key of ownKeysOf(object)) {
    if (isAddedByUs(object, key)) continue;
    const isPrivate = base !== undefined && typeof key === 'string' && key.startsWith('_');
    if (base ? isFrameworkKey(key) : isEmberKey(String(key))) groups.add('Framework', true, key);
    else groups.add(isPrivate ? 'Own, private' : 'Own', isPrivate, key);
  }
  addPrototypes(groups, prototypes, names, false);
  return groups.list();
}

/** The same for a class, whose mixins Ember applies only when it makes the first instance. */
export function classGroupsOf(factory: object, names: Names): Group[] {
  const groups = new Groups();
  const prototype = dataProperty(factory, 'prototype');
  if (isObject(prototype)) addPrototypes(groups, prototypeChain(prototype), names, true);
  return groups.list();
}
