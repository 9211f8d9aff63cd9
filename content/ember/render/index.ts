import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import type { Property } from '../subject.ts';
import { htmlbarsRenderer, renderNodesReader } from './classic/render-nodes.ts';
import { viewHierarchyReader } from './classic/view-hierarchy.ts';
import { earlyArguments } from './glimmer/nodes.ts';
import { GlimmerReader } from './glimmer/reader.ts';
import { argumentOf, referencesBehind } from './glimmer/references.ts';
import type { RenderReader } from './node.ts';

import { traceRenderNodes, traceViews } from './timing/classic.ts';
import { traceGlimmer } from './timing/glimmer.ts';
import type { RenderPass } from './timing/trace.ts';

const readers = new WeakMap<App, RenderReader>();

/** Ember 1 and 2 show their era in their classes. Glimmer shows only in a renderer, which may come later. */
export function readRenderTree(app: App): RenderReader {
  const reader =
    readers.get(app) ?? renderNodesReader(app) ?? viewHierarchyReader(app) ?? new GlimmerReader(app);
  readers.set(app, reader);
  return reader;
}

/** Reports each render pass just after it ends. It slows rendering a little, so only while recording. */
export function watchRenderPasses(app: App, see: (pass: RenderPass) => void): Stop {
  const reader = readRenderTree(app);
  if (reader instanceof GlimmerReader) return traceGlimmer(app, reader, see);
  return htmlbarsRenderer(app) ? traceRenderNodes(app, reader, see) : traceViews(app, see);
}

/** What `watchRenderPasses` cannot see in this app. */
export function timingLimitation(app: App): string | undefined {
  if (readRenderTree(app) instanceof GlimmerReader) return undefined;
  if (htmlbarsRenderer(app))
    return 'This version of Ember updates a route’s own template outside any component, so only its first render is timed.';
  return 'This version of Ember updates a bound value outside any render, so only views and blocks that render are timed.';
}

/** The arguments that a Glimmer component's `args` stands for. Nothing for any other object. */
export function argumentsBehind(object: object): Property[] | undefined {
  const references = earlyArguments.get(object) ?? referencesBehind(object);
  return references?.map(([name, reference]) => argumentOf(name, reference));
}
