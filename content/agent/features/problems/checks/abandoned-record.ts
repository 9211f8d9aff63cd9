import { lastModelOf } from '../../../../ember/router/last-model.ts';
import type { RouteNode } from '../../../../ember/router/route-map.ts';
import type { Entry } from '../../../../ember/store/reader.ts';
import { readStores, type Store } from '../../../../ember/store/store.ts';
import type { Check } from '../check.ts';
import { recordLink, routeLink } from '../links.ts';
import type { CheckContext } from '../check-context.ts';
import { needsWatchedStore } from '../requirements.ts';

/** Groups the records that were created during a transition by its target route and by their type. */
function recordsCreatedOnEntry(
  context: CheckContext,
  store: Store,
): Map<string, { target: string; entries: Entry[] }> {
  const groups = new Map<string, { target: string; entries: Entry[] }>();
  for (const { route: target, entering, ...created } of context.createdRecords()) {
    const entry = created.entry.deref();
    if (!entry || !target || !entering || created.store.deref() !== store.raw) continue;
    const key = `${target} ${store.typeOf(entry)}`;
    const group = groups.get(key) ?? { target, entries: [] };
    group.entries.push(entry);
    groups.set(key, group);
  }
  return groups;
}

function modelEntries(
  { app }: CheckContext,
  store: Store,
  { name }: Pick<RouteNode, 'name'>,
): (Entry | undefined)[] {
  return lastModelOf(app, name).map((object) => store.entryOf(object));
}

export const abandonedRecord: Check = {
  name: 'abandoned-record',
  title: 'New records that a route left behind',
  readsEvents: true,
  severity: 'warning',
  dependsOn: ['activeRoute', 'requests'],
  clearedBy: 'anything',
  whyUnavailable: needsWatchedStore,
  *find(context) {
    for (const store of readStores(context.app)) {
      for (const { target, entries } of recordsCreatedOnEntry(context, store).values()) {
        yield;
        // A route must clean up only a record that was its model, because a service may keep a draft on purpose.
        let route = context.route(target);
        while (
          route &&
          !modelEntries(context, store, route).some((entry) => entry && entries.includes(entry))
        )
          route = route.parent;
        const inUse = context.activeRoutes().flatMap((active) => modelEntries(context, store, active));
        const abandoned = entries.filter((entry) => {
          const states = store.isLoaded(entry) ? store.states(entry) : [];
          return (
            states.includes('new') &&
            !states.includes('saving') &&
            !states.includes('deleted') &&
            !inUse.includes(entry)
          );
        });
        if (!route || !abandoned[0]) continue;
        const type = store.typeOf(abandoned[0]);
        yield {
          key: `${route.name} ${type}`,
          what: `The route \`${route.name}\` left ${abandoned.length > 1 ? `${abandoned.length} unsaved \`${type}\` records` : `an unsaved \`${type}\``} behind`,
          why: `It creates one for its model on each visit. A new record stays in the store until it is saved or discarded, and shows in every list of all \`${type}\` records.`,
          change:
            "In the route's `resetController` or `deactivate`, unload or roll back the model if it is still new.",
          links: [
            routeLink(route),
            ...abandoned.slice(-10).map((entry) => recordLink(context, store, entry)),
          ],
        };
      }
    }
  },
};
