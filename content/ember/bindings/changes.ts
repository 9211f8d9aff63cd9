// Finds the writes that Ember did not see: a reference is still current, but its object holds another value.
import type { App } from '../app.ts';
import { descriptorOf, isMandatorySetter, isObject } from '../reflect.ts';
import { peekReference, type Reference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import { type Binding, bindingAt, renderedValueOf } from './binding.ts';
import { pathText } from './expression.ts';
import { getterSourceOf, renderedAt } from './getters.ts';
import type { Read, Step } from './reads.ts';
import type { RenderedTemplate } from './rendered-template.ts';
import { argumentSite } from './sites.ts';
import { isCurrent, tagsWithin } from './tags.ts';

/** The write that was not tracked. */
export interface Cause {
  /** A `getter` gave another value when the user ran it, for a reason that is not known. */
  kind: 'field' | 'array' | 'Map' | 'Set' | 'keys' | 'getter';
  /** The template from whose point of view `path` is written. */
  template: RenderedTemplate;
  path: string;
  holder: object;
  key?: string;
  /** The getter through which the template read it. */
  getter?: string;
  before?: PeekResult;
  after?: PeekResult;
  /** False if the getter reads the field only on a branch that it may not have taken. */
  isCertain: boolean;
}

export interface Change {
  cause: Cause;
  /** What the whole path would give now. */
  now: PeekResult;
}

/** Returns the value of a plain field. A tracked property, a getter and a Proxy's property give `undefined`. */
export function untrackedValueOf(app: App, holder: unknown, key: string): PeekResult {
  const descriptor = isObject(holder) && descriptorOf(holder, key);
  if (!descriptor || !('value' in descriptor || isMandatorySetter(descriptor))) return undefined;
  return app.objects.peek(holder, key);
}

function peekKey(app: App, holder: unknown, key: string): PeekResult {
  if (holder === null || holder === undefined) return { value: undefined };
  return app.objects.peek(Object(holder) as object, key);
}

/** What has been seen since a reference was last computed. */
interface Observations {
  tag: unknown;
  revision: unknown;
  firstValues: Map<string, unknown>;
  /** The result of running the reference's getter at the user's request. */
  evaluated?: PeekResult;
}

const observations = new WeakMap<Reference, Observations>();

function observationsOf(reference: Reference): Observations {
  const { tag, lastRevision: revision } = reference;
  let known = observations.get(reference);
  if (!known || known.tag !== tag || known.revision !== revision)
    observations.set(reference, (known = { tag, revision, firstValues: new Map() }));
  return known;
}

/** Stands in for a rendered value that Glimmer did not keep. It can only reveal a write after it was first asked. */
function firstSeen(reference: Reference, name: string, value: unknown): { value: unknown } {
  const { firstValues } = observationsOf(reference);
  if (!firstValues.has(name)) firstValues.set(name, value);
  return { value: firstValues.get(name) };
}

/** Records what a getter gave when the user ran it, which settles whether the page is behind. */
export function noteEvaluation(reference: Reference, value: unknown): void {
  const known = observationsOf(reference);
  known.firstValues.clear();
  known.evaluated = { value };
}

/** A getter may build a new object on each call, so objects count as equal, and arrays if their lengths are. */
export function differsVisibly(one: unknown, other: unknown): boolean {
  if (Array.isArray(one) && Array.isArray(other)) return one.length !== other.length;
  return !Object.is(one, other) && !(isObject(one) && isObject(other));
}

/** Follows an argument back to the template that passes it, so that the cause is named at its source. */
function argumentChange(template: RenderedTemplate, name: string): Change | undefined {
  const site = argumentSite(template, name);
  const binding = site && bindingAt(site);
  return binding && changeOfBinding(binding);
}

interface Field {
  keys: string[];
  /** The object that has the last key, if that is a plain field. */
  holder?: object;
  value: PeekResult;
  inherited?: Change;
}

/** Reads a path from a getter's source. A Glimmer component's `args` would evaluate what is read from it. */
function readField(template: RenderedTemplate, self: object, keys: string[]): Field {
  const { app } = template;
  const name = self === template.self && keys[0] === 'args' ? keys[1] : undefined;
  const argument = name === undefined ? undefined : template.arguments.get(name);
  if (keys[0] === 'args' && !argument) return { keys, value: undefined };
  const inherited = name === undefined ? undefined : argumentChange(template, name);
  let value = argument ? (inherited ? inherited.now : peekReference(argument)) : { value: self };
  let holder: unknown;
  for (const key of keys.slice(argument ? 2 : 0)) {
    holder = value?.value;
    value &&= peekKey(app, holder, key);
  }
  const isPlain = isObject(holder) && !!untrackedValueOf(app, holder, keys.at(-1) ?? '');
  return { keys, holder: isPlain ? (holder as object) : undefined, value, inherited };
}

/** Returns the size of a built-in collection, whose changes are never tracked. */
export function untrackedSizeOf(value: unknown): { kind: 'array' | 'Map' | 'Set'; size: number } | undefined {
  const prototype = typeof value === 'object' && value && Reflect.getPrototypeOf(value);
  if (prototype === Array.prototype && Array.isArray(value)) return { kind: 'array', size: value.length };
  if (prototype !== Map.prototype && prototype !== Set.prototype) return undefined;
  try {
    return {
      kind: prototype === Map.prototype ? 'Map' : 'Set',
      size: Reflect.get(prototype, 'size', value) as number,
    };
  } catch {
    // The value is a Proxy around a collection, which may well track its changes.
    return undefined;
  }
}

const maxGetterDepth = 3;

/** Lists the fields in a getter's source, and in the sources of the object's other getters that it calls. */
function fieldsOfGetter(holder: object, key: string, depth = 0): { keys: string[]; isCertain: boolean }[] {
  return (getterSourceOf(holder, key)?.fields ?? []).flatMap((field) => {
    const inner = depth < maxGetterDepth ? fieldsOfGetter(holder, field.keys[0] ?? '', depth + 1) : [];
    return inner.length > 0
      ? inner.map((each) => ({ ...each, isCertain: each.isCertain && field.isCertain }))
      : [field];
  });
}

/** Returns the paths, from the getter's object, of the plain fields that a getter reads. */
export function untrackedFieldsOf(template: RenderedTemplate, { holder, key }: Step): string[] {
  const fields = isObject(holder)
    ? fieldsOfGetter(holder, key).map(({ keys }) => readField(template, holder, keys))
    : [];
  const isUntracked = (field: Field): boolean => !!field.holder && typeof field.value?.value !== 'function';
  return [...new Set(fields.filter(isUntracked).map(({ keys }) => keys.join('.')))];
}

function getterChange(binding: Binding, read: Read, index: number, rendered: PeekResult): Change | undefined {
  const { template } = binding;
  const step = read.steps[index] as Step;
  const holder = step.holder as object;
  const reference = step.reference ?? binding.reference;
  const [holderPath, getter] = [pathText(read.path, index), pathText(read.path, index + 1)];
  const evaluated = rendered && observations.has(reference) ? observationsOf(reference).evaluated : undefined;
  const isAlias = getterSourceOf(holder, step.key)?.isAlias;
  const direct = isAlias ? getterSourceOf(holder, step.key)?.fields[0] : undefined;
  let uncertain: Change | undefined;
  for (const each of fieldsOfGetter(holder, step.key)) {
    const { keys, isCertain } = each;
    const field = readField(template, holder, keys);
    const now = each === direct ? field.value : evaluated;
    let cause = field.inherited && {
      ...field.inherited.cause,
      isCertain: isCertain && field.inherited.cause.isCertain,
    };
    if (!cause && field.value) {
      const path = `${holderPath}.${keys.join('.')}`.replace(/^this\.args\./, '@');
      const collection = untrackedSizeOf(field.value.value);
      const after = collection ? { value: collection.size } : field.value;
      const isExact = each === direct && !collection && rendered;
      // A tracked field that has changed would have made the reference out of date, unless the getter skipped it.
      const isComparable = collection || field.holder;
      const before = isComparable && (isExact || firstSeen(reference, path, after.value));
      if (!before || !differsVisibly(before.value, after.value)) continue;
      const source = collection
        ? { kind: collection.kind, holder: field.value.value as object }
        : { kind: 'field' as const, holder: field.holder as object, key: keys.at(-1) };
      cause = { ...source, template, path, getter, before, after, isCertain };
    }
    if (cause?.isCertain) return { cause, now };
    uncertain ??= cause && { cause, now };
  }
  if (!evaluated || !rendered || !differsVisibly(rendered.value, evaluated.value)) return uncertain;
  const cause: Cause = { kind: 'getter', template, path: getter, holder, key: step.key, isCertain: true };
  return { cause: uncertain ? { ...uncertain.cause, isCertain: true } : cause, now: evaluated };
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
  if (!after) {
    const hasFields = !!getterSourceOf(holder, key);
    return hasFields ? getterChange(binding, read, index, renderedAt(binding, read, step)) : undefined;
  }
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

export function changeOfRead(binding: Binding, read: Read): Change | undefined {
  const { template } = binding;
  const { root, head, keys } = read.path;
  let change = root === 'argument' ? argumentChange(template, head.slice(1)) : undefined;
  let index = 0;
  for (; !change && index < read.steps.length; index++) change = changeAtStep(binding, read, index);
  if (!change) return undefined;
  let { now } = change;
  for (const key of keys.slice(index)) now &&= peekKey(template.app, now.value, key);
  // An object may have been replaced by one with the same contents.
  const rendered = read.reference && peekReference(read.reference);
  return now && rendered && Object.is(now.value, rendered.value) ? undefined : { cause: change.cause, now };
}

/** `now` is the value of the whole binding, so it is known only if that is a path. */
export function changeOfBinding(binding: Binding): Change | undefined {
  const { site, reference, inputs, direct } = binding;
  // If the reference is out of date, then a render is due and will mend it.
  if (!(site.receiver ? peekReference(reference) : isCurrent(reference))) return undefined;
  for (const read of inputs) {
    const change = changeOfRead(binding, read);
    if (!change) continue;
    if (read === direct) {
      const rendered = site.receiver && renderedValueOf(binding);
      return rendered && change.now && Object.is(rendered.value, change.now.value) ? undefined : change;
    }
    const before = read.reference ? peekReference(read.reference) : undefined;
    const { cause, now } = change;
    const [one, other] = before && now ? [before, now] : [cause.before, cause.after];
    if (!one || !other || differsVisibly(one.value, other.value)) return { cause, now: undefined };
  }
  return undefined;
}
