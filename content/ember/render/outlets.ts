// An empty `{{outlet}}` leaves no trace in the page, so these checks read the compiled template instead.
import { tryRead } from '../faults.ts';
import { prototypesDefining, isObject, dataProperty } from '../reflect.ts';
import { OutletNode } from './glimmer/nodes.ts';
import type { RenderNode } from './node.ts';

/** Where a template keeps its compiled block: the first path from Ember 3.1, and the second before it. */
const blockPaths = [
  ['parsedLayout', 'block'],
  ['scanner', 'block'],
];

/** From Ember 1.13 to 2.9 a template has statements, and a nested template for each block. */
function statementsOf(template: unknown): unknown[] | undefined {
  const raw = dataProperty(template, 'raw') ?? template;
  const [statements, blocks] = [dataProperty(raw, 'statements'), dataProperty(raw, 'templates')];
  return Array.isArray(statements) && Array.isArray(blocks)
    ? [statements, blocks.map(statementsOf)]
    : undefined;
}

function compiledText(node: RenderNode): string | undefined {
  const compiled = node.details().template?.compiled;
  // From Ember 6.3 a route's template may be a component.
  const program = node instanceof OutletNode ? dataProperty(node.inner?.definition, 'compilable') : undefined;
  const names = dataProperty(program, 'meta', 'symbols', 'upvars') ?? dataProperty(program, 'meta', 'upvars');
  const compiledForm =
    blockPaths.map((path) => dataProperty(compiled, ...path)).find(isObject) ??
    statementsOf(compiled) ??
    (program ? [dataProperty(program, 'statements'), names] : undefined);
  // These are Ember's private objects, and nothing promises that they can be serialised.
  return compiledForm && tryRead(() => JSON.stringify(compiledForm));
}

/**
 * Up to Ember 1.12 a template is a closure that cannot be read. But each `{{#if}}` in it is a view, and only
 * the hidden branch of such a view could hold an outlet that is not in the page.
 */
function hasBranches(view: unknown): boolean {
  const isBranch = dataProperty(view, 'displayTemplate') ?? dataProperty(view, 'truthyTemplate');
  const children = dataProperty(view, '_childViews');
  return Boolean(isBranch) || (Array.isArray(children) && children.some(hasBranches));
}

/** Returns false only when a route's template is known to have no outlet, even in a hidden branch. */
export function mayHaveOutlet(node: RenderNode): boolean {
  const text = compiledText(node);
  // Addons have outlets of their own, such as `{{liquid-outlet}}`.
  if (text !== undefined) return /"[\w:-]*outlet"/i.test(text);
  const { instance } = node.details();
  return !dataProperty(instance, '_childViews') || hasBranches(instance);
}

/** Up to Ember 3 a route that overrides `renderTemplate` may render anywhere, or not at all. */
export function overridesRenderTemplate(route: object | undefined): boolean {
  return prototypesDefining(route, 'renderTemplate').length > 1;
}
