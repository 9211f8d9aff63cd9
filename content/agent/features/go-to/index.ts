import { type goToContract, mostPlaces, type Place } from '../../../../extension/protocol/go-to.ts';
import { normalizeForSearch, nameMatcher } from '../../../../extension/protocol/search.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import { splitName } from '../../../ember/resolver/naming.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { instanceOrClass } from '../../../ember/resolver/uncreated.ts';
import { patternOf, readRouteMap } from '../../../ember/router/route-map.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { modelLister, readStores } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { outlineOf } from '../view-tree/outline.ts';
import type { Feature } from '../../runtime/feature.ts';

type Candidate = Omit<Place, 'value'> & { open?: () => unknown };

function routes({ app }: Scope): Candidate[] {
  const router = readRouter(app);
  const nodes = router ? readRouteMap(router).all.filter((node) => !node.substate) : [];
  return nodes.map((node) => ({ kind: 'route', name: node.name, detail: patternOf(node), key: node.key }));
}

function models({ app }: Scope): Candidate[] {
  return modelLister(app)(readStores(app)[0]).map((name) => ({ kind: 'model', name }));
}

function defined({ app }: Scope, kind: 'service' | 'component'): Candidate[] {
  return readResolver(app)
    .list(kind)
    .map(({ fullName }) => ({
      kind,
      name: splitName(fullName)[1],
      open: kind === 'service' ? () => instanceOrClass(app, app.container, fullName) : undefined,
    }))
    .filter(({ name }) => !name.startsWith('-'));
}

/** A `.gjs` component has no resolvable name, so it is known only from the tree. */
function* components(scope: Scope): Job<Candidate[]> {
  const outline = outlineOf(scope);
  const rendered = new Map<string, { first: RenderNode; count: number }>();
  const levels = [
    (catchFault(() => outline.children(undefined)) ?? []).values() as Iterator<RenderNode | undefined>,
  ];
  for (let level; (level = levels.at(-1));) {
    const { done, value: node } = level.next() as IteratorResult<RenderNode | undefined, undefined>;
    if (done) levels.pop();
    if (node) levels.push(outline.trickle(node)[Symbol.iterator]());
    if (node?.kind === 'component') {
      const known = rendered.get(node.name) ?? { first: node, count: 0 };
      rendered.set(node.name, { ...known, count: known.count + 1 });
    }
    yield;
  }
  const names = new Set([...rendered.keys()].map(normalizeForSearch));
  return [
    ...[...rendered].map(([name, { first, count }]): Candidate => {
      return { kind: 'component', name, detail: `${count} rendered`, key: outline.keyOf(first) };
    }),
    ...defined(scope, 'component').filter(({ name }) => !names.has(normalizeForSearch(name))),
  ];
}

function* candidatesOf(scope: Scope): Job<Candidate[]> {
  const others = [routes, models, () => defined(scope, 'service')].flatMap(
    (list) => catchFault(() => list(scope)) ?? [],
  );
  return [...others, ...(yield* components(scope))];
}

/** The very name first, then names that start with it, and shorter before longer. */
function rankOf(name: string, typed: string): number {
  const folded = normalizeForSearch(name);
  return (folded.startsWith(typed) ? 0 : 10_000) + folded.length;
}

const endpoints: Endpoints<typeof goToContract> = {
  'goTo.places': (subscription) => {
    const candidates = inSlices(candidatesOf(subscription));
    return async ({ search }) => {
      const matches = nameMatcher(search);
      const typed = normalizeForSearch(search);
      const all = await candidates;
      const found = matches
        ? all
            .filter(({ kind, name, detail }) => matches(`${name} ${kind} ${kind === 'route' ? detail : ''}`))
            .toSorted((a, b) => rankOf(a.name, typed) - rankOf(b.name, typed))
        : all;
      const places = found
        .slice(0, mostPlaces)
        .map(({ open, ...place }) => ({ ...place, value: open && subscription.values.preview(open()) }));
      return { search, total: found.length, places };
    };
  },
};

export const goToFeature: Feature<typeof goToContract> = { endpoints };
