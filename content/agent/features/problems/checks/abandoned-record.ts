import { lastModelOf } from '../../../../ember/router/last-model.ts';
import type { RouteNode } from '../../../../ember/router/route-map.ts';
import type { Entry } from '../../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../../ember/store/store.ts';
import { historyOf } from '../../requests/history.ts';
import type { Check } from '../check.ts';
import { recordLink, routeLink } from '../links.ts';
import type { Scene } from '../scene.ts';

/** The records that were created on the way into a route, by that route and their type. */
function madeOnEntering(store: Store): Map<string, { target: string; entries: Entry[] }> {
  const history = historyOf(store);
  const groups = new Map<string, { target: string; entries: Entry[] }>();
  for (const entry of history?.created.flatMap((each) => each.deref() ?? []) ?? []) {
    const { route: target, entering } = history?.originOf(entry) ?? {};
    if (!target || !entering) continue;
    const key = `${target} ${store.typeOf(entry)}`;
    groups
      .set(key, groups.get(key) ?? { target, entries: [] })
      .get(key)
      ?.entries.push(entry);
  }
  return groups;
}

function modelEntries(
  { app }: Scene,
  store: Store,
  { name }: Pick<RouteNode, 'name'>,
): (Entry | undefined)[] {
  return lastModelOf(app, name).map((object) => store.entryOf(object));
}

export const abandonedRecord: Check = {
  name: 'abandoned-record',
  severity: 'warning',
  reads: ['route', 'requests'],
  endedBy: 'any',
  *find(scene) {
    for (const store of readStores(scene.app)) {
      for (const { target, entries } of madeOnEntering(store).values()) {
        yield;
        // Only a record that was a route's model is that route's to clean up: a service may keep a draft on purpose.
        let route = scene.route(target);
        while (route && !modelEntries(scene, store, route).some((entry) => entry && entries.includes(entry)))
          route = route.parent;
        const inUse = scene.active().flatMap((active) => modelEntries(scene, store, active));
        const left = entries.filter((entry) => {
          const states = store.isLoaded(entry) ? store.states(entry) : [];
          return (
            states.includes('new') &&
            !states.includes('saving') &&
            !states.includes('deleted') &&
            !inUse.includes(entry)
          );
        });
        if (!route || !left[0]) continue;
        const type = store.typeOf(left[0]);
        yield {
          key: `${route.name} ${type}`,
          what: `The route \`${route.name}\` left ${left.length > 1 ? `${left.length} unsaved \`${type}\` records` : `an unsaved \`${type}\``} behind`,
          why: `It creates one for its model on each visit. A new record stays in the store until it is saved or discarded, and shows in every list of all \`${type}\` records.`,
          change:
            "In the route's `resetController` or `deactivate`, unload or roll back the model if it is still new.",
          links: [routeLink(route), ...left.slice(-10).map((entry) => recordLink(scene, store, entry))],
        };
      }
    }
  },
};
