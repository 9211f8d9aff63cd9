// Decides whether a write that Ember did not see has left the page behind.
import { dataProperty, isObject, ownDescriptor } from '../reflect.ts';
import type { Opcode } from '../render/glimmer/opcodes.ts';
import { peekReference } from '../render/glimmer/references.ts';
import { type Binding, bindingAt, renderedValueOf } from './binding.ts';
import { expressionOf } from './binding-text.ts';
import { type Cause, type Change, changeOfBinding, differsVisibly, untrackedSizeOf } from './changes.ts';
import { argumentSite, itemsOf } from './sites.ts';
import { isCurrent } from './tags.ts';

export interface StaleValue extends Change {
  /** For a list, how many items it has now. It may equal the rendered number, if they were replaced or reordered. */
  itemCount?: number;
  /** Whether the page would look different. A value that is only passed on, or only as true as before, would not. */
  isVisible: boolean;
}

const maxComparedItems = 1_000;

type Entry = [key: unknown, value: unknown];

interface Contents {
  kind: Cause['kind'];
  size: number;
  entries: Iterable<Entry>;
}

/** Reads a built-in collection or a plain object as `{{#each}}` and `{{#each-in}}` do. */
function contentsOf(value: unknown, isEachIn: boolean): Contents | undefined {
  const { kind, size = 0 } = untrackedSizeOf(value) ?? {};
  if (kind === 'Map') return { kind, size, entries: isEachIn ? Map.prototype.entries.call(value) : [] };
  if (kind === 'Set') return { kind, size, entries: isEachIn ? [] : Set.prototype.entries.call(value) };
  if (kind === 'array') {
    const length = Math.min(size, maxComparedItems);
    const entries = Array.from({ length }, (_, index): Entry => [index, dataProperty(value, index)]);
    return isEachIn ? undefined : { kind, size, entries };
  }
  if (!isEachIn || !isObject(value) || Reflect.getPrototypeOf(value) !== Object.prototype) return undefined;
  const keys = Object.keys(value);
  const isPlain = keys.every((key) => 'value' in (ownDescriptor(value, key) ?? {}));
  const entries = keys.map((key): Entry => [key, dataProperty(value, key)]);
  return isPlain ? { kind: 'keys', size: keys.length, entries } : undefined;
}

/** An item's reference has a value only if the template has read it. */
function haveItemsChanged(items: Opcode[], { size, entries }: Contents): boolean {
  if (size !== items.length) return true;
  const current = new Set<unknown>();
  const rendered: unknown[] = [];
  let [index, differs] = [0, false];
  for (const [, value] of entries) {
    const reference = items[index++]?.value;
    const item = reference && peekReference(reference);
    if (index > maxComparedItems) break;
    current.add(value);
    if (item) rendered.push(item.value);
    differs ||= !!item && !Object.is(item.value, value);
  }
  // A Proxy may hand out a wrapper for each item. Then no rendered object is among those that it stores.
  return differs && rendered.some((item) => !isObject(item) || current.has(item));
}

const maxArgumentDepth = 20;

/** Names a collection by the path through which the outermost template passed it down. */
function collectionCause(binding: Binding, kind: Cause['kind'], holder: object): Cause {
  let source = binding;
  for (let depth = 0; depth < maxArgumentDepth; depth++) {
    const path = source.direct?.path;
    const isArgument = path?.root === 'argument' && path.keys.length === 0;
    const site = isArgument ? argumentSite(source.template, path.head.slice(1)) : undefined;
    const outer = site && bindingAt(site);
    if (!outer?.direct) break;
    source = outer;
  }
  return { kind, template: source.template, path: expressionOf(source), holder, isCertain: true };
}

function staleList(binding: Binding, change: Change | undefined): StaleValue | undefined {
  if (change && !change.now) return { ...change, isVisible: true };
  const { site, reference } = binding;
  const list = reference['lastValue'];
  const isEachIn = isObject(list) && !Array.isArray(list) && Object.keys(list).join() === 'inner';
  const value = change?.now ? change.now.value : isEachIn ? dataProperty(list, 'inner') : list;
  const contents = contentsOf(value, isEachIn);
  const hasChanged = !!contents && haveItemsChanged(itemsOf(site), contents);
  if (change) {
    const isEmptied = !isObject(value) && itemsOf(site).length > 0;
    return { ...change, itemCount: contents?.size, isVisible: hasChanged || isEmptied };
  }
  if (!hasChanged) return undefined;
  const cause = collectionCause(binding, contents.kind, value as object);
  return { cause, now: { value }, itemCount: contents.size, isVisible: true };
}

/** Returns `undefined` for an object that decides for itself whether it counts as true. */
function isTruthy(value: unknown): boolean | undefined {
  if (!isObject(value)) return !!value;
  const collection = untrackedSizeOf(value);
  if (collection?.kind === 'array') return collection.size > 0;
  return Array.isArray(value) || ['isTruthy', 'length', 'toHTML'].some((key) => key in value)
    ? undefined
    : true;
}

function staleCondition(binding: Binding, change: Change | undefined): StaleValue | undefined {
  const { direct, reference } = binding;
  const wasMet = reference['lastValue'];
  if (change) return { ...change, isVisible: !change.now || isTruthy(change.now.value) === !wasMet };
  const value = direct?.reference && peekReference(direct.reference)?.value;
  // Up to Ember 3.24 `{{#unless}}` has the same reference as `{{#if}}`, and later it is not a plain path.
  if (untrackedSizeOf(value)?.kind !== 'array' || isTruthy(value) === wasMet) return undefined;
  return { cause: collectionCause(binding, 'array', value as object), now: { value }, isVisible: true };
}

const asText = (value: unknown): unknown =>
  isObject(value) ? value : String((value as string | number | undefined) ?? '');

function changesThePage(binding: Binding, { now }: Change): boolean {
  const { kind, attribute } = binding.site;
  const rendered = renderedValueOf(binding)?.value;
  if (kind === 'argument' || typeof rendered === 'function') return false;
  // A field whose handler stores what the user types is already right, with no render.
  if (attribute && /^(value|checked|selected|open)$/.test(attribute.name)) {
    const live: unknown = Reflect.get(attribute.element, attribute.name);
    if (!now || asText(live) === asText(now.value) || live === !!now.value) return false;
  }
  if (!now) return true;
  const isAbsent = (value: unknown): boolean => value === false || value === null || value === undefined;
  if (attribute && isAbsent(rendered) && isAbsent(now.value)) return false;
  return differsVisibly(asText(rendered), asText(now.value));
}

export function staleValueOf(binding: Binding): StaleValue | undefined {
  const { site, reference } = binding;
  const change = changeOfBinding(binding);
  if (site.kind === 'list') return isCurrent(reference) ? staleList(binding, change) : undefined;
  if (site.kind === 'condition') return isCurrent(reference) ? staleCondition(binding, change) : undefined;
  return change && { ...change, isVisible: changesThePage(binding, change) };
}
