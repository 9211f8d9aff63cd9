import type { App } from '../app.ts';
import { amdEntries } from '../modules.ts';
import {
  prototypeChain,
  constructorOf,
  isObject,
  ownKeysOf,
  sourceOf,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import { frameworkNameOf, isContainerSubclass } from './framework.ts';
import { containerOf } from './injections.ts';
import { propertyHashesOf } from './mixins.ts';

export interface SourceLocation {
  /** A function in the class's file. DevTools can show only a function in Sources. */
  sourceFunction: object | undefined;
  /** The module's path as the resolver spells it, such as `app/routes/posts`. */
  path: string | undefined;
}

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

export function sourceOfClass(app: App, factory: object, instance?: object): SourceLocation {
  const container = (instance && containerOf(instance)) ?? app.container;
  const definition = readResolver(container).definitionOf(factory);
  const path =
    definition?.origin === 'resolver' && definition.spelling.includes('/') ? definition.spelling : undefined;
  const hashes = propertyHashesOf(factory).flatMap(({ mixin, properties }) => (mixin ? [] : properties));
  const isExtended =
    dataProperty(factory, 'isClass') === true && (hashes.length > 0 || !/^class\b/.test(sourceOf(factory)));
  const module = definition?.module && dataProperty(amdEntries(), definition.module, 'callback');
  const sourceFunction = isExtended ? (isObject(module) ? module : firstMethodOf(hashes)) : factory;
  return { sourceFunction, path };
}
