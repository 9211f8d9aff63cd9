import { splitName } from '../../../../ember/resolver/naming.ts';
import { hidesUses, isUsedOtherwise } from '../../../../ember/resolver/uses.ts';
import type { Check } from '../check.ts';
import { objectLink, routeLink } from '../links.ts';
import { isNear, isPluralOf } from '../near-names.ts';
import { straysIn } from '../strays.ts';

const fallbacks = {
  route: 'generates an empty route',
  controller: 'generates an empty controller',
  template: 'renders no template for it',
};

export const misspeltName: Check = {
  name: 'misspelt-name',
  severity: 'warning',
  reads: ['map', 'names'],
  endedBy: 'container',
  *find(scene) {
    const strays = yield* straysIn(scene);
    for (const [node, parts] of strays.length > 0 ? yield* scene.parts() : []) {
      for (const type of node.substate ? [] : (['route', 'controller', 'template'] as const)) {
        const wanted = parts[type];
        if (wanted.doubtful || !['generated', 'missing'].includes(wanted.state)) continue;
        const [, wantedName] = splitName(wanted.fullName);
        for (const stray of strays.filter(({ fullName }) => fullName.startsWith(`${type}:`))) {
          const [, name] = splitName(stray.fullName);
          // `App.TodoController` beside the route `todos` is usually the controller of each item.
          if (!isNear(name, wantedName) || (hidesUses(scene.app, type) && isPluralOf(wantedName, name)))
            continue;
          if (yield* isUsedOtherwise(scene.app, stray, scene.definitions())) continue;
          yield {
            key: stray.spelling,
            what: `Nothing resolves \`${stray.spelling}\`. The route \`${node.name}\` wants \`${wanted.spelling}\``,
            why: `Ember finds a ${type} only by its exact name. With no \`${wanted.spelling}\` it ${fallbacks[type]}, and says nothing.`,
            change: `Rename \`${stray.spelling}\` to \`${wanted.spelling}\`.`,
            links: [routeLink(node), objectLink(stray.spelling, stray.value() ?? { source: stray.source() })],
          };
        }
      }
      yield;
    }
  },
};
