// Reads the name, arguments, state and value of a class helper or a resource.
import { dataProperty, isObject, objectProperty, ownKeysOf, prototypeChain } from '../reflect.ts';
import {
  peekReference,
  type Reference,
  referencesInProxy,
  withoutComputing,
} from '../render/glimmer/references.ts';
import { registeredName } from '../render/names.ts';
import type { PeekResult } from '../subject.ts';
import { type Binding, renderedValueOf } from './binding.ts';
import { expressionOf } from './binding-text.ts';
import { type Expression, expressionText, subexpressionsOf } from './expression.ts';
import { bucketOf } from './helper-buckets.ts';
import { peekRead, readPath } from './reads.ts';
import type { Tag } from './tags.ts';

export interface HelperArgument {
  /** A positional argument is named by its index. */
  name: string;
  /** How it was written, unless it is a literal or that is not known. */
  expression?: string;
  value: PeekResult;
}

/** A class helper or a resource that a template has created. */
export interface HelperInstance {
  /** What the helper's manager destroys with it. For a class helper that is the instance. */
  instance: object;
  /** A resource that is a function has no instance with properties of its own. */
  isResource: boolean;
  name: string;
  /** The invocation as it was written, or the whole expression around it if that is all that is known. */
  expression: string;
  value(): PeekResult;
  /** Returns `undefined` if they are not known. */
  arguments(): HelperArgument[] | undefined;
  /** Returns what a resource's function returned, such as a cell. */
  state(): PeekResult;
}

export interface Candidate {
  instance: object;
  /** Up to Ember 3.24 the instance is registered without its reference. */
  reference?: Reference;
  tag: Tag | undefined;
  /** Whether the helper was chosen at run time, as in `{{(this.helper)}}`. */
  isDynamic?: boolean;
}

export function symbolProperty(object: object, name: RegExp): unknown {
  const key = ownKeysOf(object).find((each) => name.test(String(each)));
  return key && dataProperty(object, key);
}

function isCache(value: unknown): value is object {
  return isObject(value) && ownKeysOf(value).some((key) => /LAST_VALUE/.test(String(key)));
}

/** Finds the call that created an instance. A helper without arguments is written as a bare name. */
function invocationOf({ usages, reference }: Binding, candidate: Candidate): Expression | undefined {
  const [usage] = usages;
  if (!usage || usages.some(({ text }) => text !== usage.text)) return undefined;
  const calls = subexpressionsOf(usage.expression).filter(({ type }) => type === 'call');
  if (candidate.reference === reference || (candidate.isDynamic && calls.length === 1))
    return calls[0] ?? usage.expression;
  const name = registeredName(candidate.instance);
  const fitting = subexpressionsOf(usage.expression).filter((each) => {
    const callee = each.type === 'call' ? each.callee : each;
    if (callee.type !== 'path') return false;
    const prototype = dataProperty(callee.headValue?.value, 'prototype');
    return callee.head === name || prototypeChain(candidate.instance)[1] === prototype;
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

function writtenArguments({ template, scope }: Binding, invocation: Expression): HelperArgument[] {
  function valueOf(expression: Expression): PeekResult {
    if (expression.type !== 'path') return expression.type === 'literal' ? expression : undefined;
    return peekRead(template.app, readPath(template, scope, expression));
  }
  const pairs = invocation.type === 'call' ? [...invocation.positional.entries(), ...invocation.named] : [];
  return pairs.map(([name, expression]) => ({
    name: String(name),
    expression: expression.type === 'literal' ? undefined : expressionText(expression),
    value: valueOf(expression),
  }));
}

/** Both parts of a bucket's `args` are Proxies, which evaluate what is read from them. */
function argumentsInBucket(bucket: object | undefined): HelperArgument[] | undefined {
  const [positional, named] = ['positional', 'named'].map((part) => objectProperty(bucket, 'args', part));
  const references = named && referencesInProxy(named);
  if (!references || !Array.isArray(positional)) return undefined;
  return [
    ...Array.from({ length: positional.length }, (_, index) => ({
      name: String(index),
      value: withoutComputing((): unknown => positional[index]),
    })),
    ...references.map(([name, reference]) => ({ name, value: peekReference(reference) })),
  ];
}

export function describeHelper(binding: Binding, candidate: Candidate): HelperInstance {
  const { site, template, usages } = binding;
  const { instance, reference, isDynamic } = candidate;
  const invocation = invocationOf(binding, candidate);
  const callee = invocation?.type === 'call' ? invocation.callee : invocation;
  const isWhole = !!invocation && invocation === usages[0]?.expression && site.kind !== 'condition';
  const isResource = typeof instance === 'function' || isCache(instance);
  const ownName = (): string => (isResource ? '(unnamed)' : template.app.objects.nameOf(instance));

  function bucket(): object | undefined {
    let place: typeof site.context | undefined = site.context;
    // The block must be the template's own, because an engine's template has another owner and other managers.
    while (place && !(place.template === template && place.scope)) place = place.outer;
    return reference && !isDynamic && place?.block ? bucketOf(reference, place.block) : undefined;
  }

  return {
    instance,
    isResource,
    name: registeredName(instance) ?? (callee ? expressionText(callee) : ownName()),
    expression: invocation ? expressionText(invocation) : expressionOf(binding),
    value: () => (reference ? peekReference(reference) : isWhole ? renderedValueOf(binding) : undefined),
    arguments() {
      const written = invocation && writtenArguments(binding, invocation);
      const given = argumentsInBucket(bucket());
      return (
        given?.map((each) => ({ ...written?.find(({ name }) => name === each.name), ...each })) ?? written
      );
    },
    state() {
      const cache = isResource ? dataProperty(bucket(), 'cache') : undefined;
      const value = isCache(cache) ? symbolProperty(cache, /LAST_VALUE/) : undefined;
      // The cache of a resource that takes arguments holds only another cache.
      return isCache(cache) && !isCache(value) ? { value } : undefined;
    },
  };
}
