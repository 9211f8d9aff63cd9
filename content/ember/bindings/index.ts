// Lists the values that a rendered template reads. It runs no app code.
import type { App } from '../app.ts';
import { isObject } from '../reflect.ts';
import { type Opcode, opcodesIn, scopeOf } from '../render/glimmer/opcodes.ts';
import { GlimmerReader } from '../render/glimmer/reader.ts';
import { mainRenderer, rootListsOf } from '../render/glimmer/renderers.ts';
import { readRenderTree } from '../render/index.ts';
import type { Bounds, RenderNode } from '../render/node.ts';
import { type Binding, bindingAt } from './binding.ts';
import { settleTies } from './binding-text.ts';
import { rememberGetters } from './getters.ts';
import { type RenderedTemplate, templateOfNode } from './rendered-template.ts';
import { boundsOfSite, type Site, sitesIn } from './sites.ts';
import { isConstantTag } from './tags.ts';

export const maxListedItems = 10;
const maxSites = 1_000;

/** The blocks and sites that are listed even if they are far down a list, or written in a caller's template. */
const pinnedItems = new WeakSet<Opcode>();
const pickedSites = new WeakSet<Opcode>();

export function pinSite({ context }: Site): void {
  for (let place: typeof context | undefined = context; place; place = place.outer)
    if (place.block && place.itemIndex !== undefined) pinnedItems.add(place.block);
}

function firstSelfReference(list: Opcode['children']): unknown {
  const block = opcodesIn(list).find(({ children }) => children);
  return block && (scopeOf(block)?.slots[0] ?? null);
}

/** Returns a sentence for the user if this app's bindings are those of an early Ember, which `early` reads. */
export function bindingsLimitation(app: App): string | undefined {
  const isGlimmer = readRenderTree(app) instanceof GlimmerReader;
  const renderer = isGlimmer ? mainRenderer(app) : undefined;
  const sample =
    renderer &&
    rootListsOf(renderer)
      .map(firstSelfReference)
      .find((each) => each !== undefined);
  // An app that has not rendered yet has no reference to judge by, and no bindings either.
  if (
    isGlimmer &&
    (sample === undefined || (isObject(sample) && 'compute' in sample && 'children' in sample))
  )
    return undefined;
  return 'Before Ember 3.23 a binding does not lead to its template’s source, so the page is not scanned. A component’s Template section still marks its stale text.';
}

export interface TemplateBindings {
  template: RenderedTemplate;
  bindings: Binding[];
  /** False if some list items, or the end of a very large template, were left out. */
  isComplete: boolean;
}

/** An argument that was not passed gives every site the same reference, so its sites cannot be told apart. */
function isWorthListing({ site, reference, tag, usages, inputs }: Binding): boolean {
  if (!reference.compute && reference['lastValue'] === undefined) return false;
  // Before Ember 4 each classic component has a `style` that follows its `isVisible`.
  if (usages.length === 0 && site.name === 'style' && site.attribute?.value === undefined) return false;
  if (usages.length === 0 && inputs.length === 0) return !!tag && site.kind === 'text';
  return site.kind !== 'condition' || opcodesIn(site.opcode.children)[0]?.ref === reference;
}

/** Lists the bindings that are written in a node's template, including those in the blocks that it passes on. */
export function bindingsOf(app: App, node: RenderNode): TemplateBindings | undefined {
  const template = bindingsLimitation(app) ? undefined : templateOfNode(app, node);
  if (!template) return undefined;
  const bindings: Binding[] = [];
  let [isComplete, count] = [true, 0];
  const sites = sitesIn(template, {
    entersTemplate: (inner) => inner.mayYield(),
    entersItem(item, index) {
      const isListed = index < maxListedItems || pinnedItems.has(item);
      isComplete &&= isListed;
      return isListed;
    },
  });
  for (const site of sites) {
    const isPicked = !!site && pickedSites.has(site.opcode);
    // Only an attribute or an argument has to be resolved in order to know its template.
    if (!site || (!site.name && site.context.template !== template && !isPicked)) continue;
    if (++count > maxSites && !isPicked) {
      isComplete = false;
      if (count > maxSites * 5) break;
      continue;
    }
    const binding = bindingAt(site);
    if (!binding || (!isPicked && (binding.template !== template || !isWorthListing(binding)))) continue;
    rememberGetters(binding);
    bindings.push(binding);
  }
  settleTies(bindings);
  // A constant whose expression is not known, such as one of many icons, would be a row that says nothing.
  const isTelling = ({ site, tag, usages }: Binding): boolean =>
    !tag ||
    !isConstantTag(tag) ||
    new Set(usages.map(({ text }) => text)).size < 2 ||
    pickedSites.has(site.opcode);
  return { template, bindings: bindings.filter(isTelling), isComplete };
}

function contains(bounds: Bounds | undefined, target: Node): boolean {
  for (let node = bounds?.first ?? null; node; node = node === bounds?.last ? null : node.nextSibling)
    if (node.contains(target)) return true;
  return false;
}

/** Finds the text binding that rendered a DOM node within a component, and has `bindingsOf` list it from now on. */
export function* pickSite(app: App, node: RenderNode, target: Node): Generator<void, Site | undefined, void> {
  const template = bindingsLimitation(app) ? undefined : templateOfNode(app, node);
  // The text may be in a block that the component passes to another.
  const entersTemplate = (inner: RenderedTemplate): boolean =>
    inner.mayYield() && contains(inner.node.bounds(), target);
  for (const site of template ? sitesIn(template, { entersTemplate, entersItem: () => true }) : []) {
    if (!site) yield;
    if (site?.kind !== 'text' || !contains(boundsOfSite(site), target)) continue;
    pinSite(site);
    pickedSites.add(site.opcode);
    return site;
  }
  return undefined;
}
