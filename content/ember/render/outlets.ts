// An `{{outlet}}` leaves no trace until it is filled, so whether a template has one is read from its compiled form.
import { tryRead } from '../faults.ts';
import { prototypesDefining, isObject, dataProperty } from '../reflect.ts';
import { OutletNode } from './glimmer/nodes.ts';
import type { RenderNode } from './node.ts';

/** Glimmer from 3.1, and Glimmer 2. */
const blockPaths = [
  ['parsedLayout', 'block'],
  ['scanner', 'block'],
];

/** Ember 1.13 to 2.9: statements, and a template for each block. */
function statementsOf(template: unknown): unknown[] | undefined {
  const raw = dataProperty(template, 'raw') ?? template;
  const [statements, blocks] = [dataProperty(raw, 'statements'), dataProperty(raw, 'templates')];
  return Array.isArray(statements) && Array.isArray(blocks)
    ? [statements, blocks.map(statementsOf)]
    : undefined;
}

function compiledText(node: RenderNode): string | undefined {
  const compiled = node.details().template?.compiled;
  // From 6.3 a route's template may be a component.
  const program = node instanceof OutletNode ? dataProperty(node.inner?.definition, 'compilable') : undefined;
  const names = dataProperty(program, 'meta', 'symbols', 'upvars') ?? dataProperty(program, 'meta', 'upvars');
  const form =
    blockPaths.map((path) => dataProperty(compiled, ...path)).find(isObject) ??
    statementsOf(compiled) ??
    (program ? [dataProperty(program, 'statements'), names] : undefined);
  return form && tryRead(() => JSON.stringify(form));
}

/** Up to 1.12 a template is a closure, but each `{{#if}}` in it is a view, whose other branch may hold an outlet. */
function hasBranches(view: unknown): boolean {
  const isBranch = dataProperty(view, 'displayTemplate') ?? dataProperty(view, 'truthyTemplate');
  const children = dataProperty(view, '_childViews');
  return Boolean(isBranch) || (Array.isArray(children) && children.some(hasBranches));
}

/** False only when a route's rendered template is known to have no outlet, shown or not. */
export function mayHaveOutlet(node: RenderNode): boolean {
  const text = compiledText(node);
  // Addons have outlets of their own, such as `{{liquid-outlet}}`.
  if (text !== undefined) return /"[\w:-]*outlet"/i.test(text);
  const { instance } = node.details();
  return !dataProperty(instance, '_childViews') || hasBranches(instance);
}

/** Up to Ember 3 a route may render anywhere, or nothing at all. */
export function rendersByHand(route: object | undefined): boolean {
  return prototypesDefining(route, 'renderTemplate').length > 1;
}
