import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import type { RenderNode, LazyChildren } from '../../../ember/render/node.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { filesOf } from '../files/shared.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { renderErrorsOf } from '../render-errors/log.ts';
import { treeErrorOf } from '../render-errors/view-tree.ts';
import { createRowCache, pollIntervalMs } from './row-content.ts';
import { isExtra, type KeyedTree, keyedTreeOf } from './keyed-tree.ts';
import { findNode } from './view-subject.ts';

/** Thousands of rows share a few names, so each name is tested once. */
function nodeMatcher(search: string): ((node: RenderNode) => boolean) | undefined {
  const matches = nameMatcher(search);
  if (!matches) return undefined;
  const results = new Map<string, boolean>();
  return ({ kind, name }) => {
    const text = kind === 'outlet' || kind === 'engine' ? `${kind} ${name}` : name;
    const result = results.get(text) ?? matches(text);
    results.set(text, result);
    return result;
  };
}

/** Maps each ancestor of a node to its child on the way there. The map is empty once the node has left the page. */
function pathTo(tree: KeyedTree, target: RenderNode | undefined): Map<RenderNode | undefined, RenderNode> {
  const path = new Map<RenderNode | undefined, RenderNode>();
  for (let node = target; node; node = tree.parentOf(node)) path.set(tree.parentOf(node), node);
  const isRendered = [...path].toReversed().every(([parent, node]) => tree.children(parent).includes(node));
  return isRendered ? path : new Map();
}

export const watchRows: Endpoints<typeof viewTreeContract>['viewTree.rows'] = (subscription) => {
  const tree = keyedTreeOf(subscription);
  const views = viewFilesOf(subscription);
  let extras = false;
  /** While internals are hidden, this is the version of the files by which they were told apart. */
  let hidingVersion: number | undefined;
  let version = -1;
  let path = pathTo(tree, undefined);

  function* listedChildren(parent: RenderNode | undefined): LazyChildren {
    const onPath = path.get(parent);
    for (const child of onPath ? [onPath] : tree.lazyChildren(parent)) {
      if (child && !extras && isExtra(child)) yield* listedChildren(child);
      else if (child && hidingVersion !== undefined && views.isInternal(child)) {
        yield;
        yield* listedChildren(child);
      } else yield child;
    }
  }

  const window = treeWindow<RenderNode>(
    { roots: () => listedChildren(undefined), children: listedChildren, key: (node) => tree.keyOf(node) },
    subscription.markDirty,
  );
  subscription.onClose(tree.watch(subscription.markDirty));
  subscription.onClose(renderErrorsOf(subscription).watch(subscription.markDirty));
  pollWhileActive(subscription, pollIntervalMs);
  const rowCache = createRowCache(subscription);

  const files = filesOf(subscription);

  const read: ReturnType<typeof watchRows> = async (query, signal) => {
    tree.refresh();
    const wantedVersion = query.hideInternals ? files.version : undefined;
    if (hidingVersion !== wantedVersion) window.invalidate();
    hidingVersion = wantedVersion;
    if (version !== tree.version || extras !== query.extras) window.invalidate();
    version = tree.version;
    extras = query.extras;
    const { only } = query;
    path = pathTo(tree, findNode(subscription, only));
    const filter = { id: `${only} ${query.search}`, matches: nodeMatcher(query.search) };
    rowCache.clearIfExpired();
    const rows = await window.read(query, filter, rowCache.contentOf, signal);
    return {
      ...rows,
      limitation: tree.reader.limitation(),
      renderError: treeErrorOf(subscription),
      narrowed: path.size > 0,
    };
  };
  return (query, signal) => files.whenKnown(() => read(query, signal));
};
