import { isUsedOtherwise } from '../../../../ember/resolver/uses.ts';
import { patternOf } from '../../../../ember/router/route-map.ts';
import type { Check } from '../check.ts';
import { routeLink, sourceLink } from '../links.ts';
import { straysIn } from '../strays.ts';

export const unusedTemplate: Check = {
  name: 'unused-template',
  severity: 'warning',
  reads: ['map', 'names'],
  endedBy: 'container',
  *find(scene) {
    const strays = (yield* straysIn(scene)).filter(({ fullName }) => /^template:.+\/index$/.test(fullName));
    for (const node of strays.length > 0 ? scene.routes : []) {
      const { name, children } = node;
      const { spelling } = scene.resolver.find(`template:${name}.index`);
      const stray = strays.find((each) => each.spelling === spelling);
      yield;
      if (!stray || scene.route(`${name}.index`)) continue;
      if (yield* isUsedOtherwise(scene.app, stray, scene.definitions())) continue;
      const inItsPlace = children.find((child) => patternOf(child) === patternOf(node));
      yield {
        key: spelling,
        what: `No route uses the template \`${spelling}\``,
        why: inItsPlace
          ? `\`${inItsPlace.name}\` has the path \`/\`, so Ember makes no \`${name}.index\`.`
          : `\`${name}\` was declared with no nested routes, so Ember makes no \`${name}.index\`.`,
        change: inItsPlace
          ? `Move its content to the template \`${scene.resolver.find(`template:${inItsPlace.name}`).spelling}\`, or give that route a path.`
          : `Move its content to the template \`${scene.resolver.find(`template:${name}`).spelling}\`, or declare \`${name}\` with a callback, even an empty one.`,
        links: [routeLink(node), sourceLink(scene, stray)],
      };
    }
  },
};
