import type { App } from '../app.ts';
import { renderNodesReader } from './classic/render-nodes.ts';
import { viewHierarchyReader } from './classic/view-hierarchy.ts';
import { GlimmerReader } from './glimmer/reader.ts';
import type { RenderNode, RenderReader } from './node.ts';

const readers = new WeakMap<App, RenderReader>();

/** Ember 1 and 2 show their era in their classes. Glimmer shows only in a renderer, which may come later. */
export function readRenderTree(app: App): RenderReader {
  const reader =
    readers.get(app) ?? renderNodesReader(app) ?? viewHierarchyReader(app) ?? new GlimmerReader(app);
  readers.set(app, reader);
  return reader;
}

/** A route's template on the page. */
export interface RouteTemplate {
  node: RenderNode;
  /** The route templates that fill its outlets. An `{{outlet}}` with nothing in it leaves no trace. */
  outlets: RouteTemplate[];
}

/** Reads the whole tree, so ask after a transition, not after each render. */
export function routeTemplates(app: App): RouteTemplate[] {
  const among = (nodes: RenderNode[]): RouteTemplate[] =>
    nodes.flatMap((node) => {
      const outlets = among(node.children());
      return node.kind === 'outlet' ? [{ node, outlets }] : outlets;
    });
  return among(readRenderTree(app).roots());
}
