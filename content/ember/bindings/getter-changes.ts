// Finds out whether a getter would give another value than it did in the last render, without running it.
import { isProxy } from '../objects/proxies.ts';
import { hasMethod, isObject } from '../reflect.ts';
import { peekReference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import type { Binding } from './binding.ts';
import { type Cause, type Change, differsVisibly, evaluationOf, firstSeen, peekKey } from './cause.ts';
import { pathText } from './expression.ts';
import { getterSourceOf, type SourceField } from './getter-source.ts';
import { renderedAt } from './getters.ts';
import type { Read, Step } from './reads.ts';
import type { RenderedTemplate } from './rendered-template.ts';
import { untrackedSizeOf, untrackedValueOf } from './untracked-state.ts';

/** Returns the untracked write behind one of a component's arguments. */
export type ArgumentChange = (template: RenderedTemplate, name: string) => Change | undefined;

/** The result of following a path in a getter's source. */
interface Input {
  keys: string[];
  value: PeekResult;
  /** The untracked state that it ends on. */
  state?: Pick<Cause, 'kind' | 'holder' | 'key' | 'after'>;
  /** Set if the path starts at an argument that is stale itself. */
  inherited?: Change;
}

const maxGetterDepth = 3;

/** Follows the paths in getters' sources, and collects what it finds. */
class InputReader {
  readonly inputs: Input[] = [];

  constructor(
    private readonly template: RenderedTemplate,
    private readonly argumentChange?: ArgumentChange,
  ) {}

  /** `prefix` is the path to `self` from the outermost getter's object. */
  compute(self: object, key: string, prefix: string[] = [], depth = 0): PeekResult {
    const formula = depth <= maxGetterDepth && !isProxy(self) && getterSourceOf(self, key)?.formula;
    return formula ? formula((keys) => this.read(self, keys, prefix, depth).value) : undefined;
  }

  read(self: object, keys: string[], prefix: string[] = [], depth = 0): Input {
    const { template } = this;
    const { app } = template;
    const input: Input = { keys: [...prefix, ...keys], value: { value: self } };
    this.inputs.push(input);
    // A Glimmer component's `args` would evaluate what is read from it.
    const isArgument = keys[0] === 'args';
    if (isArgument) {
      const argument = self === template.self ? template.arguments.get(keys[1] ?? '') : undefined;
      input.inherited = argument && this.argumentChange?.(template, keys[1] ?? '');
      const isOmitted = !argument && self === template.self && keys.length > 1 && template.arguments.size > 0;
      if (input.inherited) input.value = input.inherited.now;
      else input.value = isOmitted ? { value: undefined } : argument && peekReference(argument);
    }
    for (let index = isArgument ? 2 : 0; input.value && index < keys.length; index++) {
      const [holder, key] = [input.value.value, keys[index] as string];
      const plain = untrackedValueOf(app, holder, key);
      input.state = plain && { kind: 'field', holder: holder as object, key, after: plain };
      // Only Ember's `get` asks `unknownProperty`, and a getter's own code does not.
      if (plain || hasMethod(holder, 'unknownProperty')) input.value = plain;
      else input.value = peekKey(app, holder, key);
      if (!input.value && isObject(holder))
        input.value = this.compute(holder, key, [...prefix, ...keys.slice(0, index)], depth + 1);
    }
    const value = input.value?.value;
    const collection = untrackedSizeOf(value);
    if (collection)
      input.state = { kind: collection.kind, holder: value as object, after: { value: collection.size } };
    return input;
  }
}

/** Lists the fields in a getter's source, and in the sources of the object's other getters that it calls. */
function fieldsOfGetter(holder: object, key: string, depth = 0): SourceField[] {
  return (getterSourceOf(holder, key)?.fields ?? []).flatMap((field) => {
    const inner = depth < maxGetterDepth ? fieldsOfGetter(holder, field.keys[0] ?? '', depth + 1) : [];
    const isWhole = field.isCertain && (field.keys.length === 1 || field.keys[1] === 'length');
    return inner.length > 0
      ? inner.map((each) => ({ ...each, isCertain: each.isCertain && isWhole }))
      : field;
  });
}

/** Returns the paths, from the getter's object, of the plain fields that a getter reads. */
export function untrackedFieldsOf(template: RenderedTemplate, { holder, key }: Step): string[] {
  const reader = new InputReader(template);
  const inputs = isObject(holder)
    ? fieldsOfGetter(holder, key).map(({ keys }) => reader.read(holder, keys))
    : [];
  const untracked = inputs.filter(({ state, value }) => state && typeof value?.value !== 'function');
  return [...new Set(untracked.map(({ keys }) => keys.join('.')))];
}

/** Libraries keep private state in plain fields, and tell Ember of a change in their own way. */
const isPrivate = ({ keys }: Input): boolean => keys.some((key) => key.startsWith('_'));

export function getterChange(
  binding: Binding,
  read: Read,
  index: number,
  argumentChange: ArgumentChange,
): Change | undefined {
  const { template } = binding;
  const step = read.steps[index] as Step;
  const [holder, key] = [step.holder as object, step.key];
  const source = getterSourceOf(holder, key);
  const reference = step.reference ?? binding.reference;
  const evaluated = evaluationOf(reference);
  if (!source || (source.fields.length === 0 && !evaluated)) return undefined;
  const rendered = renderedAt(binding, read, step);
  const getter = pathText(read.path, index + 1);

  function causeOf({ keys, state }: Input): Cause | undefined {
    const path = `${pathText(read.path, index)}.${keys.join('.')}`.replace(/^this\.args\./, '@');
    const before = state && firstSeen(reference, path, state.after?.value);
    return state && { ...state, template, path, getter, before, isCertain: true };
  }
  /** Returns the cause only if its write has been seen to happen. */
  function seenCauseOf(input: Input): Cause | undefined {
    const cause = input.inherited?.cause ?? causeOf(input);
    return input.inherited || differsVisibly(cause?.before?.value, cause?.after?.value) ? cause : undefined;
  }
  function unexplained(inputs: Input[]): Cause {
    const suspects = [...new Set(inputs.flatMap((input) => causeOf(input)?.path ?? []))];
    return { kind: 'getter', template, path: getter, holder, key, suspects, isCertain: !source?.isVolatile };
  }

  const reader = new InputReader(template, argumentChange);
  const computed = reader.compute(holder, key);
  if (computed) {
    const [seen] = reader.inputs.flatMap((input) => seenCauseOf(input) ?? []);
    if (!rendered) return seen && { cause: seen, now: computed };
    if (Object.is(rendered.value, computed.value)) return undefined;
    const unknown = unexplained(reader.inputs);
    const only = unknown.suspects?.length === 1 ? reader.inputs.map(causeOf).find(Boolean) : undefined;
    const cause = seen ?? (only && { ...only, before: undefined }) ?? (unknown.suspects?.[0] && unknown);
    return cause ? { cause, now: computed } : undefined;
  }

  // The result is not known. A yes or no often stays the same when an input changes, so that proves too little.
  const mayProve = typeof rendered?.value !== 'boolean';
  const fields = fieldsOfGetter(holder, key).map((field) => ({
    ...field,
    input: reader.read(holder, field.keys),
  }));
  const causes = fields.flatMap(({ isCertain, input }) => {
    const cause = seenCauseOf(input);
    return cause
      ? { ...cause, isCertain: cause.isCertain && isCertain && mayProve && !isPrivate(input) }
      : [];
  });
  const cause = causes.find(({ isCertain }) => isCertain) ?? causes[0];
  const isProven = evaluated && rendered && differsVisibly(rendered.value, evaluated.value);
  if (isProven && !cause) return { cause: unexplained(fields.map(({ input }) => input)), now: evaluated };
  // A write that came after the user's click has outdated the value that it gave.
  return cause && { cause: isProven ? { ...cause, isCertain: true } : cause, now: undefined };
}
