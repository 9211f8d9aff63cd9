import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { containerOf, injectedName } from '../objects/injections.ts';
import type { EmberDescriptor } from '../objects/meta.ts';
import { layersOf } from '../objects/mixins.ts';
import { catchFault } from '../faults.ts';
import {
  prototypeChain,
  constructorOf,
  descriptorOf,
  entryOf,
  isObject,
  ownDescriptor,
  dataProperty,
  stringProperty,
} from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import { type Entry, instanceOf } from './entries.ts';

export interface Injected {
  property: string;
  fullName: string;
  implicit: boolean;
}

/** What one prototype says of each of its keys: the name that it injects, or nothing. */
const declarations = new WeakMap<object, Map<string, string | undefined>>();

/** A value in a hash given to `.extend()`: a descriptor, or from 3.10 a decorator that leads to one. */
function unappliedInjection(value: unknown, key: string): string | undefined {
  if (typeof value === 'function') {
    const isDecorator = descriptorOf(value, '_getter')?.get && descriptorOf(value, 'readOnly');
    return isDecorator
      ? injectedName({ _getter: Reflect.get(value, '_getter') } as EmberDescriptor, key)
      : undefined;
  }
  const isInjection =
    /^(service|controller)$/.test(stringProperty(value, 'type') ?? '') && dataProperty(value, 'get');
  return isInjection ? injectedName(value as EmberDescriptor, key) : undefined;
}

/** Ember applies a class's mixins only when it makes the first instance, so they are read as written too. */
function declaredOn(app: App, link: object): Map<string, string | undefined> {
  const known = declarations.get(link);
  if (known) return known;
  const declared = new Map<string, string | undefined>();
  const factory = constructorOf(link);
  for (const key of Object.getOwnPropertyNames(link)) {
    declared.set(
      key,
      catchFault(() => app.objects.injectedBy(link, key)),
    );
  }
  for (const { properties } of isObject(factory) ? layersOf(factory) : []) {
    for (const key of Object.keys(properties).filter((each) => !declared.has(each))) {
      declared.set(
        key,
        catchFault(() => unappliedInjection(ownDescriptor(properties, key)?.value, key)),
      );
    }
  }
  declarations.set(link, declared);
  return declared;
}

function declaredBy(app: App, prototypes: object[]): Injected[] {
  const tables = prototypes.map((link) => declaredOn(app, link));
  return tables.flatMap((table, depth) =>
    [...table].flatMap(([property, fullName]) =>
      fullName && !tables.slice(0, depth).some((nearer) => nearer.has(property))
        ? { property, fullName, implicit: false }
        : [],
    ),
  );
}

/** Ember 1's way for a controller to ask for others. */
function neededBy(app: App, entry: Entry): Injected[] {
  const factory = entry.factory();
  if (entry.type !== 'controller' || !isObject(factory)) return [];
  const needs = [app.objects.peekClass(factory, 'needs')?.value].flat();
  return needs
    .filter((name) => typeof name === 'string')
    .map((name) => ({ property: `controllers.${name}`, fullName: `controller:${name}`, implicit: false }));
}

/** The rules of `app.inject`, up to Ember 3. The tables have no underscore before 1.11. */
export function givenBy({ registries }: Container, { type, fullName }: Entry): Injected[] {
  const rules = (registry: object, table: string, key: string): unknown =>
    entryOf(dataProperty(registry, `_${table}`) ?? dataProperty(registry, table), key);
  return registries
    .flatMap((registry) => [rules(registry, 'typeInjections', type), rules(registry, 'injections', fullName)])
    .flat()
    .flatMap((rule) => {
      const property = stringProperty(rule, 'property');
      const name = stringProperty(rule, 'specifier') ?? stringProperty(rule, 'fullName');
      return property && name ? { property, fullName: name, implicit: true } : [];
    });
}

/** All that an entry is known to get, under the container's own keys. It reads no injected property. */
export function injectionsOf(app: App, entry: Entry): Injected[] {
  const { container = app.container } = entry;
  const instance = instanceOf(entry);
  const prototype: unknown = instance
    ? prototypeChain(instance)[1]
    : dataProperty(entry.factory(), 'prototype');
  const declared = isObject(prototype) ? declaredBy(app, prototypeChain(prototype)) : [];
  const given = entry.container ? givenBy(container, entry) : [];
  const byProperty = new Map(
    [...given, ...neededBy(app, entry), ...declared].map((each) => [each.property, each]),
  );
  const resolver = readResolver(container);
  return [...byProperty.values()].map((each) => ({ ...each, fullName: resolver.normalize(each.fullName) }));
}

/** For a component that was imported, and so has no entry. */
export function injectionsOfInstance(app: App, container: Container, instance: object): Injected[] {
  if ((containerOf(instance) ?? app.container).raw !== container.raw) return [];
  const resolver = readResolver(container);
  const declared = declaredBy(app, prototypeChain(instance).slice(1));
  return declared.map((each) => ({ ...each, fullName: resolver.normalize(each.fullName) }));
}

/** Whether it may inject things that cannot be known until the app loads its module. */
export function isUnloadedClass(entry: Entry): boolean {
  const mayInject = !/^(template|util|config|(instance-)?initializer)$/.test(entry.type);
  return mayInject && !instanceOf(entry) && entry.factory() === undefined;
}
