// Reads the render tree of Ember 1.0 to 1.12, where everything that is rendered is a view, even an `{{#if}}`.
import type { ViewKind } from '../../../../extension/protocol/view-tree.ts';
import type { App } from '../../app.ts';
import { after } from '../../patch.ts';
import { hasMethod, objectProperty, stringProperty } from '../../reflect.ts';
import { modelOf, templateOf } from '../names.ts';
import {
  collectNodes,
  type Bounds,
  type NodeDetails,
  type RenderNode,
  type RenderReader,
  type LazyChildren,
} from '../node.ts';
import { childViewsOf, viewBounds } from './view-bounds.ts';
import {
  contextOf,
  isComponent,
  isLink,
  parentViewOf,
  peekObject,
  rootViews,
  viewDetails,
  viewName,
} from './views.ts';

const nodes = new WeakMap<object, ViewNode>();

/** Ember sets these on a view after the template's arguments, so the first of them ends the arguments. */
const endOfArguments = new Set(['templateData', '_context', '_parentView', '_morph', 'container']);
const notArguments = new Set([
  'helperName',
  'elementId',
  'template',
  'classNames',
  'classNameBindings',
  'parameters',
  'params',
  'hashTypes',
]);

/** Ember keeps no list of a view's arguments, but its properties stay in the order in which they were set. */
function argumentNames(view: object): string[] {
  if (isLink(view)) return [];
  const keys = Object.keys(view);
  const end = keys.findIndex((key) => endOfArguments.has(key));
  const names = keys.slice(0, Math.max(0, end)).map((key) => key.replace(/(?<=.)Binding$/, ''));
  return [...new Set(names)].filter((name) => !name.startsWith('_') && !notArguments.has(name));
}

/** A route's `render` sets `renderedName`; `{{render}}` gives its virtual view a `viewName`. */
function routeNameOf(view: object): string | undefined {
  const { renderedName, isVirtual } = view as { renderedName?: string; isVirtual?: boolean };
  return renderedName ?? (isVirtual ? stringProperty(view, 'viewName') : undefined);
}

export function hasRow(view: object): boolean {
  // Bound values are not views, though they are among a view's children.
  return '_childViews' in view && (!(view as { isVirtual?: boolean }).isVirtual || !!routeNameOf(view));
}

function outletNameOf(view: object): string {
  const outlet = parentViewOf(view);
  const source = stringProperty(outlet, 'currentViewBinding', '_from');
  return stringProperty(outlet, '_outletName') ?? /_outlets\.(.+)$/.exec(source ?? '')?.[1] ?? 'main';
}

class ViewNode implements RenderNode {
  readonly kind: ViewKind;
  readonly name: string;
  /** This is kept because Ember 1.0 drops a view's cached template when it destroys the view. */
  private template: NodeDetails['template'];

  constructor(
    private readonly app: App,
    private readonly view: object,
    readonly parent: ViewNode | undefined,
  ) {
    const route = routeNameOf(view);
    this.kind = route ? 'outlet' : isComponent(view) ? 'component' : 'view';
    this.name = route ?? viewName(app, view);
  }

  children(): RenderNode[] {
    return collectNodes(this.lazyChildren());
  }

  lazyChildren(): LazyChildren {
    return collect(this.app, childViewsOf(this.view), this);
  }

  bounds(): Bounds | undefined {
    return viewBounds(this.view);
  }

  details(): NodeDetails {
    const { app, view } = this;
    if (this.kind !== 'outlet') return viewDetails(app, view, argumentNames(view));
    const controller = peekObject(app, view, 'controller');
    const templateName = stringProperty(view, 'templateName') ?? this.name;
    this.template = templateOf(app, peekObject(app, view, 'template'), templateName) ?? this.template;
    return {
      instance: view,
      arguments: [],
      template: this.template,
      outlet: outletNameOf(view),
      controller,
      model: modelOf(app, controller),
      context: contextOf(app, view),
    };
  }
}

function* collect(app: App, views: object[], parent: ViewNode | undefined): LazyChildren {
  let steps = 0;
  // The list is copied because Ember may change it during a pause.
  for (const view of views.slice()) {
    if (++steps % 128 === 0) yield;
    if ((view as { isDestroying?: boolean }).isDestroying) continue;
    if (!hasRow(view)) {
      yield* collect(app, childViewsOf(view), parent);
      continue;
    }
    let node = nodes.get(view);
    if (!node || node.parent !== parent) nodes.set(view, (node = new ViewNode(app, view, parent)));
    yield node;
  }
}

function parentWithRow(view: object): object | undefined {
  let ancestor = parentViewOf(view);
  while (ancestor && !hasRow(ancestor)) ancestor = parentViewOf(ancestor);
  return ancestor;
}

/** Returns the node of a view, unless it is a view that gets no row. */
export function nodeOfView(app: App, view: object): RenderNode | undefined {
  if (!hasRow(view)) return undefined;
  const ancestor = parentWithRow(view);
  const parent = ancestor && (nodes.get(ancestor) ?? (nodeOfView(app, ancestor) as ViewNode));
  return collectNodes(collect(app, [view], parent))[0];
}

export function nearestNode(app: App, view: object): RenderNode | undefined {
  const nearest = hasRow(view) ? view : parentWithRow(view);
  return nearest && nodeOfView(app, nearest);
}

export function viewPrototype(app: App): object | undefined {
  const View = objectProperty(app.global, 'View');
  // A class applies its mixins on first use. Any render does that too, so calling `proto` changes nothing.
  return hasMethod(View, 'proto') ? (View as { proto(): object }).proto() : undefined;
}

export function viewHierarchyReader(app: App): RenderReader | undefined {
  const prototype = objectProperty(app.global, 'ContainerView') && viewPrototype(app);
  if (!prototype || hasMethod(prototype, 'scheduleRevalidate')) return undefined;
  return {
    roots: () => collectNodes(collect(app, rootViews(app), undefined)),
    limitation: () => undefined,
    watch(watcher) {
      // A view changes state whenever it enters or leaves the page. Ember 1.7 renamed the method.
      const method = hasMethod(prototype, '_transitionTo') ? '_transitionTo' : 'transitionTo';
      return after(prototype, method, (self) => {
        const view = self as object;
        watcher.onRender();
        if (!hasRow(view)) return;
        const node = nodes.get(view);
        if (node) watcher.onChildrenChanged(node.parent);
        const ancestor = parentWithRow(view);
        const parent = ancestor && nodes.get(ancestor);
        if (parent || (!ancestor && !node)) watcher.onChildrenChanged(parent);
      });
    },
  };
}
