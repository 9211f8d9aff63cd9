// When two sibling routes have the same path, Ember gives only the second one to the recognizer. The first one can be
// found only in the text of the map.
import { dataProperty, firstArrayProperty, sourceOf } from '../reflect.ts';
import { declarationsIn } from '../source/route-declarations.ts';
import type { Router } from './router.ts';

/** The names of each such pair of routes. The map's callbacks are the app's code, so they are read and not run. */
export function overwrittenRoutes({ instance, library }: Router): [overwritten: string, winner: string][] {
  // Up to Ember 1.10 the callbacks are on the router.js object.
  const callbacks = [
    ...firstArrayProperty(dataProperty(instance, 'constructor'), 'dslCallbacks'),
    ...firstArrayProperty(library, 'callbacks'),
  ];
  const declarations = callbacks.flatMap((callback) => declarationsIn(sourceOf(callback)));
  return declarations.flatMap(({ name, path, parent }): [string, string][] => {
    const last = declarations.findLast((other) => other.parent === parent && other.path === path);
    return path !== undefined && last && last.name !== name ? [[name, last.name]] : [];
  });
}
