import type { App } from '../app.ts';
import type { Stop } from '../patch.ts';
import { watchRenderPasses } from '../render/index.ts';
import type { RenderSpan } from '../render/timing/trace.ts';
import type { Trace } from './trace.ts';

const keptNames = 4;

export function watchRenders(app: App, trace: Trace): Stop {
  return watchRenderPasses(app, ({ start, duration, spans }) => {
    const names = new Set<string>();
    let count = 0;
    const visit = ({ node, first, causes, children }: RenderSpan): void => {
      // A pass also goes through all that contains what changed.
      if (first || causes?.length || children.length === 0) {
        count++;
        if (names.size < keptNames) names.add(node.name);
      }
      children.forEach(visit);
    };
    spans.forEach(visit);
    trace.begin('render', { names: [...names], count, start, end: start + duration });
  });
}
