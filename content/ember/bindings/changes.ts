// Finds the writes that Ember did not see: a reference is still current, but its object holds another value.
import { isObject } from '../reflect.ts';
import { peekReference, type Reference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import { type Binding, bindingAt, renderedValueOf } from './binding.ts';
import { type Change, differsVisibly, firstSeen, inDoubt, peekKey } from './cause.ts';
import { type Path, pathText, subexpressionsOf } from './expression.ts';
import { getterChange } from './getter-changes.ts';
import { renderedAt } from './getters.ts';
import { isChoice, outcomeOf } from './outcomes.ts';
import { peekRead, type Read, readPath, type Step } from './reads.ts';
import type { RenderedTemplate } from './rendered-template.ts';
import { argumentSite } from './sites.ts';
import { isCurrent, tagsWithin } from './tags.ts';
import { untrackedSizeOf, untrackedValueOf } from './untracked-state.ts';

/** Follows an argument back to the template that passes it, so that the cause is named at its source. */
function argumentChange(template: RenderedTemplate, name: string): Change | undefined {
  const site = argumentSite(template, name);
  const binding = site && bindingAt(site);
  return binding && changeOfBinding(binding);
}

/** A key of a `(hash)` has its value's reference, and so was not read from the holder. */
function wasRead({ tag: bindingTag }: Binding, { reference, tag }: Step): boolean {
  const readerTag = reference?.tag ?? bindingTag;
  return !!tag && !!readerTag && tagsWithin(readerTag).has(tag);
}

/** An attribute that joins a path with other text must contain the path's value. */
function isAbsentFromAttribute({ site, usages, direct }: Binding, read: Read, value: unknown): boolean {
  const expression = usages.length === 1 ? usages[0]?.expression : undefined;
  const isPart = direct === read || (expression?.type === 'concat' && expression.parts.includes(read.path));
  const text = site.attribute?.value ?? '';
  const isText = typeof value === 'string' || typeof value === 'number';
  return !!site.attribute && isPart && isText && typeof text === 'string' && !text.includes(String(value));
}

function changeAtStep(binding: Binding, read: Read, index: number): Change | undefined {
  const { template } = binding;
  const step = read.steps[index] as Step;
  const { holder, key } = step;
  if (!isObject(holder) || (step.reference && !isCurrent(step.reference))) return undefined;
  const after = untrackedValueOf(template.app, holder, key);
  if (!after) return getterChange(binding, read, index, argumentChange);
  const path = pathText(read.path, index + 1);
  const rendered = renderedAt(binding, read, step);
  const seen = rendered ?? firstSeen(binding.reference, path, after.value);
  const isSame = Object.is(seen.value, after.value);
  const isLast = index === read.path.keys.length - 1;
  if (isSame && (rendered || !isLast || !isAbsentFromAttribute(binding, read, after.value))) {
    const isArgument = holder === template.self && template.isClassic && template.arguments.has(key);
    const passed = isArgument ? peekReference(template.arguments.get(key) as Reference) : undefined;
    return passed && Object.is(passed.value, after.value) ? argumentChange(template, key) : undefined;
  }
  if (!wasRead(binding, step)) return undefined;
  const before = isSame ? undefined : seen;
  return {
    cause: { kind: 'field', template, path, holder, key, before, after, isCertain: true },
    now: after,
  };
}

function changeOfRead(binding: Binding, read: Read): Change | undefined {
  const { template } = binding;
  const { root, head, keys } = read.path;
  let change = root === 'argument' ? argumentChange(template, head.slice(1)) : undefined;
  let index = 0;
  for (; !change && index < read.steps.length; index++) change = changeAtStep(binding, read, index);
  if (!change) return undefined;
  let { now } = change;
  const rest = keys.slice(index);
  // Only a part of the object is shown, and the write may have gone into another part.
  if (!now && rest.length > 0 && rest[0] !== 'length') return inDoubt(change);
  for (const key of rest) now &&= peekKey(template.app, now.value, key);
  // An object may have been replaced by one with the same contents.
  const rendered = read.reference && peekReference(read.reference);
  if (now && rendered && Object.is(now.value, rendered.value)) return undefined;
  return now || !change.now ? { cause: change.cause, now } : inDoubt({ cause: change.cause, now });
}

/** Finds a collection that a helper was given, and that has grown or shrunk since. */
function collectionChange({ template, reference }: Binding, read: Read): Change | undefined {
  const holder = peekRead(template.app, read)?.value;
  const collection = untrackedSizeOf(holder);
  if (!collection) return undefined;
  const path = pathText(read.path);
  const [before, after] = [
    firstSeen(reference, `size of ${path}`, collection.size),
    { value: collection.size },
  ];
  if (before.value === after.value) return undefined;
  const cause = { kind: collection.kind, template, path, holder: holder as object, before, after };
  return { cause: { ...cause, isCertain: true }, now: undefined };
}

function valueBefore(read: Read, { cause }: Change): PeekResult {
  if (read.reference) return peekReference(read.reference);
  return cause.path === pathText(read.path) && cause.kind === 'field' ? cause.before : undefined;
}

const lookupHelpers = /^(get|object-?at|includes|contains|has|find|take|slice)/i;

/** Whether a helper's result is likely to follow this input. A choice or a lookup often stays as it was. */
function followsInput(binding: Binding, read: Read): boolean {
  const rendered = renderedValueOf(binding)?.value;
  const isShown = Array.isArray(rendered) || binding.site.kind === 'text' || !isObject(rendered);
  if (!isShown || typeof rendered === 'boolean') return false;
  const calls = binding.usages.flatMap(({ expression }) => subexpressionsOf(expression));
  return !calls.some((call) => {
    if (call.type !== 'call') return false;
    const { callee, positional } = call;
    const masked = isChoice(callee.head)
      ? positional.slice(0, 1)
      : lookupHelpers.test(callee.head)
        ? positional
        : [];
    return masked.flatMap(subexpressionsOf).includes(read.path);
  });
}

function changeOfExpression(binding: Binding): Change | undefined {
  const { template, scope, usages, inputs, site } = binding;
  const changed = inputs.flatMap((read) => {
    const change = changeOfRead(binding, read) ?? collectionChange(binding, read);
    if (!change) return [];
    const before = valueBefore(read, change);
    const [one, other] =
      before && change.now ? [before, change.now] : [change.cause.before, change.cause.after];
    return !one || !other || differsVisibly(one.value, other.value) ? { read, change, before } : [];
  });
  const first = changed.find(({ change }) => change.cause.isCertain) ?? changed[0];
  if (!first) return undefined;
  const { cause } = first.change;

  function outcome(pick: (input: (typeof changed)[0]) => PeekResult): PeekResult {
    const valueOf = (path: Path): PeekResult => {
      const read = readPath(template, scope, path);
      const input = changed.find((each) => pathText(each.read.path) === pathText(read.path));
      return input ? pick(input) : peekRead(template.app, read);
    };
    return usages.length === 1 ? outcomeOf(usages[0]?.expression, valueOf) : undefined;
  }
  const [before, now] = [outcome((each) => each.before), outcome(({ change }) => change.now)];
  if (!before || !now) {
    const change = { cause, now: undefined };
    return followsInput(binding, first.read) ? change : inDoubt(change);
  }
  if (Object.is(before.value, now.value)) return undefined;
  // An element's classes are merged from several expressions, so this one may be only a part of what was rendered.
  const isWhole = site.kind === 'condition' || Object.is(before.value, renderedValueOf(binding)?.value);
  return { cause, now: isWhole ? now : undefined };
}

export function changeOfBinding(binding: Binding): Change | undefined {
  const { site, reference, direct } = binding;
  // If the reference is out of date, then a render is due and will mend it.
  if (!(site.receiver ? peekReference(reference) : isCurrent(reference))) return undefined;
  if (!direct) return changeOfExpression(binding);
  const change = changeOfRead(binding, direct);
  const rendered = change && site.receiver && renderedValueOf(binding);
  return rendered && change.now && Object.is(rendered.value, change.now.value) ? undefined : change;
}
