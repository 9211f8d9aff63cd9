import type { PropertyKind } from '../../../extension/protocol/inspector.ts';
import { peekAddonAccessor } from '../addons/accessors.ts';
import type { Container } from '../container.ts';
import { unwrapped } from '../patch.ts';
import {
  baseDescriptor,
  prototypeChain,
  hasMethod,
  isMandatorySetter,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
} from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import {
  isCachedAccessor,
  isTrackedAccessor,
  peekCached,
  peekComputed,
  peekTracked,
} from './cached-values.ts';
import { isDestroyedObject } from './destruction.ts';
import { containerOf, injectedName, peekInjection } from './injections.ts';
import type { EmberDescriptor, MetaReader } from './meta.ts';
import { hidesValues } from './proxies.ts';

/** Describes how one property of one object is defined. */
export interface PropertyInfo {
  kind: PropertyKind;
  peek(): PeekResult;
  /** Whether reading the property may run app code. */
  evaluable: boolean;
  /** The reason why the property cannot be set. */
  readOnly?: string;
  /** The full name that the property injects. */
  injects?: string;
}

export interface PropertyReader {
  find(object: object, key: string | symbol): PropertyInfo | undefined;
  peek(object: object, key: string): PeekResult;
}

/** Aliases may form a cycle, so they are followed only this far. */
const maxAliasDepth = 16;

function describeValue(value: unknown, readOnly?: string): PropertyInfo {
  const isMethod =
    typeof value === 'function' && !dataProperty(value, 'isClass') && !sourceOf(value).startsWith('class');
  return { kind: isMethod ? 'method' : 'stored', peek: () => ({ value }), evaluable: false, readOnly };
}

/** Only a method is taken from a Proxy's descriptors, because a list of `(...)` for its methods would help nobody. */
function describeBehindProxy(proxy: object, key: string | symbol): PropertyInfo {
  const described = describeValue(unwrapped(dataProperty(proxy, key)));
  return described.kind === 'method' ? described : { kind: 'getter', peek: () => undefined, evaluable: true };
}

function hasSetter({ _setter, _readOnly, func }: EmberDescriptor): boolean {
  // Before 1.12 one function is both getter and setter, and takes the new value as its second parameter.
  return !_readOnly && (typeof func === 'function' ? func.length > 1 : typeof _setter === 'function');
}

function describeAccessor(
  object: object,
  definer: object,
  key: string | symbol,
  native: PropertyDescriptor,
): PropertyInfo {
  const { get, set } = native;
  if (!get) return describeValue(undefined);
  if (isMandatorySetter(native)) return describeValue(get.call(object));
  if (isTrackedAccessor(native))
    return { kind: 'tracked', peek: () => peekTracked(object, get), evaluable: true };
  // `@action` binds its method on the first read, so the unbound method is taken from `actions`.
  const action = dataProperty(ownDescriptor(definer, 'actions')?.value, key);
  if (!set && typeof action === 'function') return describeValue(action, 'is an action');
  return {
    kind: 'getter',
    peek: () => (isCachedAccessor(native) ? peekCached(object, get) : peekAddonAccessor(object, get)),
    evaluable: true,
    readOnly: set ? undefined : 'has a getter and no setter',
  };
}

/** Returns what this version of Ember reads for a path that meets `null`, which is `null` or `undefined`. */
function readThroughNull(application: object): unknown {
  const get = baseDescriptor(application, 'get')?.value as
    ((this: object, path: string) => unknown) | undefined;
  return get?.call({ empty: null }, 'empty.key');
}

export function createPropertyReader(
  application: object,
  metaReader: MetaReader,
  appContainer: () => Container,
): PropertyReader {
  function peekPath(object: object, path: string, depth: number): PeekResult {
    let peeked: PeekResult = { value: object };
    for (const key of path.split('.')) {
      const holder: unknown = peeked?.value;
      if (!peeked || holder === undefined) break;
      if (holder === null) return { value: readThroughNull(application) };
      // Most versions end a path at a destroyed object, and some do not.
      if (holder !== object && isObject(holder) && isDestroyedObject(application, holder)) return undefined;
      peeked = peek(Object(holder) as object, key, depth + 1);
    }
    return peeked;
  }

  function describeEmberProperty(
    object: object,
    key: string,
    descriptor: EmberDescriptor,
    depth: number,
  ): PropertyInfo {
    const { _get: tracked, altKey } = descriptor;
    if (typeof tracked === 'function') {
      return { kind: 'tracked', peek: () => peekTracked(object, tracked as () => unknown), evaluable: true };
    }
    if (typeof altKey === 'string') {
      return { kind: 'computed', peek: () => peekPath(object, altKey, depth), evaluable: true };
    }
    const cached = (): PeekResult => peekComputed(object, key, descriptor, metaReader.metaOf(object));
    const injects = injectedName(descriptor, key);
    if (!injects) {
      const readOnly = hasSetter(descriptor) ? undefined : 'is a computed property with no setter';
      return { kind: 'computed', peek: cached, evaluable: true, readOnly };
    }
    return {
      kind: injects.startsWith('service:') ? 'service' : 'injected',
      peek() {
        const value = peekInjection(containerOf(object) ?? appContainer(), injects);
        return value ? { value } : cached();
      },
      evaluable: true,
      readOnly: 'is an injection',
      injects,
    };
  }

  function find(object: object, key: string | symbol, depth = 0): PropertyInfo | undefined {
    for (const definer of prototypeChain(object)) {
      if (hidesValues(definer)) return describeBehindProxy(definer, key);
      const native = ownDescriptor(definer, key);
      if (!native) continue;
      const descriptor = typeof key === 'string' ? metaReader.ownEmberDescriptor(definer, key) : undefined;
      if (descriptor) return describeEmberProperty(object, key as string, descriptor, depth);
      if ('value' in native)
        return describeValue(unwrapped(native.value), native.writable ? undefined : 'is read-only');
      return describeAccessor(object, definer, key, native);
    }
    return undefined;
  }

  function peek(object: object, key: string, depth = 0): PeekResult {
    if (depth > maxAliasDepth) return undefined;
    const info = find(object, key, depth);
    if (info || !hasMethod(object, 'unknownProperty')) return info ? info.peek() : { value: undefined };
    // An Ember proxy forwards unknown properties to its content.
    const content = key === 'content' ? undefined : find(object, 'content', depth)?.peek()?.value;
    return isObject(content) ? peek(content, key, depth + 1) : undefined;
  }

  return { find, peek };
}
