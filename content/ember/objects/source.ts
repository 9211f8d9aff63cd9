import {
  prototypeChain,
  constructorOf,
  isObject,
  ownKeysOf,
  sourceOf,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { frameworkNameOf, isContainerSubclass } from './framework.ts';
import { propertyHashesOf } from './mixins.ts';

/** Returns an object's class, or a function itself. It skips the subclass that the container adds up to 2.12. */
export function classOf(object: object): object | undefined {
  if (typeof object === 'function') return object;
  const prototype = prototypeChain(object)
    .slice(1)
    .find((each) => !isContainerSubclass(each));
  if (!prototype || frameworkNameOf(prototype)) return undefined;
  const factory = constructorOf(prototype);
  return isObject(factory) && !sourceOf(factory).includes('[native code]') ? factory : undefined;
}

/** The constructor that `.extend()` returns is Ember's code, so one of the class's methods is shown instead. */
function firstMethodOf(hashes: object[]): object | undefined {
  const members = hashes
    .flatMap((hash) => [hash, objectProperty(hash, 'actions') ?? {}])
    .flatMap((hash) => ownKeysOf(hash).map((key) => dataProperty(hash, key)));
  // Getters of computed properties come last, because the getter of a macro or an injection is also Ember's code.
  return [
    ...members.map((member) => dataProperty(member, 'wrappedFunction') ?? member),
    ...members.map(
      (member) =>
        !dataProperty(member, 'type') && (dataProperty(member, '_getter') ?? dataProperty(member, 'func')),
    ),
  ].find(
    (each): each is object =>
      typeof each === 'function' && !dataProperty(each, 'readOnly') && !dataProperty(each, 'isClass'),
  );
}

/** Returns a function that is written in the class's own file: a native class itself, or else one of its methods. */
export function ownFunctionOf(factory: object): object | undefined {
  if (typeof factory !== 'function') return undefined;
  const hashes = propertyHashesOf(factory).flatMap(({ mixin, properties }) => (mixin ? [] : properties));
  const isExtended =
    dataProperty(factory, 'isClass') === true && (hashes.length > 0 || !/^class\b/.test(sourceOf(factory)));
  if (isExtended) return firstMethodOf(hashes);
  // From Ember 3.6 `.extend()` returns an empty native class that is written in Ember.
  const isEmpty = /^class extends this\s*\{\s*\}$/.test(sourceOf(factory));
  return isEmpty ? undefined : factory;
}
