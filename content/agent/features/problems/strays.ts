import type { Definition } from '../../../ember/resolver/resolver.ts';
import type { Job } from '../../runtime/slices.ts';
import type { Scene } from './scene.ts';

const routeLike = /^(route|controller|template):(?!components\/)/;
/** Substates, partials and Ember's base classes are found by rules of their own. */
const special = /(loading|error|:basic|:object|:array)$|[:/][-_][^/]*$/i;

/** The route classes, controllers and templates that the app wrote and that no route asks for. */
export function* straysIn(scene: Scene): Job<Definition[]> {
  // A resolver with rules of its own may find them.
  if (!scene.router || scene.resolver.caveat) return [];
  const asked = new Set<string>();
  for (const { route, controller, template } of (yield* scene.parts()).values()) {
    for (const part of [route, controller, template]) if (part.state === 'defined') asked.add(part.spelling);
  }
  return scene
    .definitions()
    .filter(
      ({ origin, fullName, spelling }) =>
        origin === 'resolver' && routeLike.test(fullName) && !special.test(fullName) && !asked.has(spelling),
    );
}
