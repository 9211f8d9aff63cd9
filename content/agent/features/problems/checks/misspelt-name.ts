import { splitName } from '../../../../ember/resolver/naming.ts';
import { mayHaveHiddenUses, isUsedOutsideConvention } from '../../../../ember/resolver/uses.ts';
import type { Check } from '../check.ts';
import { objectLink, routeLink } from '../links.ts';
import { isSimilarName, isPluralOf } from '../similar-names.ts';
import { findUnusedDefinitions } from '../unused-definitions.ts';
import { needsKnownResolver, needsRouter } from '../requirements.ts';

const fallbackByType = {
  route: 'generates an empty route',
  controller: 'generates an empty controller',
  template: 'renders no template for it',
};

export const misspeltName: Check = {
  name: 'misspelt-name',
  title: 'Misspelt routes, controllers and templates',
  severity: 'warning',
  dependsOn: ['routeMap', 'definitions'],
  clearedBy: 'container',
  whyUnavailable: (context) => needsRouter(context) ?? needsKnownResolver(context),
  *find(context) {
    const unusedDefinitions = yield* findUnusedDefinitions(context);
    for (const [node, parts] of unusedDefinitions.length > 0 ? yield* context.routeParts() : []) {
      for (const type of node.substate ? [] : (['route', 'controller', 'template'] as const)) {
        const wanted = parts[type];
        if (wanted.doubtful || !['generated', 'missing'].includes(wanted.state)) continue;
        const [, wantedName] = splitName(wanted.fullName);
        for (const unused of unusedDefinitions.filter(({ fullName }) => fullName.startsWith(`${type}:`))) {
          const [, name] = splitName(unused.fullName);
          // `App.TodoController` beside the route `todos` is usually the controller of each item.
          if (
            !isSimilarName(name, wantedName) ||
            (mayHaveHiddenUses(context.app, type) && isPluralOf(wantedName, name))
          )
            continue;
          if (yield* isUsedOutsideConvention(context.app, unused, context.definitions())) continue;
          yield {
            key: unused.spelling,
            what: `Nothing resolves \`${unused.spelling}\`. The route \`${node.name}\` wants \`${wanted.spelling}\``,
            why: `Ember finds a ${type} only by its exact name. With no \`${wanted.spelling}\` it ${fallbackByType[type]}, and says nothing.`,
            change: `Rename \`${unused.spelling}\` to \`${wanted.spelling}\`.`,
            links: [
              routeLink(node),
              objectLink(unused.spelling, unused.value() ?? { source: unused.source() }),
            ],
          };
        }
      }
      yield;
    }
  },
};
