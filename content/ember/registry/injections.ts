import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { containerOf, injectedName } from '../objects/injections.ts';
import type { EmberDescriptor } from '../objects/meta.ts';
import { mixinCountOf, propertyHashesOf } from '../objects/mixins.ts';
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
import { isPlainValue } from './options.ts';

export interface InjectedProperty {
  property: string;
  fullName: string;
  implicit: boolean;
}

/** Maps each key of a prototype to the name that it injects, or to `undefined` if it is not an injection. */
const declarations = new WeakMap<
  object,
  { changeToken: string; declared: Map<string, string | undefined> }
>();

/** Reads a value that was passed to `.extend()`. An injection is a descriptor or, from Ember 3.10, a decorator. */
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

/** Ember applies a class's mixins only when it creates the first instance, so the unapplied mixins are read too. */
function declaredOn(app: App, prototype: object): Map<string, string | undefined> {
  const factory = constructorOf(prototype);
  const keys = Object.getOwnPropertyNames(prototype);
  // The app may reopen a class after it was first read.
  const changeToken = `${keys.length} ${isObject(factory) && mixinCountOf(factory)}`;
  const cached = declarations.get(prototype);
  if (cached?.changeToken === changeToken) return cached.declared;
  const declared = new Map<string, string | undefined>();
  for (const key of keys) {
    declared.set(
      key,
      catchFault(() => app.objects.injectedBy(prototype, key)),
    );
  }
  for (const { properties } of isObject(factory) ? propertyHashesOf(factory) : []) {
    for (const key of Object.keys(properties).filter((each) => !declared.has(each))) {
      declared.set(
        key,
        catchFault(() => unappliedInjection(ownDescriptor(properties, key)?.value, key)),
      );
    }
  }
  declarations.set(prototype, { changeToken, declared });
  return declared;
}

function declaredBy(app: App, prototypes: object[]): InjectedProperty[] {
  const tables = prototypes.map((prototype) => declaredOn(app, prototype));
  return tables.flatMap((table, depth) =>
    [...table].flatMap(([property, fullName]) =>
      fullName && !tables.slice(0, depth).some((subclassTable) => subclassTable.has(property))
        ? { property, fullName, implicit: false }
        : [],
    ),
  );
}

/** In Ember 1, a controller lists the other controllers that it uses in `needs`. */
function neededBy(app: App, entry: Entry): InjectedProperty[] {
  const factory = entry.factory();
  if (entry.type !== 'controller' || !isObject(factory)) return [];
  const needs = [app.objects.peekClass(factory, 'needs')?.value].flat();
  return needs
    .filter((name) => typeof name === 'string')
    .map((name) => ({ property: `controllers.${name}`, fullName: `controller:${name}`, implicit: false }));
}

/** Reads the rules that `app.inject` adds, up to Ember 3. Before 1.11 the tables' names have no underscore. */
export function implicitInjectionsOf(
  { registries }: Container,
  { type, fullName }: Entry,
): InjectedProperty[] {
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

/** Lists the known injections of an entry, with normalised names. It reads no injected property. */
export function injectionsOf(app: App, entry: Entry): InjectedProperty[] {
  const { container = app.container } = entry;
  const instance = instanceOf(entry);
  const prototype: unknown =
    typeof instance === 'object' ? prototypeChain(instance)[1] : dataProperty(entry.factory(), 'prototype');
  const declared = isObject(prototype) ? declaredBy(app, prototypeChain(prototype)) : [];
  // Ember injects nothing into a value that it does not create.
  const implicit =
    entry.container && !isPlainValue(container, entry.fullName) ? implicitInjectionsOf(container, entry) : [];
  const byProperty = new Map(
    [...implicit, ...neededBy(app, entry), ...declared].map((each) => [each.property, each]),
  );
  const resolver = readResolver(container);
  return [...byProperty.values()].map((each) => ({ ...each, fullName: resolver.normalize(each.fullName) }));
}

/** Lists the injections of a component that was imported, and so has no entry in the container. */
export function injectionsOfInstance(app: App, container: Container, instance: object): InjectedProperty[] {
  if ((containerOf(instance) ?? app.container).raw !== container.raw) return [];
  const resolver = readResolver(container);
  const declared = declaredBy(app, prototypeChain(instance).slice(1));
  return declared.map((each) => ({ ...each, fullName: resolver.normalize(each.fullName) }));
}

/** Whether the entry may have injections that cannot be known until the app loads its module. */
export function isUnloadedClass(entry: Entry): boolean {
  const mayInject = !/^(template|util|config|(instance-)?initializer)$/.test(entry.type);
  return mayInject && !instanceOf(entry) && entry.factory() === undefined;
}
