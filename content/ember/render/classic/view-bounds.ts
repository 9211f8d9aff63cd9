import { dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { type Bounds, boundsBetween } from '../node.ts';

interface EarlyMorph {
  start: Node | null;
  end: Node | null;
  element: Node | null;
}

export function childViewsOf(view: object): object[] {
  const children = dataProperty(view, '_childViews');
  return Array.isArray(children) ? (children as object[]) : [];
}

function byId(id: string | undefined): Element | null {
  return id ? document.getElementById(id) : null;
}

/** Up to Ember 1.7, two script tags surround a view that has no element. */
function metamorphBounds(view: object): Bounds | undefined {
  return boundsBetween(
    byId(stringProperty(view, 'morph', 'start')),
    byId(stringProperty(view, 'morph', 'end')),
  );
}

/** From Ember 1.8 to 1.10 a morph points at the nodes around its content. Later ones point at the content itself. */
function morphBounds(view: object): Bounds | undefined {
  const morph = objectProperty(view, '_morph');
  if (!morph) return undefined;
  if ('firstNode' in morph) return boundsBetween(morph.firstNode, dataProperty(morph, 'lastNode'));
  const { start, end, element } = morph as EarlyMorph;
  const first = start ? start.nextSibling : (end?.parentNode ?? element)?.firstChild;
  const last = end ? end.previousSibling : (start?.parentNode ?? element)?.lastChild;
  return first === end ? undefined : boundsBetween(first, last);
}

/** Up to Ember 1.7 nothing marks a view with `tagName: ''`, so this takes the elements around its bound values. */
function boundsAroundChildren(view: object): Bounds | undefined {
  const childBounds = childViewsOf(view).flatMap((child) => viewBounds(child) ?? []);
  let first: Node | undefined = childBounds[0]?.first;
  let last: Node | undefined = childBounds.at(-1)?.last;
  if (!first || !last) return undefined;
  const enclosingNode = (node: Node): Node =>
    node.parentElement?.matches('.ember-view, :has(.ember-view)') ? node : (node.parentElement ?? node);
  [first, last] = [enclosingNode(first), enclosingNode(last)];
  while (first.parentNode && !first.parentNode.contains(last)) first = first.parentNode;
  while (last.parentNode && last.parentNode !== first.parentNode) last = last.parentNode;
  return { first, last };
}

export function viewBounds(view: object): Bounds | undefined {
  const hasTag = dataProperty(view, 'isVirtual') !== true && dataProperty(view, 'tagName') !== '';
  const element = hasTag
    ? (objectProperty(view, 'element') ?? byId(stringProperty(view, 'elementId')))
    : undefined;
  return (
    boundsBetween(element, element) ??
    metamorphBounds(view) ??
    morphBounds(view) ??
    boundsAroundChildren(view)
  );
}
