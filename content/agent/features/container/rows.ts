import type {
  ContainerFilters,
  ContainerRow,
  ContainerRows,
} from '../../../../extension/protocol/container.ts';
import type { RowBase, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import { type Entry, instanceOf, inspectorTargetOf, stateOf } from '../../../ember/registry/entries.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { type EntryTree, entryTreeReader, type ContainerNode } from './entry-tree.ts';
import { trackEngines } from './mounts.ts';

/** `service:session`, `SessionService` and `services/session.js` all find the session service. */
function nodeMatcher(search: string): ((node: ContainerNode) => boolean) | undefined {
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
  let tree: EntryTree | undefined;
  let passesFilters = (_entry: Entry): boolean => true;
  let matches: ReturnType<typeof nodeMatcher>;

  function isVisible(node: ContainerNode): boolean {
    if (node.kind === 'entry') return passesFilters(node.entry);
    return node.kind === 'engine' || node.children.some(isVisible);
  }

  function describe(node: ContainerNode): Omit<ContainerRow, keyof RowBase> {
    const { kind } = node;
    if (kind === 'engine') {
      const { name, state, owner } = node.engine;
      return { kind, name, state, value: owner && values.preview(owner) };
    }
    if (kind === 'type') {
      const visible = node.children.filter((child) => isVisible(child) && (matches?.(child) ?? true));
      const instantiated = visible.filter(({ entry }) => instanceOf(entry)).length;
      return { kind, name: node.name, counts: { all: visible.length, instantiated } };
    }
    const { name, fullName, source } = node.entry;
    const target = inspectorTargetOf(app, node.entry);
    return {
      kind,
      name,
      fullName,
      source,
      state: stateOf(node.entry),
      value: target && values.preview(target),
    };
  }

  const rows = treeWindow<ContainerNode>({
    roots: () => tree?.roots.filter(isVisible) ?? [],
    children: (node) => (node.kind === 'entry' ? [] : node.children.filter(isVisible)),
    key: (node) => node.key,
    startsOpen: (node) => node.kind === 'engine' || (node.kind === 'type' && node.name === 'service'),
  });
  const enginesFound = trackEngines(subscription);
  pollWhileActive(subscription, 500);

  return async (query, signal) => {
    const { search, showPrivate, instantiatedOnly, types } = query;
    await enginesFound;
    const latest = shared(entryTreeReader)();
    if (latest !== tree) rows.invalidate();
    tree = latest;

    const isWanted = (entry: Entry): boolean =>
      (types?.includes(entry.type) ?? true) && (!instantiatedOnly || instanceOf(entry) !== undefined);
    passesFilters = (entry) => (showPrivate || !entry.isPrivate) && isWanted(entry);
    matches = nodeMatcher(search);
    const hiddenCandidates = matches && !showPrivate ? [...latest.entries.values()] : [];
    const id = JSON.stringify([search, showPrivate, instantiatedOnly, types]);
    return {
      ...(await rows.read(query, { id, matches }, describe, signal)),
      hiddenMatches: hiddenCandidates.filter(
        (node) => node.entry.isPrivate && isWanted(node.entry) && matches?.(node),
      ).length,
      caveat: readResolver(app).caveat,
    };
  };
}
