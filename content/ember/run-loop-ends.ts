import type { App } from './app.ts';
import { before, type Stop } from './patch.ts';
import { hasMethod, objectProperty } from './reflect.ts';
import { mainRenderer } from './render/glimmer/renderers.ts';

/** Reports the end of each run loop. Returns `undefined` if it cannot, as before a Glimmer app's first render. */
export function watchRunLoopEnds(app: App, onEnd: () => void): Stop | undefined {
  // Ember asks each Glimmer renderer whether it is valid at the end of every run loop.
  const renderer = mainRenderer(app);
  const method = ['isValid', '_isValid'].find((name) => hasMethod(renderer, name));
  if (renderer && method) return before(renderer, method, onEnd);
  const backburner = objectProperty(app.global, 'run', 'backburner');
  return backburner && !hasMethod(backburner, '_end') ? before(backburner, 'end', onEnd) : undefined;
}
