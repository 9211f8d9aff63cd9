import type { Container } from '../container.ts';
import { entryOf, isObject, dataProperty, objectProperty } from '../reflect.ts';
import { isGenerated } from './generated.ts';
import { globalsNaming } from './globals.ts';
import { modulesNaming, strictNaming } from './modules.ts';
import { type Naming, type NamingReader, splitName, type Written } from './naming.ts';

export interface Definition {
  /** Normalised, so it is the container's key. */
  fullName: string;
  /** As this app spells it, or would: `App.PostsRoute`, `app/routes/posts`. */
  spelling: string;
  /**
   * `resolver`: a class or module of the app. `registered`: given to `register` by the app, an addon or Ember.
   * `generated`: Ember has made one for want of the app's. `unknown`: only a custom resolver could say.
   */
  origin: 'resolver' | 'registered' | 'generated' | 'none' | 'unknown';
  /** The class or template, if it has been evaluated. */
  value(): unknown;
  /** The name of its module, as the loader has it. */
  module?: string;
  /** The text of its AMD module, evaluated or not. */
  source(): string | undefined;
}

/** What an app's or engine's resolver would answer. It never asks, so no module is evaluated. */
export interface Resolver {
  readonly kind: Naming['kind'];
  /** A sentence for the user when the app's resolver has rules of its own. */
  readonly caveat: string | undefined;
  normalize(fullName: string): string;
  find(fullName: string): Definition;
  /** Whether the app, an addon or Ember itself provides it. What was generated does not count. */
  defines(fullName: string): boolean;
  /**
   * All that is written or registered, of one type or of all. It walks every module, so keep the answer.
   * The spelling is as written: a file that the resolver would miss is listed, though `defines` denies it.
   */
  list(type?: string): Definition[];
  /** The definition of exactly this class. Up to 2.14 an instance's class is a subclass of that one. */
  definitionOf(factory: object): Definition | undefined;
}

const readers: NamingReader[] = [modulesNaming, strictNaming, globalsNaming];

const customNaming: Naming = {
  kind: 'custom',
  customised: true,
  normalize: (_type, name) => name,
  spell: (type, name) => `${type}:${name}`,
  find: () => undefined,
  list: () => [],
};

function namingOf(container: Container): Naming {
  const application = container.registration('application:main');
  // Before 2.3 the registry holds a function, which from 1.5 points at the resolver.
  const held = container.registries.map((registry) => dataProperty(registry, 'resolver'));
  const resolver =
    held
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

function caveatOf({ kind, customised }: Naming): string | undefined {
  if (kind === 'custom')
    return 'This app has a resolver of its own, so a name is unknown until the app has used it.';
  return customised
    ? 'This app adds rules to its resolver. What only they find shows once the app has used it.'
    : undefined;
}

function fromWritten(fullName: string, written: Written, container: Container): Definition {
  return {
    fullName,
    spelling: written.spelling,
    module: written.module,
    origin: 'resolver',
    // Loaders before loader.js 4 keep their exports to themselves.
    value: () => written.value() ?? container.resolved(fullName),
    source: () => written.source?.(),
  };
}

/** Finds classes by identity. A class that exists has been evaluated, so a miss is final too. */
function classIndex(list: () => Definition[]): Resolver['definitionOf'] {
  const known = new WeakMap<object, Definition | undefined>();
  let fresh = false;
  return (factory) => {
    if (!known.has(factory) && !fresh) {
      for (const definition of list()) {
        const value = definition.value();
        if (isObject(value) && !known.get(value)) known.set(value, definition);
      }
      fresh = true;
      queueMicrotask(() => (fresh = false));
    }
    if (!known.has(factory)) known.set(factory, undefined);
    return known.get(factory);
  };
}

function openResolver(container: Container): Resolver {
  const naming = namingOf(container);
  const cached = (table: string[], key: string): unknown =>
    container.registries
      .flatMap((registry) => table.map((name) => entryOf(dataProperty(registry, name), key)))
      .find((value) => value !== undefined);
  const failed = (fullName: string): boolean =>
    container.registries.some((registry) => {
      const failures = dataProperty(registry, '_failSet');
      return failures instanceof Set
        ? failures.has(fullName)
        : entryOf(dataProperty(registry, '_failCache'), fullName);
    });

  function normalize(fullName: string): string {
    const answered = naming.customised && cached(['_normalizeCache', 'normalizeCache'], fullName);
    const [type, name] = splitName(fullName);
    return typeof answered === 'string' ? answered : `${type}:${naming.normalize(type, name)}`;
  }

  function find(asked: string): Definition {
    const fullName = normalize(asked);
    const [type, name] = splitName(fullName);
    const written = naming.find(type, name);
    if (written) return fromWritten(fullName, written, container);
    const registered = container.registration(fullName);
    const value = container.resolved(fullName) ?? registered;
    let origin: Definition['origin'] = naming.kind === 'custom' && !failed(fullName) ? 'unknown' : 'none';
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
    const wanted = (fullName: string): boolean => type === undefined || fullName.startsWith(`${type}:`);
    const all = new Map<string, Definition>();
    for (const [fullName, written] of naming.list()) {
      if (wanted(fullName)) all.set(fullName, fromWritten(fullName, written, container));
    }
    const used = container.registries.flatMap((registry) =>
      Object.keys(objectProperty(registry, '_resolveCache') ?? {}),
    );
    for (const fullName of [...container.registrations().map(([name]) => name), ...used]) {
      const definition = wanted(fullName) && !all.has(fullName) ? find(fullName) : undefined;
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
