import type { Definition } from '../../../ember/resolver/resolver.ts';
import type { Job } from '../../runtime/slices.ts';
import type { CheckContext } from './check-context.ts';

const routePartName = /^(route|controller|template):(?!components\/)/;
/** Ember finds substates, partials and its base classes by other rules than a route's name. */
const speciallyResolvedName = /(loading|error|:basic|:object|:array)$|[:/][-_][^/]*$/i;

/** Finds the app's route classes, controllers and templates that no route resolves to. */
export function* findUnusedDefinitions(context: CheckContext): Job<Definition[]> {
  // A customised resolver may use any definition, so nothing is certainly unused.
  if (!context.router || context.resolver.caveat) return [];
  const usedSpellings = new Set<string>();
  for (const { route, controller, template } of (yield* context.routeParts()).values()) {
    for (const part of [route, controller, template])
      if (part.state === 'defined') usedSpellings.add(part.spelling);
  }
  return context
    .definitions()
    .filter(
      ({ origin, fullName, spelling }) =>
        origin === 'resolver' &&
        routePartName.test(fullName) &&
        !speciallyResolvedName.test(fullName) &&
        !usedSpellings.has(spelling),
    );
}
