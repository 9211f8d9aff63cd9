import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import { watchRenderPasses } from '../render/index.ts';
import type { RenderSpan } from '../render/timing/trace.ts';
import type { Trace } from './trace.ts';

const maxNames = 4;

export function watchRenders(app: App, trace: Trace): Stop {
  return watchRenderPasses(app, ({ start, duration, spans }) => {
    const names = new Set<string>();
    let count = 0;
    const countSpan = ({ node, isFirstRender, causes, children }: RenderSpan): void => {
      // A render pass also goes through the ancestors of what changed, and those are not counted.
      if (isFirstRender || causes?.length || children.length === 0) {
        count++;
        if (names.size < maxNames) names.add(node.name);
      }
      children.forEach(countSpan);
    };
    spans.forEach(countSpan);
    trace.begin('render', { names: [...names], count, start, end: start + duration });
  });
}
