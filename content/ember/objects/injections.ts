import { type Container, readContainer } from '../container.ts';
import { tryRead } from '../faults.ts';
import { prototypeChain, isObject, privateProperty, sourceOf } from '../reflect.ts';
import { isPlainValue } from '../registry/options.ts';
import { dasherize } from '../resolver/naming.ts';
import type { EmberDescriptor } from './meta.ts';

/**
 * Matches Ember's `(getOwner(this) || this.container).lookup(type + ':' + …)` in the output of each compiler. It is
 * strict because apps have similar getters, which must not be called.
 */
const injectionGetterPattern =
  /\|\|\s*this\.container\b.*\.lookup\((?:`\$\{[\w$]+\}:\$\{|[\w$]+\s*\+\s*["'`]:["'`]\s*\+|""\.concat\([\w$]+,\s*":"\))/s;

/** Returns the full name that a property injects, such as `service:session`, if it is an injection. */
export function injectedName(descriptor: EmberDescriptor, key: string): string | undefined {
  const { type, name, _getter: getter } = descriptor;
  if (typeof type === 'string') return `${type}:${typeof name === 'string' && name ? name : key}`;
  // From 3.9 the name is in a closure, so Ember's getter is called with a dummy container that returns the name.
  if (typeof getter !== 'function' || !injectionGetterPattern.test(sourceOf(getter))) return undefined;
  const dummy = { container: { lookup: (fullName: string) => fullName } };
  // The getter may throw, because the dummy is not a real Ember object.
  const fullName = tryRead((): unknown => getter.call(dummy, key));
  return typeof fullName === 'string' ? fullName : undefined;
}

/** Returns the container of the app or engine that created an object, if the object records its owner. */
export function containerOf(object: object): Container | undefined {
  // Up to 2.12 the container injects into a subclass, so the owner may be on the prototype.
  const owner = prototypeChain(object)
    .slice(0, 2)
    .map((holder) => privateProperty(holder, 'OWNER'))
    .find(isObject);
  return owner && readContainer(owner);
}

/** Returns the injected object if it exists already. Module resolvers dasherise its name, so both spellings are tried. */
export function peekInjection(container: Container, fullName: string): object | undefined {
  const peek = (name: string): unknown =>
    container.instance(name) ?? (isPlainValue(container, name) ? container.resolved(name) : undefined);
  return [peek(fullName), peek(dasherize(fullName))].find(isObject);
}
