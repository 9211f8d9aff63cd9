import type { PropertyKind } from '../../../extension/protocol/inspector.ts';
import type { Container } from '../container.ts';
import { unwrapped } from '../patch.ts';
import {
  prototypeChain,
  hasMethod,
  isMandatorySetter,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
} from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { isCachedAccessor, isTrackedAccessor, peekCached, peekComputed, peekTracked } from './caches.ts';
import { containerOf, injectedName, peekInjection } from './injections.ts';
import type { EmberDescriptor, Metas } from './meta.ts';

/** What stands behind one key of one object. */
export interface Slot {
  kind: PropertyKind;
  peek(): PeekResult;
  /** Reading it may run app code. */
  evaluable: boolean;
  /** Why it cannot be set. */
  readOnly?: string;
  /** The full name that it injects. */
  injects?: string;
}

export interface Slots {
  find(object: object, key: string | symbol): Slot | undefined;
  peek(object: object, key: string): PeekResult;
}

/** Aliases may point at each other. */
const deepestAlias = 16;

function holding(value: unknown, readOnly?: string): Slot {
  const isMethod =
    typeof value === 'function' && !dataProperty(value, 'isClass') && !sourceOf(value).startsWith('class');
  return { kind: isMethod ? 'method' : 'stored', peek: () => ({ value }), evaluable: false, readOnly };
}

function hasSetter({ _setter, _readOnly, func }: EmberDescriptor): boolean {
  // Before 1.12 one function is both, and takes the new value as its second parameter.
  return !_readOnly && (typeof func === 'function' ? func.length > 1 : typeof _setter === 'function');
}

function accessorSlot(object: object, link: object, key: string | symbol, native: PropertyDescriptor): Slot {
  const { get, set } = native;
  if (!get) return holding(undefined);
  if (isMandatorySetter(native)) return holding(get.call(object));
  if (isTrackedAccessor(native))
    return { kind: 'tracked', peek: () => peekTracked(object, get), evaluable: true };
  // `@action` binds on first read, and keeps the plain method here.
  const action = dataProperty(ownDescriptor(link, 'actions')?.value, key);
  if (!set && typeof action === 'function') return holding(action, 'is an action');
  return {
    kind: 'getter',
    peek: () => (isCachedAccessor(native) ? peekCached(object, get) : undefined),
    evaluable: true,
    readOnly: set ? undefined : 'has a getter and no setter',
  };
}

export function readSlots(metas: Metas, appContainer: () => Container): Slots {
  function peekPath(object: object, path: string, depth: number): PeekResult {
    let reading: PeekResult = { value: object };
    for (const key of path.split('.')) {
      const holder: unknown = reading?.value;
      if (!reading || holder === null || holder === undefined) break;
      reading = peek(Object(holder) as object, key, depth + 1);
    }
    return reading;
  }

  function emberSlot(object: object, key: string, descriptor: EmberDescriptor, depth: number): Slot {
    const { _get: tracked, altKey } = descriptor;
    if (typeof tracked === 'function') {
      return { kind: 'tracked', peek: () => peekTracked(object, tracked as () => unknown), evaluable: true };
    }
    if (typeof altKey === 'string') {
      return { kind: 'computed', peek: () => peekPath(object, altKey, depth), evaluable: true };
    }
    const cached = (): PeekResult => peekComputed(object, key, descriptor, metas.of(object));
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

  function find(object: object, key: string | symbol, depth = 0): Slot | undefined {
    for (const link of prototypeChain(object)) {
      const native = ownDescriptor(link, key);
      if (!native) continue;
      const descriptor = typeof key === 'string' ? metas.descriptor(link, key) : undefined;
      if (descriptor) return emberSlot(object, key as string, descriptor, depth);
      if ('value' in native)
        return holding(unwrapped(native.value), native.writable ? undefined : 'is read-only');
      return accessorSlot(object, link, key, native);
    }
    return undefined;
  }

  function peek(object: object, key: string, depth = 0): PeekResult {
    if (depth > deepestAlias) return undefined;
    const slot = find(object, key, depth);
    if (slot || !hasMethod(object, 'unknownProperty')) return slot ? slot.peek() : { value: undefined };
    // An Ember proxy answers for its content.
    const content = key === 'content' ? undefined : find(object, 'content', depth)?.peek()?.value;
    return isObject(content) ? peek(content, key, depth + 1) : undefined;
  }

  return { find, peek };
}
