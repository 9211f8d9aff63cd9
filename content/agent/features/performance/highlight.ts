import type { performanceContract } from '../../../../extension/protocol/performance.ts';
import { catchFault } from '../../../ember/faults.ts';
import { watchRenderPasses } from '../../../ember/render/index.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { RenderSpan } from '../../../ember/render/timing/trace.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { rectOf } from '../view-tree/rect.ts';
import { addLayer, setRect, type Layer, appendDiv } from '../view-tree/layer.ts';

const maxOutlines = 200;
const fadeOutMs = 1_000;
const outlineStyle =
  'position: fixed; box-sizing: border-box; border: 2px solid rgb(26 160 90); border-radius: 2px';

/** Skips the nodes that Ember only passed through, and the descendants of new nodes. */
function addChanged(spans: RenderSpan[], changed: Set<RenderNode>): void {
  for (const span of spans) {
    const { node, causes, children } = span;
    if (changed.size >= maxOutlines) return;
    const hasOwnChange = causes ? causes.length > 0 : children.length === 0;
    if (span.isFirstRender || hasOwnChange) changed.add(node);
    if (!span.isFirstRender) addChanged(children, changed);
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
    outline.animate({ opacity: [1, 1, 0] }, fadeOutMs).addEventListener('finish', () => {
      outline.remove();
      if (outlines.get(node) === outline) outlines.delete(node);
    });
  }

  function draw(): void {
    frame = 0;
    // Every node is measured before any outline is drawn, so that the browser lays out the page only once.
    const rects = [...changed].map((node) => [node, rectOf(node)] as const);
    changed.clear();
    for (const [node, rect] of rects) {
      if (!rect || rect.bottom < 0 || rect.top > innerHeight) continue;
      layer ??= addLayer('emberscope-updates');
      const outline = appendDiv(layer.root, outlineStyle);
      setRect(outline, rect);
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
