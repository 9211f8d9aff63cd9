import { tryRead } from '../../faults.ts';
import { before, withReplacedProperty } from '../../patch.ts';
import { hasMethod, isObject, sourceOf, dataProperty, objectProperty } from '../../reflect.ts';
import type { Property, PeekResult } from '../../subject.ts';

/** A Glimmer reference is a lazy value that caches its last result. Its fields differ between versions. */
export interface Reference {
  tag?: object | null;
  /** A reference has `compute` from Ember 3.22, and a `value` method before that. */
  compute?: (() => unknown) | null;
  value?: () => unknown;
  [field: string]: unknown;
}

export type NamedReferences = [name: string, reference: Reference][];

const revisionMethods = new WeakMap<object, PropertyKey | undefined>();

function revisionMethodOf(tag: object): PropertyKey | undefined {
  const prototype = Reflect.getPrototypeOf(tag) ?? tag;
  if (!revisionMethods.has(prototype)) {
    const key = Reflect.ownKeys(prototype).find((each) => String(each).includes('TAG_COMPUTE'));
    revisionMethods.set(prototype, key ?? (hasMethod(tag, 'value') ? 'value' : undefined));
  }
  return revisionMethods.get(prototype);
}

/** Returns the revision at which a tag last changed. This runs only Glimmer's own code. */
export function revisionOf(tag: object): number {
  const method = revisionMethodOf(tag);
  return method ? ((tag as Record<PropertyKey, () => number>)[method]?.() ?? Number.NaN) : Number.NaN;
}

const cacheFields = [
  ['lastValue', 'lastRevision'],
  ['_lastValue', '_lastRevision'],
  ['computeValue', 'computeRevision'],
] as const;
const plainFields = ['inner', '_value', 'itemValue'];

const notComputed = Symbol('not computed');

/**
 * Runs Glimmer code that reads references, which is harmless while they are up to date. For a stale one, Glimmer
 * first pushes a tracking frame onto an array. Making `push` throw stops it there, before it has changed or
 * evaluated anything.
 */
export function withoutComputing(read: () => unknown): PeekResult {
  const abort = (): never => {
    throw notComputed;
  };
  return tryRead(() => ({ value: withReplacedProperty(Array.prototype, 'push', abort, read) }));
}

/** A development build wraps each captured argument in an alias, which hides the reference that the template read. */
function peekAlias({ compute, debugLabel }: Reference): PeekResult {
  const isAlias = typeof debugLabel === 'string' && /valueForRef\)?\(inner\)/.test(sourceOf(compute));
  return isAlias && compute ? withoutComputing(compute) : undefined;
}

/** Returns the cached value, unless there is none or it is stale. */
export function peekReference(reference: Reference): PeekResult {
  const cache = cacheFields.find(([, revision]) => revision in reference);
  if (!cache) {
    const field = plainFields.find((each) => each in reference);
    return field ? { value: reference[field] } : undefined;
  }
  const revision = reference[cache[1]];
  const isFresh = reference.tag && typeof revision === 'number' && revisionOf(reference.tag) <= revision;
  return isFresh ? { value: reference[cache[0]] } : peekAlias(reference);
}

/**
 * An alias that was never read has no tag yet. Computing it validates the tag of the reference behind it, so
 * this catches that tag by wrapping the method of its class. `sampleTag` can be any tag.
 */
export function tagOfReference(reference: Reference, sampleTag: object): object | undefined {
  const prototype = Reflect.getPrototypeOf(sampleTag);
  const method = revisionMethodOf(sampleTag);
  if (reference.tag || !prototype || !method) return reference.tag ?? undefined;
  let tag: object | undefined;
  const stop = before(prototype, method, (self) => (tag ??= self as object));
  peekAlias(reference);
  stop();
  return tag;
}

function evaluateReference(reference: Reference): unknown {
  if (typeof reference.value === 'function') return reference.value();
  return reference.compute ? reference.compute() : reference['lastValue'];
}

/**
 * From Ember 3.23 a component's `args` is a Proxy that evaluates whatever is read from it. It can be
 * recognised because `isExtensible` throws on it: the trap contradicts the target. Its `ownKeys` trap passes
 * the table of references to `Object.keys`, where this intercepts it.
 */
export function referencesInProxy(proxy: object): NamedReferences | undefined {
  // The object may be any Proxy of the app's, whose traps may throw.
  if (tryRead(() => Reflect.getPrototypeOf(proxy)) !== null) return undefined;
  if (tryRead(() => Reflect.isExtensible(proxy)) !== undefined) return undefined;
  const { keys } = Object;
  let table: object | undefined;
  const spy = (object: object): string[] => keys((table ??= object));
  withReplacedProperty(Object, 'keys', spy, () => Reflect.ownKeys(proxy));
  return table && Object.entries(table as Record<string, Reference>);
}

function namedReferencesIn(named: object): NamedReferences {
  const proxied = referencesInProxy(named);
  if (proxied) return proxied;
  const names = dataProperty(named, 'names') ?? dataProperty(named, 'keys');
  const references = dataProperty(named, 'references') ?? dataProperty(named, 'values');
  if (!Array.isArray(names) || !Array.isArray(references))
    return Object.entries(named as Record<string, Reference>);
  return (names as string[]).map((name, index) => [name, references[index] as Reference]);
}

/** Accepts captured arguments, or only their named part, which is all that a classic component's manager keeps. */
export function referencesIn(captured: unknown): NamedReferences {
  if (!isObject(captured)) return [];
  const { named, positional } = captured as { named?: object; positional?: object };
  const hasBothParts = named && positional && !('lastRevision' in named && 'compute' in named);
  // Up to Ember 2.14 the named arguments are under `namedArgs`, or missing.
  if (!hasBothParts)
    return namedReferencesIn(objectProperty(captured, 'namedArgs') ?? captured).filter(
      ([, each]) => isObject(each) && 'tag' in each,
    );
  // When the named arguments are a Proxy, so are the positional ones, but their references cannot be reached.
  const list = referencesInProxy(named) ? [] : (dataProperty(positional, 'references') ?? positional);
  const byIndex = Array.isArray(list) ? (list as Reference[]) : [];
  const all: NamedReferences = [
    ...byIndex.map((each, index): NamedReferences[0] => [String(index), each]),
    ...namedReferencesIn(named),
  ];
  return all.filter(([name, reference]) => isObject(reference) && name !== '__ARGS__');
}

export function argumentOf(name: string, reference: Reference, peekFallback?: () => PeekResult): Property {
  return {
    name,
    kind: 'argument',
    peek: () => peekReference(reference) ?? peekFallback?.(),
    evaluate: () => evaluateReference(reference),
  };
}
