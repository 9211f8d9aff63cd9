import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import type { Property } from '../subject.ts';
import { htmlbarsRenderer, htmlbarsReader } from './classic/htmlbars.ts';
import { viewHierarchyReader } from './classic/view-hierarchy.ts';
import { legacyArgsProxies } from './glimmer/nodes.ts';
import { GlimmerReader } from './glimmer/reader.ts';
import { argumentOf, referencesInProxy } from './glimmer/references.ts';
import type { RenderReader } from './node.ts';
import { traceHtmlbars, traceViews } from './timing/classic.ts';
import { traceGlimmer } from './timing/glimmer.ts';
import type { RenderPass } from './timing/trace.ts';

const readers = new WeakMap<App, RenderReader>();

/**
 * Ember 1.0 to 2.9 can be recognised by their classes. Glimmer is the fallback, because it can be recognised
 * only by its renderer, which may not exist yet.
 */
export function readRenderTree(app: App): RenderReader {
  const reader =
    readers.get(app) ?? htmlbarsReader(app) ?? viewHierarchyReader(app) ?? new GlimmerReader(app);
  readers.set(app, reader);
  return reader;
}

/** Reports each render pass just after it ends. This slows rendering a little, so use it only on request. */
export function watchRenderPasses(app: App, onPass: (pass: RenderPass) => void): Stop {
  const reader = readRenderTree(app);
  if (reader instanceof GlimmerReader) return traceGlimmer(app, reader, onPass);
  return htmlbarsRenderer(app) ? traceHtmlbars(app, reader, onPass) : traceViews(app, onPass);
}

/** A sentence for the user about what `watchRenderPasses` cannot time in this app. */
export function timingLimitation(app: App): string | undefined {
  if (readRenderTree(app) instanceof GlimmerReader) return undefined;
  if (htmlbarsRenderer(app))
    return 'This version of Ember updates a route’s own template outside any component, so only its first render is timed.';
  return 'This version of Ember updates a bound value outside any render, so only views and blocks that render are timed.';
}

/** Lists the arguments in a Glimmer component's `args`. Any other object gives `undefined`. */
export function argumentsInProxy(object: object): Property[] | undefined {
  const references = legacyArgsProxies.get(object) ?? referencesInProxy(object);
  return references?.map(([name, reference]) => argumentOf(name, reference));
}
