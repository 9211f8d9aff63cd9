import {
  type goToContract,
  maxDestinations,
  type Destination,
} from '../../../../extension/protocol/go-to.ts';
import { normalizeForSearch, nameMatcher } from '../../../../extension/protocol/search.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import { splitName } from '../../../ember/resolver/naming.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { instanceOrClass } from '../../../ember/resolver/uncreated.ts';
import { patternOf, readRouteMap } from '../../../ember/router/route-map.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { createModelLister, readStores } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { keyedTreeOf } from '../view-tree/keyed-tree.ts';
import type { Feature } from '../../runtime/feature.ts';

type Candidate = Omit<Destination, 'value'> & { resolveValue?: () => unknown };

function routes({ app }: Scope): Candidate[] {
  const router = readRouter(app);
  const nodes = router ? readRouteMap(router).all.filter((node) => !node.substate) : [];
  return nodes.map((node) => ({ kind: 'route', name: node.name, detail: patternOf(node), key: node.key }));
}

function models({ app }: Scope): Candidate[] {
  return createModelLister(app)(readStores(app)[0]).map((name) => ({ kind: 'model', name }));
}

function definedNames({ app }: Scope, kind: 'service' | 'component'): Candidate[] {
  return readResolver(app)
    .list(kind)
    .map(({ fullName }) => ({
      kind,
      name: splitName(fullName)[1],
      resolveValue: kind === 'service' ? () => instanceOrClass(app, app.container, fullName) : undefined,
    }))
    .filter(({ name }) => !name.startsWith('-'));
}

/** A `.gjs` component has no name that the resolver knows, so it can be found only in the render tree. */
function* components(scope: Scope): Job<Candidate[]> {
  const tree = keyedTreeOf(scope);
  const rendered = new Map<string, { first: RenderNode; count: number }>();
  try {
    for (const node of tree.walk()) {
      if (node?.kind === 'component') {
        const { first = node, count = 0 } = rendered.get(node.name) ?? {};
        rendered.set(node.name, { first, count: count + 1 });
      }
      yield;
    }
  } catch (error) {
    // The other destinations are still offered.
    recordFault(error);
  }
  const names = new Set([...rendered.keys()].map(normalizeForSearch));
  return [
    ...[...rendered].map(([name, { first, count }]): Candidate => {
      return { kind: 'component', name, detail: `${count} rendered`, key: tree.keyOf(first) };
    }),
    ...definedNames(scope, 'component').filter(({ name }) => !names.has(normalizeForSearch(name))),
  ];
}

function* candidatesOf(scope: Scope): Job<Candidate[]> {
  const others = [routes, models, () => definedNames(scope, 'service')].flatMap(
    (list) => catchFault(() => list(scope)) ?? [],
  );
  return [...others, ...(yield* components(scope))];
}

/** Names that start with the search come first, and shorter names come before longer ones. */
function rankOf(name: string, normalizedSearch: string): number {
  const normalized = normalizeForSearch(name);
  return (normalized.startsWith(normalizedSearch) ? 0 : 10_000) + normalized.length;
}

const endpoints: Endpoints<typeof goToContract> = {
  'goTo.search': (subscription) => {
    const candidates = inSlices(candidatesOf(subscription));
    return async ({ search }) => {
      const matches = nameMatcher(search);
      const normalizedSearch = normalizeForSearch(search);
      const all = await candidates;
      const found = matches
        ? all
            .filter(({ kind, name, detail }) => matches(`${name} ${kind} ${kind === 'route' ? detail : ''}`))
            .toSorted((a, b) => rankOf(a.name, normalizedSearch) - rankOf(b.name, normalizedSearch))
        : all;
      const destinations = found.slice(0, maxDestinations).map(({ resolveValue, ...destination }) => ({
        ...destination,
        value: resolveValue && subscription.values.preview(resolveValue()),
      }));
      return { search, total: found.length, destinations };
    };
  },
};

export const goToFeature: Feature<typeof goToContract> = { endpoints };
