import type { performanceContract } from '../../../../extension/protocol/performance.ts';
import { catchFault } from '../../../ember/faults.ts';
import { watchRenderPasses } from '../../../ember/render/index.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { RenderSpan } from '../../../ember/render/timing/trace.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { areaOf } from '../view-tree/area.ts';
import { addLayer, cover, type Layer, styled } from '../view-tree/layer.ts';

const mostOutlines = 200;
const outlineStyle =
  'position: fixed; box-sizing: border-box; border: 2px solid rgb(26 160 90); border-radius: 2px';

/** Leaves out what was only passed through, and the insides of what is new. */
function addChanged(spans: RenderSpan[], changed: Set<RenderNode>): void {
  for (const { node, first, causes, children } of spans) {
    if (changed.size >= mostOutlines) return;
    const itself = causes ? causes.length > 0 : children.length === 0;
    if (first || itself) changed.add(node);
    if (!first) addChanged(children, changed);
  }
}

export const highlightUpdates: Endpoints<typeof performanceContract>['performance.highlight'] = (
  subscription,
) => {
  const changed = new Set<RenderNode>();
  const outlines = new Map<RenderNode, HTMLElement>();
  let layer: Layer | undefined;
  let frame = 0;

  function fadeOut(node: RenderNode, outline: HTMLElement): void {
    outlines.get(node)?.remove();
    outlines.set(node, outline);
    outline.animate({ opacity: [1, 1, 0] }, 1000).addEventListener('finish', () => {
      outline.remove();
      if (outlines.get(node) === outline) outlines.delete(node);
    });
  }

  function draw(): void {
    frame = 0;
    // All are measured before any is drawn, so the page is laid out once.
    const areas = [...changed].map((node) => [node, areaOf(node)] as const);
    changed.clear();
    for (const [node, area] of areas) {
      if (!area || area.bottom < 0 || area.top > innerHeight) continue;
      layer ??= addLayer('emberscope-updates');
      const outline = styled(layer.root, outlineStyle);
      cover(outline, area);
      fadeOut(node, outline);
    }
  }

  subscription.onClose(
    watchRenderPasses(subscription.app, ({ spans }) => {
      addChanged(spans, changed);
      frame ||= requestAnimationFrame(() => catchFault(draw));
    }),
  );
  subscription.onClose(() => {
    cancelAnimationFrame(frame);
    layer?.remove();
  });
  return () => {};
};
