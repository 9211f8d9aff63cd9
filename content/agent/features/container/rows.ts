import type {
  ContainerFilters,
  ContainerRow,
  ContainerRows,
} from '../../../../extension/protocol/container.ts';
import type { RowBase, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import { type Entry, instanceOf, shownFor, stateOf } from '../../../ember/registry/entries.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { type Catalogue, catalogueReader, type Node } from './catalogue.ts';
import { followEngines } from './mounts.ts';

/** `service:session`, `SessionService` and `services/session.js` all find the session service. */
function searchFor(search: string): ((node: Node) => boolean) | undefined {
  const matches = nameMatcher(search.replace(/\.(g?[jt]s|hbs)\s*$/, ''));
  if (!matches) return undefined;
  return (node) => {
    if (node.kind !== 'entry') return node.kind === 'engine' && matches(node.engine.name);
    const { name, type, source } = node.entry;
    return matches(node.key) || matches(name + type) || (/[./]/.test(source) && matches(source));
  };
}

export function containerRows(
  subscription: Subscription,
): Reader<RowsQuery & ContainerFilters, ContainerRows> {
  const { app, values, shared } = subscription;
  let catalogue: Catalogue | undefined;
  let passes = (_entry: Entry): boolean => true;

  let matches: ReturnType<typeof searchFor>;

  function shows(node: Node): boolean {
    if (node.kind === 'entry') return passes(node.entry);
    return node.kind === 'engine' || node.children.some(shows);
  }

  function describe(node: Node): Omit<ContainerRow, keyof RowBase> {
    const { kind } = node;
    if (kind === 'engine') {
      const { name, state, owner } = node.engine;
      return { kind, name, state, value: owner && values.preview(owner) };
    }
    if (kind === 'type') {
      const shown = node.children.filter((child) => shows(child) && (matches?.(child) ?? true));
      const instantiated = shown.filter(({ entry }) => instanceOf(entry)).length;
      return { kind, name: node.name, counts: { all: shown.length, instantiated } };
    }
    const { name, fullName, source } = node.entry;
    const shown = shownFor(app, node.entry);
    return {
      kind,
      name,
      fullName,
      source,
      state: stateOf(node.entry),
      value: shown && values.preview(shown),
    };
  }

  const rows = treeWindow<Node>({
    roots: () => catalogue?.roots.filter(shows) ?? [],
    children: (node) => (node.kind === 'entry' ? [] : node.children.filter(shows)),
    key: (node) => node.key,
    startsOpen: (node) => node.kind === 'engine' || (node.kind === 'type' && node.name === 'service'),
  });
  const engines = followEngines(subscription);
  subscription.poll(500);

  return async (query, signal) => {
    const { search, showPrivate, instantiatedOnly, types } = query;
    await engines;
    const latest = shared(catalogueReader)();
    if (latest !== catalogue) rows.invalidate();
    catalogue = latest;

    const isWanted = (entry: Entry): boolean =>
      (types?.includes(entry.type) ?? true) && (!instantiatedOnly || instanceOf(entry) !== undefined);
    passes = (entry) => (showPrivate || !entry.isPrivate) && isWanted(entry);
    matches = searchFor(search);
    const hidden = matches && !showPrivate ? [...latest.entries.values()] : [];
    const id = JSON.stringify([search, showPrivate, instantiatedOnly, types]);
    return {
      ...(await rows.read(query, { id, matches }, describe, signal)),
      hiddenMatches: hidden.filter((node) => node.entry.isPrivate && isWanted(node.entry) && matches?.(node))
        .length,
      caveat: readResolver(app).caveat,
    };
  };
}
