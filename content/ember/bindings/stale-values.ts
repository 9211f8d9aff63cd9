// Decides whether a write that Ember did not see has left the page behind.
import { isProxy } from '../objects/proxies.ts';
import { dataProperty, isObject, ownDescriptor } from '../reflect.ts';
import type { Opcode } from '../render/glimmer/opcodes.ts';
import { peekReference } from '../render/glimmer/references.ts';
import { type Binding, bindingAt, isEachInWrapper, renderedValueOf } from './binding.ts';
import { expressionOf } from './binding-text.ts';
import { type Cause, type Change, differsVisibly, inDoubt } from './cause.ts';
import { changeOfBinding } from './changes.ts';
import { isTruthy } from './outcomes.ts';
import { argumentSite, boundsOfSite, itemsOf, type Site } from './sites.ts';
import { isCurrent } from './tags.ts';
import { itemsIn, maxComparedItems, noteItems, untrackedSizeOf } from './untracked-state.ts';

export interface StaleValue extends Change {
  /** For a list, how many items it has now. It may equal the rendered number, if they were replaced or reordered. */
  itemCount?: number;
  /** Whether the page would look different. A value that is only passed on, or only as true as before, would not. */
  isVisible: boolean;
}

interface Contents {
  kind: Cause['kind'];
  size: number;
  /** The first values, in the order of the list's items. It is empty if the items are made anew for each render. */
  values: unknown[];
}

/** Reads a built-in collection or a plain object as `{{#each}}` and `{{#each-in}}` do. */
function contentsOf(value: unknown, isEachIn: boolean): Contents | undefined {
  if (!isObject(value) || isProxy(value)) return undefined;
  const collection = untrackedSizeOf(value);
  if (collection) {
    if (isEachIn && collection.kind !== 'Map') return undefined;
    noteItems(value);
    return { ...collection, values: isEachIn === (collection.kind === 'Map') ? itemsIn(value) : [] };
  }
  if (!isEachIn || Reflect.getPrototypeOf(value) !== Object.prototype) return undefined;
  const keys = Object.keys(value);
  if (!keys.every((key) => 'value' in (ownDescriptor(value, key) ?? {}))) return undefined;
  noteItems(value);
  return { kind: 'keys', size: keys.length, values: keys.map((key) => dataProperty(value, key)) };
}

/** An item's reference has a value only if the template has read it. */
function haveItemsChanged(items: Opcode[], { size, values }: Contents): boolean {
  if (size !== items.length) return true;
  return values.slice(0, maxComparedItems).some((value, index) => {
    const reference = items[index]?.value;
    const item = reference && peekReference(reference);
    return !!item && !Object.is(item.value, value);
  });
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
  const isEachIn = isEachInWrapper(list);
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

function staleCondition(binding: Binding, change: Change | undefined): StaleValue | undefined {
  const { direct, reference } = binding;
  const wasMet = reference['lastValue'];
  if (change && !change.now) return { ...inDoubt(change), isVisible: true };
  if (change) return { ...change, isVisible: isTruthy(change.now?.value) === !wasMet };
  const value = direct?.reference && peekReference(direct.reference)?.value;
  // Up to Ember 3.24 `{{#unless}}` has the same reference as `{{#if}}`, and later it is not a plain path.
  if (untrackedSizeOf(value)?.kind !== 'array' || isTruthy(value) === wasMet) return undefined;
  return { cause: collectionCause(binding, 'array', value as object), now: { value }, isVisible: true };
}

const asText = (value: unknown): unknown =>
  isObject(value) ? value : String((value as string | number | undefined) ?? '');

/** Returns the form field whose value or state a site sets, either as an attribute or through `<Input>`. */
export function formFieldOf(site: Site): Element | undefined {
  if (!/^(value|checked|selected|open)$/.test(site.name ?? '')) return undefined;
  const element = boundsOfSite(site)?.first;
  const names = site.receiver ? /^(input|textarea)$/ : /^(input|textarea|select|option|details|dialog)$/;
  return element instanceof Element && names.test(element.localName) ? element : undefined;
}

/** Whether the user or other code has written to the DOM, as a drag handler does. Then Ember was not meant to. */
function isKeptByOthers({ site }: Binding, rendered: unknown, { now }: Change): boolean {
  const { name = '', attribute } = site;
  const field = formFieldOf(site);
  if (field) {
    const live: unknown = Reflect.get(field, name);
    return !now || asText(live) === asText(now.value) || live === !!now.value;
  }
  if (attribute) {
    const live = attribute.element.getAttribute(name);
    // A SafeString keeps its text under one of these keys.
    const text = dataProperty(rendered, 'string') ?? dataProperty(rendered, '__string') ?? rendered;
    if (now && !isObject(now.value) && live === asText(now.value)) return true;
    return live !== null && typeof text === 'string' && name !== 'class' && live !== text;
  }
  const node = boundsOfSite(site)?.first;
  const parent = node?.parentElement;
  if (parent instanceof HTMLTextAreaElement && parent.value !== node?.nodeValue) return true;
  if (parent?.isContentEditable) return true;
  return node instanceof Text && !isObject(rendered) && node.nodeValue !== asText(rendered);
}

function changesThePage(binding: Binding, change: Change): boolean {
  const { site } = binding;
  const { now } = change;
  const rendered = renderedValueOf(binding)?.value;
  if ((site.receiver && !formFieldOf(site)) || typeof rendered === 'function') return false;
  if (isKeptByOthers(binding, rendered, change)) return false;
  if (!now) return true;
  const isAbsent = (value: unknown): boolean => value === false || value === null || value === undefined;
  if (site.attribute && isAbsent(rendered) && isAbsent(now.value)) return false;
  return differsVisibly(asText(rendered), asText(now.value));
}

export function staleValueOf(binding: Binding): StaleValue | undefined {
  const { site, reference } = binding;
  const change = changeOfBinding(binding);
  if (site.kind === 'list') return isCurrent(reference) ? staleList(binding, change) : undefined;
  if (site.kind === 'condition') return isCurrent(reference) ? staleCondition(binding, change) : undefined;
  return change && { ...change, isVisible: changesThePage(binding, change) };
}
