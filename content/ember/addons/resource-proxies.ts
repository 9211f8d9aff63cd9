// In ember-resources, `resource(this, …)` and `Resource.from(this, …)` return a Proxy. Its traps run the resource,
// even the ones that only list or describe its properties.
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { dataProperty, hasMethod, opaqueProxies } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';

const functionResourceKey = '__Intermediate_Value__';
const probe = Symbol('probe');
const wouldRun = Symbol('the resource would run');

/** The trap gets the resource's value and passes it to `Reflect.getOwnPropertyDescriptor`, where this takes it. */
export function evaluateResource(proxy: object): unknown {
  const { getOwnPropertyDescriptor } = Reflect;
  let value: unknown;
  function spy(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    if (key !== probe) return getOwnPropertyDescriptor(target, key);
    value = target;
    return undefined;
  }
  withReplacedProperty(Reflect, 'getOwnPropertyDescriptor', spy, () =>
    getOwnPropertyDescriptor(proxy, probe),
  );
  return value;
}

const isResourceClass = (value: unknown): boolean => typeof value === 'function' && hasMethod(value, 'from');

/**
 * Returns the value if the resource has run and is up to date. Otherwise Ember first looks up the resource's manager
 * in a WeakMap, or pushes the current tracker onto an array. Throwing there stops it before it has changed anything.
 */
export function peekResource(proxy: object): PeekResult {
  const { get } = WeakMap.prototype;
  const { push } = Array.prototype;
  function guardedGet(this: WeakMap<object, unknown>, key: object): unknown {
    if (isResourceClass(key) || hasMethod(key, 'definition')) throw wouldRun;
    return get.call(this, key);
  }
  function guardedPush(this: unknown[], ...items: unknown[]): number {
    if (items[0] === null || dataProperty(items[0], 'tags') instanceof Set) throw wouldRun;
    return push.apply(this, items);
  }
  try {
    return withReplacedProperty(WeakMap.prototype, 'get', guardedGet, () =>
      withReplacedProperty(Array.prototype, 'push', guardedPush, () => ({ value: evaluateResource(proxy) })),
    );
  } catch (error) {
    // Any other error is from the trap of some other Proxy.
    return error === wouldRun ? undefined : { value: undefined };
  }
}

const checkedProxies = new WeakSet<object>();

function probeProxy(proxy: object): boolean {
  // The Proxy has no `has` trap, so `in` safely shows the one getter of its target.
  const has = (key: string): boolean => tryRead(() => key in proxy) === true;
  if (tryRead(() => Reflect.getPrototypeOf(proxy)) !== Object.prototype) return false;
  if (has(functionResourceKey)) return true;
  // A class's resource has the getter `value`, which is too common a name to be the only evidence.
  if (!has('value')) return false;
  const peeked = peekResource(proxy);
  return !peeked || isResourceClass(dataProperty(peeked.value, 'constructor'));
}

/** Takes any Proxy. If it is a resource's, every later reader leaves it alone. */
export function isResourceProxy(proxy: object): boolean {
  if (!checkedProxies.has(proxy) && probeProxy(proxy)) opaqueProxies.add(proxy);
  checkedProxies.add(proxy);
  return opaqueProxies.has(proxy);
}
