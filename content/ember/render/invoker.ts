// Finds the template in which a component is written. For yielded content that is not the parent's.
import type { App } from '../app.ts';
import type { Expression } from '../bindings/expression.ts';
import { type RenderedTemplate, templateAt } from '../bindings/rendered-template.ts';
import { lettersOf } from '../files/paths.ts';
import { dataProperty, isObject } from '../reflect.ts';
import { ComponentNode, OutletNode } from './glimmer/nodes.ts';
import { invokedDefinition, scopeOf } from './glimmer/opcodes.ts';
import { peekReference } from './glimmer/references.ts';
import type { RenderNode } from './node.ts';

type Invocation = NonNullable<RenderedTemplate['source']>['invocations'][number];

function isCallOf(callee: Expression, invoked: RenderedTemplate): boolean {
  if (invoked.isInvokedBy(callee)) return true;
  const isFree = callee.type === 'path' && callee.root === 'free';
  const name = isFree ? callee.head : callee.type === 'literal' && callee.value;
  return typeof name === 'string' && lettersOf(name) === lettersOf(invoked.node.name);
}

/** Glimmer drops the arguments that a template-only component does not use, so it may have fewer than were passed. */
function passesSameArguments(
  { named }: Invocation,
  { arguments: received, self }: RenderedTemplate,
): boolean {
  const passed = new Map(named.map(([name, expression]) => [name.replace(/^@/, ''), expression]));
  if (self && passed.size !== received.size) return false;
  return [...received].every(([name, reference]) => {
    const expression = passed.get(name);
    if (expression?.type !== 'literal') return !!expression;
    return Object.is((peekReference(reference) ?? expression).value, expression.value);
  });
}

/** Narrows a list, unless nothing would be left of it. */
function prefer<Item>(items: Item[], isWanted: (item: Item) => boolean): Item[] {
  const wanted = items.filter(isWanted);
  return wanted.length > 0 ? wanted : items;
}

export class Invokers {
  private readonly known = new WeakMap<RenderNode, RenderNode[]>();
  private readonly templates = new WeakMap<RenderNode, RenderedTemplate | undefined>();

  constructor(
    private readonly app: App,
    private readonly treeParentOf: (node: RenderNode) => RenderNode | undefined,
  ) {}

  /** Returns the nearest ancestor that has a template. */
  parentOf(node: RenderNode): RenderNode | undefined {
    const parent = this.treeParentOf(node);
    return parent?.kind === 'in-element' ? this.parentOf(parent) : parent;
  }

  /** Returns the node whose template invoked a component. If Ember keeps too little to tell, it returns all that may have. */
  of(node: RenderNode): RenderNode[] {
    const parent = node.kind === 'component' || node.kind === 'view' ? this.parentOf(node) : undefined;
    if (!parent) return [];
    // A route's template has no block that it could yield to.
    if (parent.kind === 'outlet') return [parent];
    const invokers = this.known.get(node) ?? this.byTarget(node, parent) ?? this.byTemplates(node, parent);
    this.known.set(node, invokers);
    return invokers;
  }

  private templateOf(node: RenderNode): RenderedTemplate | undefined {
    if (!this.templates.has(node)) this.templates.set(node, templateAt(this.app, node, undefined));
    return this.templates.get(node);
  }

  /** A classic component sends its actions to the `this` of the template that invoked it. */
  private byTarget(node: RenderNode, parent: RenderNode): RenderNode[] | undefined {
    const { instance } = node.details();
    const target = ['_target', '_targetObject', '_controller']
      .map((key) => dataProperty(instance, key))
      .find(isObject);
    if (!target) return undefined;
    for (let each: RenderNode | undefined = parent; each; each = this.parentOf(each)) {
      const details = each.details();
      if (details.instance === target || (each.kind === 'outlet' && details.controller === target))
        return [each];
    }
    return undefined;
  }

  /** Lists the parent, the template that the parent yields to, the one that this one yields to, and so on. */
  private possibleInvokers(parent: RenderNode): RenderNode[] {
    const chain = new Set([parent]);
    for (const node of chain)
      if (this.templateOf(node)?.mayYield() ?? true) for (const next of this.of(node)) chain.add(next);
    return [...chain];
  }

  private byTemplates(node: RenderNode, parent: RenderNode): RenderNode[] {
    let chain = this.possibleInvokers(parent);
    const isGlimmer =
      node instanceof ComponentNode && (parent instanceof ComponentNode || parent instanceof OutletNode);
    const invoked = chain.length > 1 && isGlimmer && templateAt(this.app, node, undefined);
    if (!invoked || !isGlimmer) return chain;

    // A block keeps the scope of the template that it is written in. What it contains may be yielded from further out.
    const { group } = invoked.node;
    const scope = group.block && group.block !== parent.group.block && scopeOf(group.block);
    const scopeOwner = scope ? chain.find((each) => this.templateOf(each)?.owns(scope)) : undefined;
    if (scopeOwner) chain = this.possibleInvokers(scopeOwner);
    const namers = chain.filter((each) => {
      const source = this.templateOf(each)?.source;
      const callees = source && [...source.paths, ...source.invocations.map(({ callee }) => callee)];
      return callees?.some((callee) => isCallOf(callee, invoked));
    });
    // An invocation such as `<menu.Item>` has a block of its own.
    const given = invoked.invocation.invoked;
    const isDynamic = isObject(given) || typeof given === 'string' || !!invokedDefinition(group);
    if (scopeOwner && (isDynamic || namers.length === 0)) return [scopeOwner];
    const callsIn = (each: RenderNode): Invocation[] =>
      (this.templateOf(each)?.source?.invocations ?? []).filter(({ callee }) => isCallOf(callee, invoked));
    const placedCallsIn = (each: RenderNode): Invocation[] =>
      callsIn(each).filter(({ within }) => this.isPlacedLike(node, each, within));
    const placed = prefer(namers.length > 0 ? namers : chain, (each) => placedCallsIn(each).length > 0);
    return prefer(placed, (each) => placedCallsIn(each).some((call) => passesSameArguments(call, invoked)));
  }

  /** Whether the node is inside the same component as an invocation in the source of a possible invoker is. */
  private isPlacedLike(node: RenderNode, invoker: RenderNode, within: Expression | undefined): boolean {
    let around = this.parentOf(node);
    if (around === invoker || !within) return around === invoker && !within;
    while (around && around !== invoker && !this.of(around).includes(invoker)) around = this.parentOf(around);
    const template = around && this.templateOf(around);
    const isNamed = within.type === 'path' && (within.root === 'free' || within.root === 'lexical');
    return !isNamed || !template || isCallOf(within, template);
  }
}
