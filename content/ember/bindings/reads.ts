// Follows a template's path through the references that the render left behind.
import type { App } from '../app.ts';
import { oncePerMicrotask } from '../memo.ts';
import { isObject } from '../reflect.ts';
import type { OpcodeScope } from '../render/glimmer/opcodes.ts';
import { peekReference, type Reference, tagOfReference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import { type Path, pathText } from './expression.ts';
import type { RenderedTemplate } from './rendered-template.ts';
import { isCurrent, type Tag, tagsOf } from './tags.ts';

/** The read of one key of a path. */
export interface Step {
  holder: unknown;
  key: string;
  /** It is missing when the template keeps no scope, through which alone its references can be reached. */
  reference: Reference | undefined;
  /** The tag of this key on the holder. */
  tag: Tag | undefined;
}

export interface Read {
  path: Path;
  headValue: PeekResult;
  /** The steps end early at a holder that is not known. */
  steps: Step[];
  /** The reference of the whole path. */
  reference: Reference | undefined;
  /** The tags that a render consumes when it reads the path. It is empty if no render has. */
  tags: Tag[];
}

export interface Argument {
  reference: Reference;
  tag: Tag | undefined;
}

/** A development build gives the class and the template different references, and either may be unused. */
export function argumentOf(template: RenderedTemplate, name: string): Argument | undefined {
  const captured = template.arguments.get(name);
  if (!captured) return undefined;
  const index = template.source?.symbols.indexOf(`@${name}`) ?? -1;
  const slot = index < 0 ? undefined : (template.scope?.slots[index + 1] as Reference | undefined);
  const reference = [slot, captured].find((each) => each && isCurrent(each));
  if (reference) return { reference, tag: reference.tag ?? undefined };
  const sampleTag = captured['debugLabel'] && !slot ? template.invocation.guard?.tag : undefined;
  return { reference: slot ?? captured, tag: sampleTag ? tagOfReference(captured, sampleTag) : undefined };
}

export function childrenOf(reference: Reference | undefined): Map<string, Reference> | undefined {
  const children = reference?.['children'];
  return children instanceof Map ? (children as Map<string, Reference>) : undefined;
}

interface Head {
  value: PeekResult;
  /** The reference to which the template's own reads are attached. */
  reference?: Reference;
  tag?: Tag | null;
}

function headOf(template: RenderedTemplate, scope: OpcodeScope | undefined, path: Path): Head {
  if (path.root === 'lexical' || path.root === 'free') return { value: path.headValue };
  if (path.root === 'this') return { value: { value: template.self }, reference: template.selfReference };
  const slot = scope?.slots[path.slot ?? -1];
  const reference = isObject(slot) && !Array.isArray(slot) ? (slot as Reference) : undefined;
  // A `{{let}}` or a yield binds its locals in a scope of its own, which only the blocks inside it keep.
  const isUnbound = path.root === 'local' && !reference?.compute && reference?.['lastValue'] === undefined;
  if (reference && !isUnbound) return { value: peekReference(reference), reference, tag: reference.tag };
  const argument = path.root === 'argument' ? argumentOf(template, path.head.slice(1)) : undefined;
  if (!argument) return { value: undefined };
  const isAlias = typeof argument.reference['debugLabel'] === 'string';
  const { tag } = argument;
  return {
    value: peekReference(argument.reference),
    reference: isAlias ? undefined : argument.reference,
    tag,
  };
}

const fallbackPaths = new WeakMap<Path, Path>();

/** Before Ember 4 a name that is neither a local nor a helper is read from `this`. */
function withThisFallback(template: RenderedTemplate, path: Path): Path {
  if (path.root !== 'free' || !childrenOf(template.selfReference)?.has(path.head)) return path;
  const keys = [path.head, ...path.keys];
  const fallback = fallbackPaths.get(path) ?? { type: 'path', root: 'this', head: 'this', keys, slot: 0 };
  fallbackPaths.set(path, fallback);
  return fallback;
}

interface KnownRead {
  scope: OpcodeScope | undefined;
  read: Read;
}

/** Each site of a template is compared with all of its paths. The app cannot change them before the next microtask. */
const knownReads = oncePerMicrotask(() => new Map<RenderedTemplate, Map<Path, KnownRead>>());

export function readPath(template: RenderedTemplate, givenScope: OpcodeScope | undefined, path: Path): Read {
  const scope = givenScope ?? template.scope;
  let reads = knownReads().get(template);
  if (!reads) knownReads().set(template, (reads = new Map<Path, KnownRead>()));
  const known = reads.get(path);
  if (known && known.scope === scope) return known.read;
  const read = followPath(template, scope, path);
  reads.set(path, { scope, read });
  return read;
}

function followPath(template: RenderedTemplate, scope: OpcodeScope | undefined, written: Path): Read {
  const { app } = template;
  const path = withThisFallback(template, written);
  const head = headOf(template, scope, path);
  const steps: Step[] = [];
  const tags = head.tag ? [head.tag] : [];
  let { reference, value } = head;
  for (const key of path.keys) {
    const holder = value?.value;
    const tag = tagsOf(app, holder)?.get(key);
    reference = childrenOf(reference)?.get(key);
    if (value) steps.push({ holder, key, reference, tag });
    if (tag) tags.push(tag);
    if (reference) value = peekReference(reference);
    else value = isObject(holder) ? app.objects.peek(holder, key) : undefined;
  }
  if (!head.reference) return { path, headValue: head.value, steps, reference, tags };
  return { path, headValue: head.value, steps, reference, tags: reference?.tag ? [reference.tag] : [] };
}

/** Returns the value that a path gave in the last render, or else the one that it leads to now. */
export function peekRead(app: App, { path, reference, steps, headValue }: Read): PeekResult {
  if (reference || path.keys.length === 0) return reference ? peekReference(reference) : headValue;
  const last = steps[path.keys.length - 1];
  return last && isObject(last.holder) ? app.objects.peek(last.holder, last.key) : undefined;
}

const maxDepth = 6;

/**
 * Finds the paths behind a tag by searching a scope's references. This serves where the source does not say,
 * as for a classic component's `classNameBindings`.
 */
export function pathsBehind(
  template: RenderedTemplate,
  scope: OpcodeScope | undefined,
  tags: Set<Tag>,
): Path[] {
  const found = new Map<Tag, Path>();
  function search(reference: Reference, path: Path): void {
    const { tag } = reference;
    const isHit = !!tag && !!reference.compute && tags.has(tag);
    if (isHit && !found.has(tag)) found.set(tag, path);
    if (path.keys.length >= (isHit ? maxDepth : 1)) return;
    for (const [key, child] of childrenOf(reference) ?? [])
      search(child, { ...path, keys: [...path.keys, key] });
  }
  const slots = (scope ?? template.scope)?.slots ?? [template.selfReference];
  for (const [slot, reference] of slots.entries()) {
    const head = slot === 0 ? 'this' : (template.source?.symbols[slot - 1] ?? '…');
    const root = slot === 0 ? 'this' : head.startsWith('@') ? 'argument' : 'local';
    if (isObject(reference) && !Array.isArray(reference))
      search(reference as Reference, { type: 'path', root, head, keys: [], slot });
  }
  const paths = [...found.values()];
  return paths.filter((path) => !paths.some((other) => pathText(other).startsWith(`${pathText(path)}.`)));
}
