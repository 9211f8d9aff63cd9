import { tryRead } from '../../faults.ts';
import { before, withReplacedProperty } from '../../patch.ts';
import { hasMethod, isObject, sourceOf, dataProperty, objectProperty } from '../../reflect.ts';
import type { Property, PeekResult } from '../../subject.ts';

/** A Glimmer reference: a lazy value that remembers its last result. Each era has some of these fields. */
export interface Reference {
  tag?: object | null;
  /** From Ember 3.22. Before it, a reference has a `value` method. */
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

/** When what a tag stands for last changed. Only Glimmer's own arithmetic runs. */
export function revisionOf(tag: object): number {
  const method = revisionMethodOf(tag);
  return method ? ((tag as Record<PropertyKey, () => number>)[method]?.() ?? Number.NaN) : Number.NaN;
}

const caches = [
  ['lastValue', 'lastRevision'],
  ['_lastValue', '_lastRevision'],
  ['computeValue', 'computeRevision'],
] as const;
const plainFields = ['inner', '_value', 'itemValue'];

const notComputed = Symbol('not computed');

/**
 * A development build wraps each captured argument in an alias, which hides the reference that the template
 * read. Asking the alias is harmless while that reference is up to date. When it is not, Glimmer first pushes
 * a tracking frame, and is stopped right there, before it has changed or evaluated anything.
 */
function peekAlias({ compute, debugLabel }: Reference): PeekResult {
  const isAlias = typeof debugLabel === 'string' && /valueForRef\)?\(inner\)/.test(sourceOf(compute));
  if (!isAlias || !compute) return undefined;
  const refuse = (): never => {
    throw notComputed;
  };
  return tryRead(() => ({ value: withReplacedProperty(Array.prototype, 'push', refuse, compute) }));
}

/** The last computed value, unless there is none or it is out of date. */
export function peekReference(reference: Reference): PeekResult {
  const cache = caches.find(([, revision]) => revision in reference);
  if (!cache) {
    const field = plainFields.find((each) => each in reference);
    return field ? { value: reference[field] } : undefined;
  }
  const revision = reference[cache[1]];
  const fresh = reference.tag && typeof revision === 'number' && revisionOf(reference.tag) <= revision;
  return fresh ? { value: reference[cache[0]] } : peekAlias(reference);
}

/** An alias that nothing has read has no tag yet, but asking it validates the tag of the reference behind it. */
export function tagOfReference(reference: Reference, like: object): object | undefined {
  const prototype = Reflect.getPrototypeOf(like);
  const method = revisionMethodOf(like);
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
 * From Ember 3.23 a component's `args` is a Proxy that evaluates what is read from it. Its `isExtensible`
 * trap contradicts its target, which gives it away, and its `ownKeys` trap hands its references to `Object.keys`.
 */
export function referencesBehind(proxy: object): NamedReferences | undefined {
  try {
    if (Reflect.getPrototypeOf(proxy) !== null) return undefined;
  } catch {
    return undefined;
  }
  try {
    Reflect.isExtensible(proxy);
    return undefined;
  } catch {
    const { keys } = Object;
    let table: object | undefined;
    const spy = (object: object): string[] => keys((table ??= object));
    withReplacedProperty(Object, 'keys', spy, () => Reflect.ownKeys(proxy));
    return table && Object.entries(table as Record<string, Reference>);
  }
}

function namedIn(named: object): NamedReferences {
  const behind = referencesBehind(named);
  if (behind) return behind;
  const names = dataProperty(named, 'names') ?? dataProperty(named, 'keys');
  const references = dataProperty(named, 'references') ?? dataProperty(named, 'values');
  if (!Array.isArray(names) || !Array.isArray(references))
    return Object.entries(named as Record<string, Reference>);
  return (names as string[]).map((name, index) => [name, references[index] as Reference]);
}

/** Takes captured arguments, or only their named part, as a classic component's manager keeps them. */
export function referencesIn(captured: unknown): NamedReferences {
  if (!isObject(captured)) return [];
  const { named, positional } = captured as { named?: object; positional?: object };
  const whole = named && positional && !('lastRevision' in named && 'compute' in named);
  // Up to Ember 2.14 the named ones are one level down, or missing.
  if (!whole)
    return namedIn(objectProperty(captured, 'namedArgs') ?? captured).filter(
      ([, each]) => isObject(each) && 'tag' in each,
    );
  // Beside a Proxy for the named ones is another for the positional ones, which has no such giveaway.
  const list = referencesBehind(named) ? [] : (dataProperty(positional, 'references') ?? positional);
  const byIndex = Array.isArray(list) ? (list as Reference[]) : [];
  const all: NamedReferences = [
    ...byIndex.map((each, index): NamedReferences[0] => [String(index), each]),
    ...namedIn(named),
  ];
  return all.filter(([name, reference]) => isObject(reference) && name !== '__ARGS__');
}

export function argumentOf(name: string, reference: Reference, otherwise?: () => PeekResult): Property {
  return {
    name,
    kind: 'argument',
    peek: () => peekReference(reference) ?? otherwise?.(),
    evaluate: () => evaluateReference(reference),
  };
}
