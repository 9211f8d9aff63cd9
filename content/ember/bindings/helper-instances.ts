// A helper's instance is in a closure. Glimmer also registers it for destruction with its block, where it can be found.
import type { App } from '../app.ts';
import { spyOnWeakMaps } from '../objects/meta.ts';
import { baseDescriptor, dataProperty, hasMethod, isObject, ownKeysOf, prototypeChain } from '../reflect.ts';
import { peekReference, type Reference } from '../render/glimmer/references.ts';
import { registeredName } from '../render/names.ts';
import { constantProperty, type PeekResult, type Property } from '../subject.ts';
import { type Binding, renderedValueOf } from './binding.ts';
import { expressionOf } from './binding-text.ts';
import { type Call, type Expression, expressionText, subexpressionsOf } from './expression.ts';
import { readPath } from './reads.ts';
import { isConstantTag, type Tag, tagsWithin } from './tags.ts';

/** A class helper or a resource that a template has created. */
export interface HelperInstance {
  /** What the helper's manager destroys with it. For a class helper that is the instance. */
  instance: object;
  name: string;
  /** The invocation as it was written, or the whole expression around it if that is all that is known. */
  expression: string;
  value(): PeekResult;
  /** Returns `undefined` if it is not known which call in the template created it. */
  arguments(): { name: string; expression: string; isLiteral: boolean; value: PeekResult }[] | undefined;
  /** A resource that is a function has no instance with properties. This returns what that function made. */
  state(): Property[] | undefined;
}

const metaStores = new WeakMap<App, WeakMap<object, unknown> | undefined>();

/** Glimmer keeps the children of a destroyable in a private WeakMap, which Ember's `isDestroying` reads. */
function metaStoreOf(app: App): WeakMap<object, unknown> | undefined {
  if (!metaStores.has(app)) {
    const dummy = {};
    metaStores.set(app, undefined);
    spyOnWeakMaps(
      () => baseDescriptor(app.application, 'isDestroying')?.get?.call(dummy),
      (map, key) => key === dummy && metaStores.set(app, map),
    );
  }
  return metaStores.get(app);
}

function symbolProperty(object: object, name: RegExp): unknown {
  const key = ownKeysOf(object).find((each) => name.test(String(each)));
  return key && dataProperty(object, key);
}

function metaOf(app: App, destroyable: object): unknown {
  // From Ember 7 Glimmer's own objects hold their meta themselves.
  return metaStoreOf(app)?.get(destroyable) ?? symbolProperty(destroyable, /DESTROYABLE_META/i);
}

function destroyablesOf(app: App, parent: object): object[] {
  return [dataProperty(metaOf(app, parent), 'children')].flat().filter(isObject);
}

function isReference(object: object): object is Reference {
  return 'lastRevision' in object && 'compute' in object;
}

interface Candidate {
  instance: object;
  /** Up to Ember 3.24 the instance is registered without its reference. */
  reference?: Reference;
  tag: Tag | undefined;
}

function candidatesIn(app: App, destroyable: object): Candidate[] {
  if (!isReference(destroyable)) {
    const tag = hasMethod(destroyable, 'compute') && symbolProperty(destroyable, /RECOMPUTE_TAG/);
    return isObject(tag) ? [{ instance: destroyable, tag }] : [];
  }
  const [reference, tag] = [destroyable, destroyable.tag ?? undefined];
  // A helper that is chosen at run time has a second reference in between.
  return destroyablesOf(app, reference).flatMap((child) =>
    isReference(child) ? candidatesIn(app, child) : [{ instance: child, reference, tag }],
  );
}

/** Finds the call that created an instance. A helper without arguments is written as a bare name. */
function invocationOf({ usages, reference }: Binding, candidate: Candidate): Expression | undefined {
  const [usage] = usages;
  if (!usage || usages.some(({ text }) => text !== usage.text)) return undefined;
  if (candidate.reference === reference) return usage.expression;
  const name = registeredName(candidate.instance);
  const calls = subexpressionsOf(usage.expression).filter((each) => {
    const callee = each.type === 'call' ? each.callee : each;
    if (callee.type !== 'path') return false;
    const prototype = dataProperty(callee.headValue?.value, 'prototype');
    return callee.head === name || prototypeChain(candidate.instance)[1] === prototype;
  });
  return calls.length === 1 ? calls[0] : undefined;
}

/** A resource's function runs inside a cache, which is the resource's destroyable or the parent of that. */
function stateOf(app: App, instance: object): Property[] | undefined {
  const relatives = [instance, ...[dataProperty(metaOf(app, instance), 'parents')].flat().filter(isObject)];
  const cache = relatives.find((each) => ownKeysOf(each).some((key) => /LAST_VALUE/.test(String(key))));
  return (
    cache && [constantProperty('state', symbolProperty(cache, /LAST_VALUE/), 'what its function returned')]
  );
}

function describe(binding: Binding, candidate: Candidate): HelperInstance {
  const { template, scope } = binding;
  const { instance, reference } = candidate;
  const invocation = invocationOf(binding, candidate);
  const callee = invocation?.type === 'call' ? invocation.callee : invocation;
  const writtenName = callee && expressionText(callee);

  function valueOf(expression: Expression): PeekResult {
    if (expression.type !== 'path') return expression.type === 'literal' ? expression : undefined;
    const { reference: whole, steps, headValue } = readPath(template, scope, expression);
    if (whole || expression.keys.length === 0) return whole ? peekReference(whole) : headValue;
    const last = steps[expression.keys.length - 1];
    return last && isObject(last.holder) ? template.app.objects.peek(last.holder, last.key) : undefined;
  }

  const isWhole =
    !!invocation && invocation === binding.usages[0]?.expression && binding.site.kind !== 'condition';
  const { positional, named }: Pick<Call, 'positional' | 'named'> =
    invocation?.type === 'call' ? invocation : { positional: [], named: [] };
  return {
    instance,
    name: registeredName(instance) ?? writtenName ?? template.app.objects.nameOf(instance),
    expression: invocation ? expressionText(invocation) : expressionOf(binding),
    value: () => (reference ? peekReference(reference) : isWhole ? renderedValueOf(binding) : undefined),
    state: () => stateOf(template.app, instance),
    arguments: () =>
      invocation &&
      [...positional.entries(), ...named].map(([name, expression]) => ({
        name: String(name),
        expression: expressionText(expression),
        isLiteral: expression.type === 'literal',
        value: valueOf(expression),
      })),
  };
}

/** Returns a function that lists the helpers behind a binding. It lists each instance only once. */
export function createHelperFinder(app: App): (binding: Binding) => HelperInstance[] {
  const candidatesByBlock = new Map<object, Candidate[]>();
  const listed = new Set<object>();

  function candidatesOfBlock(block: object | undefined): Candidate[] {
    if (!block) return [];
    const candidates =
      candidatesByBlock.get(block) ?? destroyablesOf(app, block).flatMap((each) => candidatesIn(app, each));
    candidatesByBlock.set(block, candidates);
    return candidates;
  }

  return (binding) => {
    const { site, reference, tag, template } = binding;
    const candidates = candidatesIn(app, reference);
    // A helper is created before the block that shows it. One in a `{{let}}` may be several blocks further out.
    for (let place: typeof site.context | undefined = site.context; place; place = place.outer) {
      candidates.push(...candidatesOfBlock(place.block));
      if (place.outer === template.invokedAt) break;
    }
    const tags = tag && candidates.length > 0 && !isConstantTag(tag) ? tagsWithin(tag) : new Set<Tag>();
    const fromArguments = new Set(
      binding.inputs
        .flatMap((read) => (read.path.root === 'argument' ? read.tags : []))
        .flatMap((each) => [...tagsWithin(each)]),
    );
    // A helper that only reads a property has that property's tag, so a plain read of the property is excluded.
    const mayUseHelpers = binding.direct?.path.root !== 'this';
    const isUsed = ({ reference: own, tag: ownTag }: Candidate): boolean =>
      !!ownTag && !fromArguments.has(ownTag) && (own === reference || (mayUseHelpers && tags.has(ownTag)));
    return candidates
      .filter((each) => isUsed(each) && !listed.has(each.instance) && listed.add(each.instance))
      .map((each) => describe(binding, each));
  };
}
