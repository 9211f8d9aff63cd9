import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { dataProperty, isObject, objectProperty, stringProperty } from '../reflect.ts';
import { componentOf, controllerOf, type Invocation } from '../render/glimmer/invocation.ts';
import { ComponentNode, OutletNode } from '../render/glimmer/nodes.ts';
import { isGuard, groupAt, type Opcode, type OpcodeScope, scopeOf } from '../render/glimmer/opcodes.ts';
import { peekReference, type Reference, referencesIn } from '../render/glimmer/references.ts';
import { routeRenderOf } from '../render/glimmer/route-render.ts';
import type { RenderNode } from '../render/node.ts';
import { dasherize } from '../resolver/naming.ts';
import type { Expression } from './expression.ts';
import { sourceOfTemplate, type TemplateSource } from './template-source.ts';

/** A place among the opcodes: in a block, or directly in a component. Each links to the place around it. */
export interface Context {
  /** The template in which this place is written. For a yielded block, that is the caller's. */
  template: RenderedTemplate;
  scope: OpcodeScope | undefined;
  /** The innermost block. */
  block: Opcode | undefined;
  /** Set if that block is a condition or a list. */
  isBranch?: boolean;
  /** For an item of a list, its position. */
  itemIndex?: number;
  outer: Context | undefined;
}

function compiledTemplateOf(app: App, invocation: Invocation, self: unknown): object | undefined {
  const { definition, debug } = invocation;
  const compiled = objectProperty(definition, 'compilable') ?? objectProperty(debug, 'template');
  if (compiled) return compiled;
  const other =
    dataProperty(self, 'layout') ??
    dataProperty(definition, 'template') ??
    routeRenderOf(app, invocation)?.template;
  // A template factory is Ember's own function. It returns the template that it has cached for the owner.
  const isFactory = typeof other === 'function' && '__meta' in other;
  const template: unknown = isFactory ? tryRead((): unknown => other(app.owner)) : other;
  return isObject(template) ? template : undefined;
}

/** The template of one rendered component or outlet. It is made for one walk, and then dropped. */
export class RenderedTemplate {
  readonly invocation: Invocation;
  /** What `this` is in the template. A template-only component has none. */
  readonly self: object | undefined;
  readonly source: TemplateSource | undefined;
  /** One of the template's scopes. Only a block keeps its scope, so a template without blocks has none. */
  scope: OpcodeScope | undefined;
  #arguments: Map<string, Reference> | undefined;

  constructor(
    readonly app: App,
    readonly node: ComponentNode | OutletNode,
    /** The place where it is invoked. */
    readonly invokedAt: Context | undefined,
  ) {
    const invocation = (node instanceof OutletNode && node.inner) || node.invocation;
    const hasController = node instanceof OutletNode && !!objectProperty(invocation.state, 'self');
    this.invocation = invocation;
    this.self = hasController ? controllerOf(invocation) : componentOf(invocation);
    const compiled = compiledTemplateOf(app, invocation, this.self);
    this.source = compiled && sourceOfTemplate(compiled);
    this.scope = this.findScope();
  }

  /** A classic component copies each argument to a property. */
  get isClassic(): boolean {
    return !!this.invocation.state && 'rootRef' in this.invocation.state;
  }

  get selfReference(): Reference | undefined {
    const { state } = this.invocation as { state?: { rootRef?: Reference; self?: Reference } };
    return (this.scope?.slots[0] as Reference | undefined) ?? state?.rootRef ?? state?.self;
  }

  /** The named arguments, without their `@`. Glimmer drops those that a template-only component does not use. */
  get arguments(): Map<string, Reference> {
    const { debug, state } = this.invocation;
    return (this.#arguments ??= new Map(
      referencesIn(debug?.args ?? dataProperty(state, 'args')).filter(([name]) => !/^\d/.test(name)),
    ));
  }

  /** Whether a caller's block or attributes may be rendered inside this template. */
  mayYield(): boolean {
    if (this.node instanceof OutletNode) return false;
    if (this.scope) return this.scope.slots.some((slot) => Array.isArray(slot));
    return this.isClassic || (this.source?.symbols.some((name) => name.startsWith('&')) ?? true);
  }

  /** Whether this expression in a caller's template names this component. */
  isInvokedBy(callee: Expression | undefined): boolean {
    const { definition } = this.invocation;
    if (callee?.type === 'path' && callee.headValue && callee.keys.length === 0)
      return callee.headValue.value === dataProperty(definition, 'state');
    const name =
      callee?.type === 'literal' ? callee.value : callee?.type === 'path' ? callee.head : undefined;
    const resolvedName = stringProperty(definition, 'resolvedName') ?? this.invocation.debug?.name;
    return typeof name === 'string' && dasherize(name) === resolvedName;
  }

  /** All template-only components have the same `this`, so their scopes are told apart by their arguments. */
  owns(scope: OpcodeScope): boolean {
    if (scope === this.scope) return true;
    const { slots } = scope;
    const self = (slots[0] as Reference | undefined)?.['lastValue'];
    if (this.self || self !== null) return !!self && self === this.self;
    if (!this.source) return true;
    const { symbols } = this.source;
    // Glimmer allocates one slot more than it uses.
    if (slots.length !== symbols.length + 2) return false;
    return symbols.every((name, index) => {
      const slot = slots[index + 1];
      if (name.startsWith('&')) return !isObject(slot) || !(slot as Reference).compute;
      const passed = name.startsWith('@') ? this.arguments.get(name.slice(1)) : undefined;
      if (Array.isArray(slot)) return false;
      if (!passed || passed === slot) return true;
      const [own, given] = [peekReference(slot as Reference), peekReference(passed)];
      return !own || !given || Object.is(own.value, given.value);
    });
  }

  private findScope(): OpcodeScope | undefined {
    const { opcodes, start, end } = this.node.group;
    for (let index = start + 1; index < end; index++) {
      const opcode = opcodes[index] as Opcode;
      const scope = opcode.children && scopeOf(opcode);
      if (scope && this.owns(scope)) return scope;
      if (isGuard(opcode)) index = groupAt(opcodes, index).end;
    }
    return undefined;
  }
}

/** Returns the place inside a block. */
export function enterBlock(outer: Context, block: Opcode): Context {
  const blockScope = scopeOf(block);
  let owner: RenderedTemplate | undefined = blockScope && outer.template;
  if (blockScope && blockScope !== outer.scope) {
    let around: Context | undefined = outer;
    while (around && !around.template.owns(blockScope)) around = around.outer;
    owner = around?.template;
  }
  if (owner) owner.scope ??= blockScope;
  // The scope of Ember's own template around a route's has no owner.
  const scope = owner ? blockScope : undefined;
  return { template: owner ?? outer.template, scope, block, isBranch: false, itemIndex: undefined, outer };
}

export function enterTemplate(template: RenderedTemplate): Context {
  const { invokedAt: outer, node } = template;
  return {
    template,
    scope: undefined,
    block: node.group.block,
    isBranch: false,
    itemIndex: undefined,
    outer,
  };
}

/** Returns `undefined` for a node without a template, such as a modifier. */
export function templateAt(
  app: App,
  given: RenderNode,
  invokedAt: Context | undefined,
): RenderedTemplate | undefined {
  const node = given.kind === 'engine' ? given.children()[0] : given;
  if (!(node instanceof ComponentNode || node instanceof OutletNode)) return undefined;
  return new RenderedTemplate(app, node, invokedAt);
}

/** Opens a node's template without a walk from the root, by following the node's ancestors. */
export function templateOfNode(app: App, node: RenderNode): RenderedTemplate | undefined {
  if (!(node instanceof ComponentNode || node instanceof OutletNode))
    return node.kind === 'engine' ? templateOfNode(app, node.children()[0] as RenderNode) : undefined;
  const { walker, group } = node;
  const { block } = group;
  let parent: RenderNode | null = null;
  for (let outer = group.outer; outer && !parent; outer = outer.outer) parent = walker.nodeOfGroup(outer);
  const parentTemplate = parent ? templateOfNode(app, parent) : undefined;
  const around = parentTemplate && enterTemplate(parentTemplate);
  return templateAt(
    app,
    node,
    around && block && block !== around.block ? enterBlock(around, block) : around,
  );
}
