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
import { layersOf } from './mixins.ts';

export interface Source {
  /** A function that the app wrote there, which DevTools can find in Sources. */
  landmark: object | undefined;
  /** As the resolver spells it, such as `app/routes/posts`. */
  path: string | undefined;
}

/** A function itself, or an object's class. Up to 2.12 that is above the container's own subclass. */
export function classOf(object: object): object | undefined {
  if (typeof object === 'function') return object;
  const prototype = prototypeChain(object)
    .slice(1)
    .find((link) => !isContainerSubclass(link));
  if (!prototype || frameworkNameOf(prototype)) return undefined;
  const factory = constructorOf(prototype);
  return isObject(factory) && !sourceOf(factory).includes('[native code]') ? factory : undefined;
}

/** The constructor that `.extend()` returns is Ember's code, so one of its methods stands for it. */
function firstMethodOf(hashes: object[]): object | undefined {
  const members = hashes
    .flatMap((hash) => [hash, objectProperty(hash, 'actions') ?? {}])
    .flatMap((hash) => ownKeysOf(hash).map((key) => dataProperty(hash, key)));
  // The getter of a computed property comes last, as that of a macro or an injection is Ember's too.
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

export function sourceOfClass(app: App, factory: object, instance?: object): Source {
  const container = (instance && containerOf(instance)) ?? app.container;
  const definition = readResolver(container).definitionOf(factory);
  const path =
    definition?.origin === 'resolver' && definition.spelling.includes('/') ? definition.spelling : undefined;
  const hashes = layersOf(factory).flatMap(({ mixin, properties }) => (mixin ? [] : properties));
  const isExtended =
    dataProperty(factory, 'isClass') === true && (hashes.length > 0 || !/^class\b/.test(sourceOf(factory)));
  const module = definition?.module && dataProperty(amdEntries(), definition.module, 'callback');
  const landmark = isExtended ? (isObject(module) ? module : firstMethodOf(hashes)) : factory;
  return { landmark, path };
}
