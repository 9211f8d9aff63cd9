import type { Container } from '../container.ts';
import { oncePerMicrotask } from '../memo.ts';
import { entryOf, isObject, dataProperty, objectProperty } from '../reflect.ts';
import { isGenerated } from './generated.ts';
import { globalsNaming } from './globals.ts';
import { modulesNaming, strictNaming } from './modules.ts';
import { type NamingRules, type NamingRulesReader, splitName, type SourceDefinition } from './naming.ts';

export interface Definition {
  /** The name is normalised, so it is also the key in the container. */
  fullName: string;
  /** The name as this app spells it or would spell it, such as `App.PostsRoute` or `app/routes/posts`. */
  spelling: string;
  /**
   * - `resolver`: it is a class or module of the app.
   * - `registered`: the app, an addon or Ember passed it to `register`.
   * - `generated`: Ember generated it because the app has none.
   * - `unknown`: only the app's custom resolver could tell.
   */
  origin: 'resolver' | 'registered' | 'generated' | 'none' | 'unknown';
  /** The class or template, if it has been evaluated. */
  value(): unknown;
  /** The name of its module, as the loader has it. */
  module?: string;
  /** The text of its AMD module, evaluated or not. */
  source(): string | undefined;
}

/**
 * Predicts what the resolver of an app or engine would answer. It never calls the resolver, so no module is
 * evaluated.
 */
export interface Resolver {
  readonly kind: NamingRules['kind'];
  /** A sentence for the user when the app's resolver has rules of its own. */
  readonly caveat: string | undefined;
  normalize(fullName: string): string;
  find(fullName: string): Definition;
  /** Whether the app, an addon or Ember itself provides it. What was generated does not count. */
  defines(fullName: string): boolean;
  /**
   * Lists everything in the app's source or registry, optionally of one type. It walks every module, so cache the
   * result. A misnamed file that the resolver would miss is listed too, although `defines` is false for it.
   */
  list(type?: string): Definition[];
  /** The definition of exactly this class. Up to 2.14 an instance's class is a subclass of that one. */
  definitionOf(factory: object): Definition | undefined;
}

const readers: NamingRulesReader[] = [modulesNaming, strictNaming, globalsNaming];

const customNaming: NamingRules = {
  kind: 'custom',
  customised: true,
  normalize: (_type, name) => name,
  spell: (type, name) => `${type}:${name}`,
  find: () => undefined,
  list: () => [],
};

function namingOf(container: Container): NamingRules {
  const application = container.registration('application:main');
  // Before Ember 2.3 the registry's `resolver` is a function. From 1.5 that function refers to the resolver object.
  const resolverProperties = container.registries.map((registry) => dataProperty(registry, 'resolver'));
  const resolver =
    resolverProperties
      .map((each) => (typeof each === 'function' ? dataProperty(each, '__resolver__') : each))
      .find(isObject) ??
    objectProperty(application, 'Resolver', 'prototype') ??
    objectProperty(application, 'resolver', 'prototype');
  const namespace = objectProperty(resolver, 'namespace') ?? application;
  if (!isObject(namespace)) return customNaming;
  for (const reader of readers) {
    const naming = reader(resolver, namespace);
    if (naming) return naming;
  }
  return customNaming;
}

function caveatOf({ kind, customised }: NamingRules): string | undefined {
  if (kind === 'custom')
    return 'This app has a resolver of its own, so a name is unknown until the app has used it.';
  return customised
    ? 'This app adds rules to its resolver. What only they find shows once the app has used it.'
    : undefined;
}

function fromSource(fullName: string, definition: SourceDefinition, container: Container): Definition {
  return {
    fullName,
    spelling: definition.spelling,
    module: definition.module,
    origin: 'resolver',
    // Loaders older than loader.js 4 do not expose the exports of a module.
    value: () => definition.value() ?? container.resolved(fullName),
    source: () => definition.source?.(),
  };
}

/** Finds definitions by their class. A class that exists has been evaluated, so a miss can be cached too. */
function classIndex(list: () => Definition[]): Resolver['definitionOf'] {
  const definitions = new WeakMap<object, Definition | undefined>();
  const refreshIndex = oncePerMicrotask(() => {
    for (const definition of list()) {
      const value = definition.value();
      if (isObject(value) && !definitions.get(value)) definitions.set(value, definition);
    }
  });
  return (factory) => {
    if (!definitions.has(factory)) refreshIndex();
    if (!definitions.has(factory)) definitions.set(factory, undefined);
    return definitions.get(factory);
  };
}

function openResolver(container: Container): Resolver {
  const naming = namingOf(container);
  const cached = (tables: string[], key: string): unknown =>
    container.registries
      .flatMap((registry) => tables.map((name) => entryOf(dataProperty(registry, name), key)))
      .find((value) => value !== undefined);
  const hasFailed = (fullName: string): boolean =>
    container.registries.some((registry) => {
      const failures = dataProperty(registry, '_failSet');
      return failures instanceof Set
        ? failures.has(fullName)
        : entryOf(dataProperty(registry, '_failCache'), fullName);
    });

  function normalize(fullName: string): string {
    const cachedName = naming.customised && cached(['_normalizeCache', 'normalizeCache'], fullName);
    const [type, name] = splitName(fullName);
    return typeof cachedName === 'string' ? cachedName : `${type}:${naming.normalize(type, name)}`;
  }

  function find(rawName: string): Definition {
    const fullName = normalize(rawName);
    const [type, name] = splitName(fullName);
    const definition = naming.find(type, name);
    if (definition) return fromSource(fullName, definition, container);
    const registered = container.registration(fullName);
    const value = container.resolved(fullName) ?? registered;
    let origin: Definition['origin'] = naming.kind === 'custom' && !hasFailed(fullName) ? 'unknown' : 'none';
    if (value !== undefined && value !== registered) origin = 'resolver';
    else if (value !== undefined) {
      origin = isGenerated(type, value, container.instance(fullName) !== undefined)
        ? 'generated'
        : 'registered';
    }
    return {
      fullName,
      spelling: naming.spell(type, name),
      origin,
      value: () => value,
      source: () => undefined,
    };
  }

  function list(type?: string): Definition[] {
    const isWanted = (fullName: string): boolean => type === undefined || fullName.startsWith(`${type}:`);
    const all = new Map<string, Definition>();
    for (const [fullName, definition] of naming.list()) {
      if (isWanted(fullName)) all.set(fullName, fromSource(fullName, definition, container));
    }
    const resolvedNames = container.registries.flatMap((registry) =>
      Object.keys(objectProperty(registry, '_resolveCache') ?? {}),
    );
    for (const fullName of [...container.registrations().map(([name]) => name), ...resolvedNames]) {
      const definition = isWanted(fullName) && !all.has(fullName) ? find(fullName) : undefined;
      if (definition?.value() !== undefined) all.set(definition.fullName, definition);
    }
    return [...all.values()];
  }

  return {
    kind: naming.kind,
    caveat: caveatOf(naming),
    normalize,
    find,
    defines: (fullName) => /^(resolver|registered)$/.test(find(fullName).origin),
    list,
    definitionOf: classIndex(list),
  };
}

const resolvers = new WeakMap<object, Resolver>();

/** Takes an app, or the container of an app or an engine. */
export function readResolver(source: Container | { container: Container }): Resolver {
  const container = 'raw' in source ? source : source.container;
  const resolver = resolvers.get(container.raw) ?? openResolver(container);
  resolvers.set(container.raw, resolver);
  return resolver;
}
