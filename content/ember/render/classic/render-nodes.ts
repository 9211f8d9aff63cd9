import type { ViewKind } from '../../../../extension/protocol/view-tree.ts';
import type { App } from '../../app.ts';
import { after, before, type Stop, stopAll } from '../../patch.ts';
import { hasMethod, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { emberExport } from '../ember-modules.ts';
import { modelOf, registeredName, templateOf } from '../names.ts';
import {
  allOf,
  type Bounds,
  boundsBetween,
  type Details,
  type RenderNode,
  type RenderReader,
  type Trickle,
} from '../node.ts';
import { contextOf, isComponent, peekObject, topViews, viewDetails, viewName } from './views.ts';

/** Ember 1.13 to 2.9, where HTMLBars keeps a tree of morphs and only some of them have a view. */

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
  /** Set by `{{render}}`, with its controller. */
  childOutletState?: unknown;
  controller?: object;
  /** Set by `{{component}}`. */
  componentPath?: unknown;
}

export interface Morph {
  emberView?: object | null;
  /** `_state` from Ember 2.2. */
  state?: MorphState;
  _state?: MorphState;
  childNodes?: Morph[] | null;
  morphList?: { firstChildMorph: Morph | null } | null;
  nextMorph?: Morph | null;
  lastResult?: { statements?: unknown[][]; template?: { statements?: unknown[][] } } | null;
  firstNode?: unknown;
  lastNode?: unknown;
}

/** A morph is reused for the next route or component, but its manager and its view are not. */
const nodes = new WeakMap<object, MorphNode>();
/** The node whose template holds a morph or a list; `null` above the top one. */
const holders = new WeakMap<object, MorphNode | null>();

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
  // The views behind the top outlet and the legacy `{{#each}}` are Ember's own plumbing.
  if (!view || '__metamorphType' in view) return undefined;
  return 'setOutletState' in view || '_arrangedContent' in view ? undefined : view;
}

class MorphNode implements RenderNode {
  readonly kind: ViewKind;
  readonly name: string;

  constructor(
    private readonly app: App,
    private readonly morph: Morph,
    invokedAs: string | undefined,
  ) {
    const route = routeOf(morph);
    const view = morph.emberView as object;
    this.kind = route ? 'outlet' : isComponent(view) ? 'component' : 'view';
    this.name = route?.name ?? viewName(app, view, this.kind === 'component' ? invokedAs : undefined);
  }

  children(): RenderNode[] {
    return allOf(this.trickle());
  }

  trickle(): Trickle {
    return collectInside(this.app, this.morph, this);
  }

  bounds(): Bounds | undefined {
    return boundsBetween(this.morph.firstNode, this.morph.lastNode);
  }

  details(): Details {
    const { app, morph } = this;
    const view = morph.emberView ?? undefined;
    const route = routeOf(morph);
    if (!route) return view ? viewDetails(app, view, argumentNames(view)) : { arguments: [] };
    const { controller } = route;
    const own =
      view && templateOf(app, peekObject(app, view, 'template'), stringProperty(view, 'templateName'));
    return {
      instance: view,
      arguments: [],
      template: own ?? templateOf(app, route.template, route.name),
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

function* collect(app: App, morph: Morph, holder: MorphNode | null, statement?: unknown[]): Trickle {
  holders.set(morph, holder);
  const identity = identityOf(morph);
  if (!identity) {
    yield* collectInside(app, morph, holder);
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

function* collectInside(app: App, morph: Morph, holder: MorphNode | null): Trickle {
  const { childNodes, morphList, lastResult } = morph;
  if (morphList) {
    holders.set(morphList, holder);
    let steps = 0;
    for (let item = morphList.firstChildMorph; item; item = item.nextMorph ?? null) {
      if (++steps % 128 === 0) yield;
      yield* collect(app, item, holder);
    }
  } else {
    const statements = lastResult?.statements ?? lastResult?.template?.statements;
    for (const [index, child] of childNodes?.entries() ?? [])
      if (child) yield* collect(app, child, holder, statements?.[index]);
  }
}

/** The node of a morph, once the tree has been read down to it. `null` for a morph that has none. */
export function nodeOfMorph(morph: Morph): RenderNode | null | undefined {
  const identity = identityOf(morph);
  return identity ? nodes.get(identity) : null;
}

export function renderNodesReader(app: App): RenderReader | undefined {
  const morphs = objectProperty(emberExport(app, 'ember-htmlbars/morphs/morph'), 'prototype');
  const lists = objectProperty(emberExport(app, 'morph-range/morph-list'), 'prototype');
  if (!morphs) return undefined;
  return {
    roots: () =>
      topViews(app).flatMap((view) => {
        const morph = objectProperty(view, '_renderNode');
        return morph ? allOf(collect(app, morph, null)) : [];
      }),
    limitation: () => undefined,

    watch(watcher) {
      const changed = (self: unknown): void => {
        const holder = holders.get(self as object);
        if (holder !== undefined) watcher.restructured(holder ?? undefined);
        const own = holder === undefined ? undefined : nodeOfMorph(self as Morph);
        if (own) watcher.restructured(own);
      };
      const stops: Stop[] = ['setNode', 'clear', 'setMorphList', 'destroy'].map((method) =>
        before(morphs, method, changed),
      );
      if (lists) stops.push(before(lists, 'insertBeforeMorph', changed));
      const renderer = htmlbarsRenderer(app);
      if (renderer) {
        stops.push(
          after(renderer, 'revalidateTopLevelView', () => watcher.rendered()),
          after(renderer, 'prerenderTopLevelView', () => watcher.restructured(undefined)),
          after(renderer, 'remove', (_self, [view]) => {
            if (dataProperty(view, 'ownerView') === view) watcher.restructured(undefined);
          }),
        );
      }
      return stopAll(stops);
    },
  };
}

/** The renderer's prototype, which is there before the app has made its renderer. */
export function htmlbarsRenderer(app: App): object | undefined {
  return [
    dataProperty(app.global, '_Renderer'),
    dataProperty(app.global, 'View', '_Renderer'),
    emberExport(app, 'ember-htmlbars/renderer', 'Renderer'),
  ]
    .map((Renderer) => objectProperty(Renderer, 'prototype'))
    .find((prototype) => hasMethod(prototype, 'revalidateTopLevelView'));
}
