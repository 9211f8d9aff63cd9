import { type Container, readContainer } from '../container.ts';
import { tryRead } from '../faults.ts';
import { prototypeChain, isObject, privateProperty, sourceOf } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import type { EmberDescriptor } from './meta.ts';

/** `(getOwner(this) || this.container).lookup(type + ':' + …)`, as each compiler writes it. Apps have look-alikes. */
const embersGetter =
  /\|\|\s*this\.container\b.*\.lookup\((?:`\$\{[\w$]+\}:\$\{|[\w$]+\s*\+\s*["'`]:["'`]\s*\+|""\.concat\([\w$]+,\s*":"\))/s;

/** The full name that a property injects, such as `service:session`, if it is an injection. */
export function injectedName(descriptor: EmberDescriptor, key: string): string | undefined {
  const { type, name, _getter: getter } = descriptor;
  if (typeof type === 'string') return `${type}:${typeof name === 'string' && name ? name : key}`;
  // From 3.9 the name is in a closure. Ember's getter tells it to a stand-in for the container.
  if (typeof getter !== 'function' || !embersGetter.test(sourceOf(getter))) return undefined;
  const standIn = { container: { lookup: (fullName: string) => fullName } };
  const fullName = tryRead((): unknown => getter.call(standIn, key));
  return typeof fullName === 'string' ? fullName : undefined;
}

/** The container of the app or engine that made an object, where the object says so. */
export function containerOf(object: object): Container | undefined {
  // Up to 2.12 injections are on a subclass, so on the prototype.
  const owner = prototypeChain(object)
    .slice(0, 2)
    .map((link) => privateProperty(link, 'OWNER'))
    .find(isObject);
  return owner && readContainer(owner);
}

/** The injected object, if something else has created it. Module resolvers dasherise its name. */
export function peekInjection(container: Container, fullName: string): object | undefined {
  return container.instance(fullName) ?? container.instance(dasherize(fullName));
}
