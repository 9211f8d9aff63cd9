import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import {
  prototypeChain,
  constructorOf,
  descriptorOf,
  isObject,
  ownDescriptor,
  dataProperty,
} from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import type { Property } from '../subject.ts';
import type { Metas } from './meta.ts';
import { findTagStore, pathsReadBy, seeTrackedReads } from './reads.ts';
import type { Slots } from './slots.ts';

export interface Dependencies {
  /** A computed property's dependent keys, or what a getter reads. */
  on: string[];
  /** What a computed property reads besides. */
  undeclared: string[];
}

/** A property of an ordinary object. Ask only once the user can see its value. */
export interface DerivedProperty extends Property {
  dependencies?(): Dependencies | undefined;
}

export interface UndeclaredRead {
  owner: string;
  object: WeakRef<object>;
  name: string;
  declared: string[];
  undeclared: string[];
}

export interface DependencyReader {
  /** Runs a getter, and notes the tracked state that it reads. */
  trace(object: object, key: string, evaluate: () => unknown): unknown;
  of(object: object, key: string): Dependencies | undefined;
  /** One for each computed property in which `of` has found any. */
  readonly undeclaredReads: Map<string, UndeclaredRead>;
}

const mostUndeclared = 200;
/** Up to Ember 2 a controller's `model` and `content` are one. */
const rootOf = (path: string): string => (path.split('.')[0] ?? '').replace(/^content$/, 'model');

export function readDependencies(metas: Metas, slots: Slots, app: () => App): DependencyReader {
  const traces = new WeakMap<object, Map<string, string[]>>();
  const undeclaredReads = new Map<string, UndeclaredRead>();

  /** Ember's own classes, such as its links, read constants that they do not declare. */
  function isOwnClass(prototype: object): boolean {
    const factory = constructorOf(prototype);
    return isObject(factory) && readResolver(app()).definitionOf(factory)?.origin === 'resolver';
  }

  function computedAt(object: object, key: string): { keys: string[]; getter: unknown } | undefined {
    const link = prototypeChain(object).find((each) => ownDescriptor(each, key));
    const descriptor = link && slots.find(object, key)?.kind === 'computed' && metas.descriptor(link, key);
    if (!descriptor) return undefined;
    const keys = descriptor.altKey ?? dataProperty(descriptor, '_dependentKeys');
    const isCached =
      dataProperty(descriptor, '_volatile') !== true && dataProperty(descriptor, '_cacheable') !== false;
    return {
      keys: [keys].flat().filter((each) => typeof each === 'string'),
      getter: isCached && isOwnClass(link) ? (descriptor._getter ?? descriptor.func) : undefined,
    };
  }

  /** The object's own keys whose change reaches any of these, through other computed properties too. */
  function rootsBehind(object: object, paths: string[]): Set<string> {
    const roots = new Set(paths.map(rootOf));
    for (const root of roots) for (const key of computedAt(object, root)?.keys ?? []) roots.add(rootOf(key));
    return roots;
  }

  /** Services, methods, private fields and keys that the object does not have are not state. */
  function isState(object: object, key: string): boolean {
    const slot = /^(_|id$|args$)/.test(key) ? undefined : slots.find(object, key);
    if (!slot || !['stored', 'tracked', 'computed'].includes(slot.kind)) return false;
    const value = catchFault(() => slot.peek()?.value);
    const singletons = isObject(value) ? app().container.instances() : [];
    return (
      typeof value !== 'function' &&
      value !== app().container.raw &&
      !singletons.some(([, each]) => each === value)
    );
  }

  function undeclaredIn(object: object, key: string, keys: string[], getter: unknown): string[] {
    // One with no keys at all is meant to run once.
    if (keys.length === 0) return [];
    const covered = rootsBehind(object, keys).add(key);
    const isCovered = (root: string): boolean => {
      const through = computedAt(object, root)?.keys ?? [];
      // An array controller's `@each` covers its `length`.
      const isOfItems =
        /^(length|model|firstObject|lastObject)$/.test(root) &&
        (covered.has('@each') || covered.has('[]') || covered.has('model'));
      return (
        covered.has(root) ||
        isOfItems ||
        (through.length > 0 && through.every((each) => covered.has(rootOf(each))))
      );
    };
    return pathsReadBy(getter).filter((path) => !isCovered(rootOf(path)) && isState(object, rootOf(path)));
  }

  function ofGetter(object: object, key: string): Dependencies {
    const written = pathsReadBy(descriptorOf(object, key)?.get).map((path) => path.replace(/^args\./, '@'));
    const traced = traces.get(object)?.get(key) ?? [];
    const isWritten = (name: string): boolean => written.some((path) => `${path}.`.startsWith(`${name}.`));
    return { on: [...written, ...traced.filter((name) => !isWritten(name))], undeclared: [] };
  }

  return {
    undeclaredReads,
    trace(object, key, evaluate) {
      const reads: [object, string][] = [];
      const value = seeTrackedReads(findTagStore(app().application), evaluate, (...read) => reads.push(read));
      const names = reads.map(([owner, name]) =>
        owner === object
          ? name
          : `${catchFault(() =>
              app()
                .objects.nameOf(owner)
                .replace(/^service:/, ''),
            )}.${name}`,
      );
      const own = [...new Set(names)].filter((name) => name !== key && !name.endsWith('.[]'));
      traces.set(object, (traces.get(object) ?? new Map<string, string[]>()).set(key, own));
      return value;
    },
    of(object, key) {
      if (slots.find(object, key)?.kind === 'getter') return ofGetter(object, key);
      const { keys, getter } = computedAt(object, key) ?? {};
      if (!keys) return undefined;
      const undeclared = undeclaredIn(object, key, keys, getter);
      if (undeclared.length > 0 && undeclaredReads.size < mostUndeclared) {
        const owner = app().objects.nameOf(object);
        undeclaredReads.set(`${owner} ${key}`, {
          owner,
          object: new WeakRef(object),
          name: key,
          declared: keys,
          undeclared,
        });
      }
      return { on: keys, undeclared };
    },
  };
}
