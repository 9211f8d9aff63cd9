import { isUsedOutsideConvention } from '../../../../ember/resolver/uses.ts';
import { patternOf } from '../../../../ember/router/route-map.ts';
import type { Check } from '../check.ts';
import { routeLink, sourceLink } from '../links.ts';
import { findUnusedDefinitions } from '../unused-definitions.ts';
import { needsKnownResolver, needsRouter } from '../requirements.ts';

export const unusedTemplate: Check = {
  name: 'unused-template',
  title: 'Index templates that no route uses',
  severity: 'warning',
  dependsOn: ['routeMap', 'definitions'],
  clearedBy: 'container',
  whyUnavailable: (context) => needsRouter(context) ?? needsKnownResolver(context),
  *find(context) {
    const unusedDefinitions = (yield* findUnusedDefinitions(context)).filter(({ fullName }) =>
      /^template:.+\/index$/.test(fullName),
    );
    for (const node of unusedDefinitions.length > 0 ? context.routes : []) {
      const { name, children } = node;
      const { spelling } = context.resolver.find(`template:${name}.index`);
      const unused = unusedDefinitions.find((each) => each.spelling === spelling);
      yield;
      if (!unused || context.route(`${name}.index`)) continue;
      if (yield* isUsedOutsideConvention(context.app, unused, context.definitions())) continue;
      const childAtIndexPath = children.find((child) => patternOf(child) === patternOf(node));
      yield {
        key: spelling,
        what: `No route uses the template \`${spelling}\``,
        why: childAtIndexPath
          ? `\`${childAtIndexPath.name}\` has the path \`/\`, so Ember makes no \`${name}.index\`.`
          : `\`${name}\` was declared with no nested routes, so Ember makes no \`${name}.index\`.`,
        change: childAtIndexPath
          ? `Move its content to the template \`${context.resolver.find(`template:${childAtIndexPath.name}`).spelling}\`, or give that route a path.`
          : `Move its content to the template \`${context.resolver.find(`template:${name}`).spelling}\`, or declare \`${name}\` with a callback, even an empty one.`,
        links: [routeLink(node), sourceLink(context, unused)],
      };
    }
  },
};
