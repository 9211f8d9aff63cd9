// Works out which expression of which template a site shows. An opcode does not record that, so each expression
// that could be there is compared with the site's reference and tags.
import { isProxy } from '../objects/proxies.ts';
import { dataProperty, isObject } from '../reflect.ts';
import { capturedBy, type Opcode, type OpcodeScope } from '../render/glimmer/opcodes.ts';
import { peekReference, type Reference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import { argumentOf, pathsBehind, type Read, readPath } from './reads.ts';
import type { Context, RenderedTemplate } from './rendered-template.ts';
import type { Site } from './sites.ts';
import { isConstantTag, partsOf, type Tag, tagsWithin } from './tags.ts';
import { type Usage, usageKey } from './template-source.ts';

export interface Binding {
  site: Site;
  /** The template in which it is written. */
  template: RenderedTemplate;
  scope: OpcodeScope | undefined;
  reference: Reference;
  tag: Tag | undefined;
  /** The places in the source that fit equally well. There is usually one. */
  usages: Usage[];
  /** The paths that went into the value. */
  inputs: Read[];
  /** Set if the expression is a path and nothing more. */
  direct: Read | undefined;
}

interface Match {
  usage: Usage;
  inputs: Read[];
  /** Compared from the first number on, and lower is better. */
  rank: number[];
}

interface Target {
  site: Site;
  reference: Reference;
  tag: Tag | undefined;
  tags: Set<Tag>;
}

/** A caller's attributes and blocks are passed through only a few components. */
const maxTemplatesTried = 6;
const maxVisitedTags = 300;

/** Counts the tags that the inputs do not account for, and finds how late the last of the inputs was read. */
function coverage(root: Tag, inputs: Read[]): { unexplained: number; sinceLastHit: number } {
  const known = new Set(inputs.flatMap(({ tags }) => tags));
  const pending = [root];
  let [unexplained, sinceLastHit, visited] = [0, 0, 0];
  for (let tag; (tag = pending.pop()) && visited++ < maxVisitedTags;) {
    if (known.has(tag)) sinceLastHit = 0;
    else if (Array.isArray(tag.subtag)) pending.push(...partsOf(tag).toReversed());
    else [unexplained, sinceLastHit] = [unexplained + 1, sinceLastHit + 1];
  }
  return { unexplained, sinceLastHit };
}

function matchUsage(target: Target, { template, scope }: Context, usage: Usage): Match | undefined {
  const { site, reference, tag, tags } = target;
  const reads = usage.paths.map((path) => readPath(template, scope, path));
  const only = usage.expression.type === 'path' ? reads[0] : undefined;
  const isOtherCallee = Number(!!site.receiver && !site.receiver.isInvokedBy(usage.callee));
  if (only?.reference === reference) return { usage, inputs: reads, rank: [-1, isOtherCallee] };
  // An argument that nothing has read has no tag, so only the component's name can identify it.
  if (!tag) return isOtherCallee ? undefined : { usage, inputs: reads, rank: [0] };
  const inputs = reads.filter((read) => read.tags.some((each) => tags.has(each) && !isConstantTag(each)));
  // A name on its own may also be a helper, and a local's reference may be out of reach.
  const isHelper = only && only.path.keys.length === 0 && /free|lexical/.test(only.path.root);
  if (only && !isHelper) {
    if (site.kind === 'text' && (only.reference || !reference['update'])) return undefined;
    if (inputs.length === 0 && only.headValue) return undefined;
  }
  const { unexplained, sinceLastHit } = coverage(tag, inputs);
  const hasOtherTag = (read: Read): boolean =>
    !inputs.includes(read) && /this|argument|local/.test(read.path.root) && !read.tags.every(isConstantTag);
  const isUnread = (read: Read): boolean => read.tags.length === 0 && !/free|lexical/.test(read.path.root);
  const missed = reads.filter((read) => hasOtherTag(read) || isUnread(read)).length;
  // A helper evaluates at least its first argument, so one whose paths were all read elsewhere is not this one.
  if (inputs.length === 0 && reads.length > 0 && reads.every(hasOtherTag)) return undefined;
  return {
    usage,
    inputs,
    rank: [Number(inputs.length === 0), unexplained, sinceLastHit, missed, isOtherCallee],
  };
}

function compareRanks(one: Match, other: Match): number {
  const index = one.rank.findIndex((value, position) => value !== other.rank[position]);
  return index < 0 ? 0 : (one.rank[index] ?? 0) - (other.rank[index] ?? 0);
}

/** Counts the conditions and lists of one template that are around a site. */
function depthOf({ context, opcode }: Site, template: RenderedTemplate): number {
  let depth = 0;
  for (let place: Context | undefined = context; place && place !== template.invokedAt; place = place.outer)
    if (place.isBranch && place.template === template && place.block !== opcode) depth++;
  return depth;
}

function bestMatches(target: Target, context: Context): Match[] {
  const { site } = target;
  const usages = context.template.source?.usages.get(usageKey(site.kind, site.name)) ?? [];
  const matches = usages.flatMap((usage) => matchUsage(target, context, usage) ?? []).toSorted(compareRanks);
  const best = matches.filter((match) => compareRanks(match, matches[0] as Match) === 0);
  if (best.length < 2) return best;
  const depth = depthOf(site, context.template);
  const atDepth = best.filter(({ usage }) => usage.depth === depth);
  return atDepth.length > 0 ? atDepth : best;
}

const usagesOfLists = new WeakMap<Opcode, Usage[]>();

/** Finds the `{{#each}}` around an item. A walk that did not start above the list knows it only if there is no other. */
function listUsagesAround({ template, itemIndex, outer }: Context): Usage[] {
  const all = template.source?.usages.get(usageKey('list')) ?? [];
  const context = itemIndex === undefined ? undefined : outer?.outer;
  const opcode = context?.block;
  if (all.length < 2 || !opcode) return all.length === 1 ? all : [];
  const reference = capturedBy(opcode).at(-1);
  const usages =
    usagesOfLists.get(opcode) ??
    (reference && bindingAt({ kind: 'list', context, opcode, reference })?.usages);
  usagesOfLists.set(opcode, usages ?? []);
  return usages ?? [];
}

/** An item's block keeps the scope from before the item was bound, so this puts the item into a copy. */
function withListItem(context: Context): Context {
  const { block, scope } = context;
  if (!block?.memo || !scope) return context;
  const slots = [...scope.slots];
  for (const { parameters: [item, index] = [] } of listUsagesAround(context)) {
    if (item) slots[item] = block.value;
    if (index) slots[index] = block.memo;
  }
  return { ...context, scope: { slots } };
}

/** A block knows its template. An attribute or an argument may also come from a caller, through a yield. */
function possibleContexts({ kind, context }: Site): Context[] {
  if (kind !== 'attribute' && kind !== 'argument') return [context];
  const contexts: Context[] = [];
  for (let place: Context | undefined = context; place; place = place.outer) {
    const { template } = place;
    if (contexts.some((each) => each.template === template)) continue;
    if (contexts.push(withListItem(place)) === maxTemplatesTried || template.node.kind === 'outlet') break;
    if (contexts.length === 1 && !template.mayYield()) break;
  }
  return contexts;
}

function isOnClassicElement({ attribute, context: { template } }: Site): boolean {
  return !!attribute && template.isClassic && attribute.element === template.node.bounds()?.first;
}

/** Returns `undefined` for an argument that is a constant. */
export function bindingAt(site: Site): Binding | undefined {
  const argument = site.receiver && argumentOf(site.receiver, site.name ?? '');
  const reference = argument?.reference ?? site.reference;
  const tag: Tag | undefined = argument ? argument.tag : (reference.tag ?? undefined);
  if (argument && tag && isConstantTag(tag)) return undefined;
  const target = { site, reference, tag, tags: tag ? tagsWithin(tag) : new Set<Tag>() };
  const candidates = possibleContexts(site);
  let context = candidates[0] ?? site.context;
  let matches: Match[] = [];
  for (const candidate of candidates) {
    const [best, ...others] = bestMatches(target, candidate);
    if (!best || (matches[0] && compareRanks(best, matches[0]) >= 0)) continue;
    // A classic component makes its own element's attributes, so a caller's expression needs evidence.
    if (candidate !== candidates[0] && best.inputs.length === 0 && isOnClassicElement(site)) continue;
    [context, matches] = [candidate, [best, ...others]];
    if ((best.rank[0] ?? 0) < 0 || (best.rank[0] === 0 && !best.rank[1])) break;
  }
  const { template, scope } = context;
  const usages = matches.map(({ usage }) => usage);
  const [first] = matches;
  const inputs =
    first?.inputs ?? pathsBehind(template, scope, target.tags).map((path) => readPath(template, scope, path));
  const isPath = first
    ? usages.every(({ expression, text }) => expression.type === 'path' && text === first.usage.text)
    : inputs.length === 1 && inputs[0]?.reference === reference;
  const direct = isPath ? inputs[0] : inputs.find((read) => read.reference === reference);
  return { site, template, scope, reference, tag, usages, inputs, direct };
}

/** Returns the value that the last render used, whether or not the next render will use it too. */
export function renderedValueOf({ site, reference, direct }: Binding): PeekResult {
  if (site.attribute) return { value: site.attribute.value };
  if (site.kind === 'argument') return peekReference(reference);
  const value = (direct?.reference?.tag ? direct.reference : reference)['lastValue'];
  if (site.kind !== 'list' || direct?.reference) return { value };
  return { value: isEachInWrapper(value) ? dataProperty(value, 'inner') : value };
}

/** `{{#each-in}}` wraps its object in one that has only this key. */
export function isEachInWrapper(value: unknown): boolean {
  return isObject(value) && !Array.isArray(value) && !isProxy(value) && Object.keys(value).join() === 'inner';
}
