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
import type { MetaReader } from './meta.ts';
import type { UndeclaredRead } from './object-model.ts';
import { pathsReadBy } from '../source/property-reads.ts';
import { findTagStore, observeTrackedReads } from './tracked-reads.ts';
import type { PropertyReader } from './property-reader.ts';

export interface Dependencies {
  /** A computed property's dependent keys, or the paths that a getter reads. */
  paths: string[];
  /** The paths that a computed property reads without declaring them. */
  undeclared: string[];
}

export interface DerivedProperty extends Property {
  /** For a getter, the object that has it. */
  holder?: object;
  /** Call this only when the property's value is shown, because it also records undeclared reads for Problems. */
  dependencies?(): Dependencies | undefined;
}

export interface DependencyReader {
  /** Runs a getter, and records the tracked state that it reads. */
  trace(object: object, key: string, evaluate: () => unknown): unknown;
  of(object: object, key: string): Dependencies | undefined;
  /** Has an entry for each computed property in which `of` has found an undeclared read. */
  readonly undeclaredReads: Map<string, UndeclaredRead>;
}

const maxUndeclaredReads = 200;

/** Returns a path's first key. Up to Ember 2 a controller's `content` is the same as its `model`. */
const firstKeyOf = (path: string): string => (path.split('.')[0] ?? '').replace(/^content$/, 'model');

export function createDependencyReader(
  metaReader: MetaReader,
  properties: PropertyReader,
  app: () => App,
): DependencyReader {
  const traces = new WeakMap<object, Map<string, string[]>>();
  const undeclaredReads = new Map<string, UndeclaredRead>();

  /** Only the app's classes are checked, because Ember's own, such as its links, read constants without declaring them. */
  function isAppClass(prototype: object): boolean {
    const factory = constructorOf(prototype);
    return isObject(factory) && readResolver(app()).definitionOf(factory)?.origin === 'resolver';
  }

  /** Returns a computed property's dependent keys, and its getter if that should be checked for undeclared reads. */
  function computedPropertyOf(object: object, key: string): { keys: string[]; getter: unknown } | undefined {
    const definer = prototypeChain(object).find((each) => ownDescriptor(each, key));
    const descriptor =
      definer &&
      properties.find(object, key)?.kind === 'computed' &&
      metaReader.ownEmberDescriptor(definer, key);
    if (!descriptor) return undefined;
    const keys = descriptor.altKey ?? dataProperty(descriptor, '_dependentKeys');
    const isCached =
      dataProperty(descriptor, '_volatile') !== true && dataProperty(descriptor, '_cacheable') !== false;
    return {
      keys: [keys].flat().filter((each) => typeof each === 'string'),
      getter: isCached && isAppClass(definer) ? (descriptor._getter ?? descriptor.func) : undefined,
    };
  }

  /** Returns the object's keys that these paths depend on, directly or through other computed properties. */
  function transitiveKeysOf(object: object, paths: string[]): Set<string> {
    const keys = new Set(paths.map(firstKeyOf));
    for (const firstKey of keys)
      for (const key of computedPropertyOf(object, firstKey)?.keys ?? []) keys.add(firstKeyOf(key));
    return keys;
  }

  /** Services, methods, private fields and keys that the object does not have are not state. */
  function isState(object: object, key: string): boolean {
    const info = /^(_|id$|args$)/.test(key) ? undefined : properties.find(object, key);
    if (!info || !['stored', 'tracked', 'computed'].includes(info.kind)) return false;
    const value = catchFault(() => info.peek()?.value);
    const singletons = isObject(value) ? app().container.instances() : [];
    return (
      typeof value !== 'function' &&
      value !== app().container.raw &&
      !singletons.some(([, each]) => each === value)
    );
  }

  function undeclaredPathsOf(object: object, key: string, keys: string[], getter: unknown): string[] {
    // A computed property with no dependent keys is meant to run only once.
    if (keys.length === 0) return [];
    const covered = transitiveKeysOf(object, keys).add(key);
    const isCovered = (firstKey: string): boolean => {
      const dependentKeys = computedPropertyOf(object, firstKey)?.keys ?? [];
      // An array controller's `@each` covers its `length`.
      const isCoveredByItems =
        /^(length|model|firstObject|lastObject)$/.test(firstKey) &&
        (covered.has('@each') || covered.has('[]') || covered.has('model'));
      return (
        covered.has(firstKey) ||
        isCoveredByItems ||
        (dependentKeys.length > 0 && dependentKeys.every((each) => covered.has(firstKeyOf(each))))
      );
    };
    return pathsReadBy(getter).filter(
      (path) => !isCovered(firstKeyOf(path)) && isState(object, firstKeyOf(path)),
    );
  }

  function getterDependencies(object: object, key: string): Dependencies {
    const inSource = pathsReadBy(descriptorOf(object, key)?.get).map((path) => path.replace(/^args\./, '@'));
    const traced = traces.get(object)?.get(key) ?? [];
    const isInSource = (name: string): boolean => inSource.some((path) => `${path}.`.startsWith(`${name}.`));
    return { paths: [...inSource, ...traced.filter((name) => !isInSource(name))], undeclared: [] };
  }

  function shortNameOf(object: object): string | undefined {
    return catchFault(() => app().objects.nameOf(object))?.replace(/^service:/, '');
  }

  return {
    undeclaredReads,
    trace(object, key, evaluate) {
      const reads: [object, string][] = [];
      const value = observeTrackedReads(findTagStore(app().application), evaluate, (...read) =>
        reads.push(read),
      );
      const names = reads.map(([target, name]) =>
        target === object ? name : `${shortNameOf(target)}.${name}`,
      );
      const paths = [...new Set(names)].filter((name) => name !== key && !name.endsWith('.[]'));
      traces.set(object, (traces.get(object) ?? new Map<string, string[]>()).set(key, paths));
      return value;
    },
    of(object, key) {
      if (properties.find(object, key)?.kind === 'getter') return getterDependencies(object, key);
      const { keys, getter } = computedPropertyOf(object, key) ?? {};
      if (!keys) return undefined;
      const undeclared = undeclaredPathsOf(object, key, keys, getter);
      if (undeclared.length > 0 && undeclaredReads.size < maxUndeclaredReads) {
        const objectName = app().objects.nameOf(object);
        undeclaredReads.set(`${objectName} ${key}`, {
          objectName,
          object: new WeakRef(object),
          propertyName: key,
          declared: keys,
          undeclared,
        });
      }
      return { paths: keys, undeclared };
    },
  };
}
