// Reads the render tree of Ember 1.13 to 2.9. HTMLBars keeps a tree of morphs, and only some of them have a view.
import type { ViewKind } from '../../../../extension/protocol/view-tree.ts';
import type { App } from '../../app.ts';
import { after, before, type Stop, stopAll } from '../../patch.ts';
import { hasMethod, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { emberExport } from '../ember-modules.ts';
import { modelOf, registeredName, templateOf } from '../names.ts';
import {
  collectNodes,
  type Bounds,
  boundsBetween,
  type NodeDetails,
  type RenderNode,
  type RenderReader,
  type LazyChildren,
} from '../node.ts';
import { contextOf, isComponent, peekObject, rootViews, viewDetails, viewName } from './views.ts';

interface RouteRender {
  name: string;
  outlet?: string;
  template?: object;
  controller?: object;
  owner?: { mountPoint?: string };
}

interface MorphState {
  manager?: object | null;
  outletState?: { render?: RouteRender };
  /** `{{render}}` sets this and `controller`. */
  childOutletState?: unknown;
  controller?: object;
  /** `{{component}}` sets this to the component's name. */
  componentPath?: unknown;
}

export interface Morph {
  emberView?: object | null;
  /** Ember 2.2 renamed this to `_state`. */
  state?: MorphState;
  _state?: MorphState;
  childNodes?: Morph[] | null;
  morphList?: { firstChildMorph: Morph | null } | null;
  nextMorph?: Morph | null;
  lastResult?: { statements?: unknown[][]; template?: { statements?: unknown[][] } } | null;
  firstNode?: unknown;
  lastNode?: unknown;
}

/** Nodes are keyed by manager or view, because Ember reuses a morph for the next route or component. */
const nodes = new WeakMap<object, MorphNode>();
/** Maps a morph or a list to the node whose template contains it, or to `null` at the top. */
const parents = new WeakMap<object, MorphNode | null>();

function stateOf(morph: Morph): MorphState | undefined {
  return morph._state ?? morph.state;
}

function routeOf(morph: Morph): RouteRender | undefined {
  const state = stateOf(morph);
  if (!state?.manager) return undefined;
  const { outletState } = state;
  const controller = 'childOutletState' in state ? state.controller : undefined;
  return outletState?.render ?? (controller && { name: registeredName(controller) ?? 'render', controller });
}

function identityOf(morph: Morph): object | undefined {
  if (routeOf(morph)) return stateOf(morph)?.manager ?? undefined;
  const view = morph.emberView;
  // The views behind the top-level outlet and the legacy `{{#each}}` are internal to Ember, so they get no row.
  if (!view || '__metamorphType' in view) return undefined;
  return 'setOutletState' in view || '_arrangedContent' in view ? undefined : view;
}

class MorphNode implements RenderNode {
  readonly kind: ViewKind;
  readonly name: string;
  /** These outlive the node's time in its morph, which Ember reuses for the next route or component. */
  private readonly identity: object | undefined;
  private readonly view: object | undefined;
  private route: RouteRender | undefined;

  constructor(
    private readonly app: App,
    readonly morph: Morph,
    invokedAs: string | undefined,
  ) {
    const route = (this.route = routeOf(morph));
    const view = morph.emberView as object;
    this.view = morph.emberView ?? undefined;
    this.identity = identityOf(morph);
    this.kind = route ? 'outlet' : isComponent(view) ? 'component' : 'view';
    this.name = route?.name ?? viewName(app, view, this.kind === 'component' ? invokedAs : undefined);
  }

  children(): RenderNode[] {
    return collectNodes(this.lazyChildren());
  }

  lazyChildren(): LazyChildren {
    return collectInside(this.app, this.morph, this);
  }

  bounds(): Bounds | undefined {
    return this.isInMorph() ? boundsBetween(this.morph.firstNode, this.morph.lastNode) : undefined;
  }

  private isInMorph(): boolean {
    return identityOf(this.morph) === this.identity;
  }

  details(): NodeDetails {
    const { app, morph } = this;
    if (this.isInMorph()) this.route = routeOf(morph);
    const view = this.isInMorph() ? (morph.emberView ?? undefined) : this.view;
    const { route } = this;
    if (!route) return view ? viewDetails(app, view, argumentNames(view)) : { arguments: [] };
    const { controller } = route;
    const viewTemplate =
      view && templateOf(app, peekObject(app, view, 'template'), stringProperty(view, 'templateName'));
    return {
      instance: view,
      arguments: [],
      template: viewTemplate ?? templateOf(app, route.template, route.name),
      outlet: route.outlet,
      controller,
      model: modelOf(app, controller),
      context: (view && contextOf(app, view)) ?? { value: controller },
    };
  }
}

function argumentNames(view: object): string[] {
  const names = Object.keys(objectProperty(view, 'attrs') ?? {});
  return names.filter((name) => !name.startsWith('_') && !['view', 'escaped', 'hasBlock'].includes(name));
}

function* collect(app: App, morph: Morph, parent: MorphNode | null, statement?: unknown[]): LazyChildren {
  parents.set(morph, parent);
  const identity = identityOf(morph);
  if (!identity) {
    yield* collectInside(app, morph, parent);
    return;
  }
  let node = nodes.get(identity);
  if (!node) {
    // A component that is only a template has no class to name it, but the statement that invoked it does.
    const invokedAs = stateOf(morph)?.componentPath ?? statement?.[1];
    node = new MorphNode(app, morph, typeof invokedAs === 'string' ? invokedAs : undefined);
    nodes.set(identity, node);
  }
  yield node;
}

function* collectInside(app: App, morph: Morph, parent: MorphNode | null): LazyChildren {
  const { childNodes, morphList, lastResult } = morph;
  if (morphList) {
    parents.set(morphList, parent);
    let steps = 0;
    for (let item = morphList.firstChildMorph; item; item = item.nextMorph ?? null) {
      if (++steps % 128 === 0) yield;
      yield* collect(app, item, parent);
    }
  } else {
    const statements = lastResult?.statements ?? lastResult?.template?.statements;
    for (const [index, child] of childNodes?.entries() ?? [])
      if (child) yield* collect(app, child, parent, statements?.[index]);
  }
}

export function morphOf(node: RenderNode): Morph | undefined {
  return node instanceof MorphNode && node.bounds() ? node.morph : undefined;
}

/** Returns the node of a morph: `null` if it gets no row, and `undefined` if it has not been read yet. */
export function nodeOfMorph(morph: Morph): RenderNode | null | undefined {
  const identity = identityOf(morph);
  return identity ? nodes.get(identity) : null;
}

export function htmlbarsReader(app: App): RenderReader | undefined {
  const morphPrototype = objectProperty(emberExport(app, 'ember-htmlbars/morphs/morph'), 'prototype');
  const listPrototype = objectProperty(emberExport(app, 'morph-range/morph-list'), 'prototype');
  if (!morphPrototype) return undefined;
  return {
    roots: () =>
      rootViews(app).flatMap((view) => {
        const morph = objectProperty(view, '_renderNode');
        return morph ? collectNodes(collect(app, morph, null)) : [];
      }),
    limitation: () => undefined,

    watch(watcher) {
      const onMorphChange = (self: unknown): void => {
        const parent = parents.get(self as object);
        if (parent !== undefined) watcher.onChildrenChanged(parent ?? undefined);
        const node = parent === undefined ? undefined : nodeOfMorph(self as Morph);
        if (node) watcher.onChildrenChanged(node);
      };
      const stops: Stop[] = ['setNode', 'clear', 'setMorphList', 'destroy'].map((method) =>
        before(morphPrototype, method, onMorphChange),
      );
      if (listPrototype) stops.push(before(listPrototype, 'insertBeforeMorph', onMorphChange));
      const renderer = htmlbarsRenderer(app);
      if (renderer) {
        stops.push(
          after(renderer, 'revalidateTopLevelView', () => watcher.onRender()),
          after(renderer, 'prerenderTopLevelView', () => watcher.onChildrenChanged(undefined)),
          after(renderer, 'remove', (_self, [view]) => {
            if (dataProperty(view, 'ownerView') === view) watcher.onChildrenChanged(undefined);
          }),
        );
      }
      return stopAll(stops);
    },
  };
}

/** Returns the renderer's prototype, which exists before the app has created its renderer. */
export function htmlbarsRenderer(app: App): object | undefined {
  return [
    dataProperty(app.global, '_Renderer'),
    dataProperty(app.global, 'View', '_Renderer'),
    emberExport(app, 'ember-htmlbars/renderer', 'Renderer'),
  ]
    .map((Renderer) => objectProperty(Renderer, 'prototype'))
    .find((prototype) => hasMethod(prototype, 'revalidateTopLevelView'));
}
