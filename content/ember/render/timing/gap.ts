import type { App } from '../../app.ts';
import { isIntercepted } from '../../patch.ts';
import { objectProperty, prototypeChain } from '../../reflect.ts';
import { htmlbarsRenderer } from '../classic/htmlbars.ts';
import { viewPrototype } from '../classic/view-hierarchy.ts';
import { emberExport } from '../ember-modules.ts';
import { GlimmerReader } from '../glimmer/reader.ts';
import { environmentOf, mainRenderer } from '../glimmer/renderers.ts';
import { readRenderTree } from '../index.ts';

function isClassicRendererWatched(app: App): boolean {
  const htmlbars = htmlbarsRenderer(app);
  if (htmlbars) return isIntercepted(htmlbars, 'revalidateTopLevelView');
  const renderer = objectProperty(emberExport(app, 'ember-views/system/renderer'), 'prototype');
  return renderer
    ? isIntercepted(renderer, 'willCreateElement')
    : prototypeChain(viewPrototype(app) ?? {}).some((link) => isIntercepted(link, 'renderToBuffer'));
}

/** While `watchRenderPasses` runs, this says if it has missed the renderer. */
export function renderGap(app: App): string | undefined {
  const missed = 'Renders are not recorded, because this renderer’s internals could not be watched.';
  if (!(readRenderTree(app) instanceof GlimmerReader))
    return isClassicRendererWatched(app) ? undefined : missed;
  const renderer = mainRenderer(app);
  if (!renderer) return 'Renders are not recorded yet, because the app’s renderer was not found.';
  const environment = environmentOf(renderer);
  return environment && isIntercepted(environment, 'begin') && isIntercepted(environment, 'commit')
    ? undefined
    : missed;
}
