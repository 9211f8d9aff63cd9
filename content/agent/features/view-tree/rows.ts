import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import { tryRead } from '../../../ember/faults.ts';
import type { RenderNode, Trickle } from '../../../ember/render/node.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { describer, pollMilliseconds } from './describe.ts';
import { isExtra, type Outline, outlineOf } from './outline.ts';
import { nodeOf } from './subject.ts';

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

/** For each parent of a node, the child that leads to it. Empty once the node has left the page. */
function pathTo(outline: Outline, target: RenderNode | undefined): Map<RenderNode | undefined, RenderNode> {
  const path = new Map<RenderNode | undefined, RenderNode>();
  for (let node = target; node; node = outline.parentOf(node)) path.set(outline.parentOf(node), node);
  const isRendered = [...path]
    .toReversed()
    .every(([parent, node]) => outline.children(parent).includes(node));
  return isRendered ? path : new Map();
}

export const watchRows: Endpoints<typeof viewTreeContract>['viewTree.rows'] = (subscription) => {
  const outline = outlineOf(subscription);
  let extras = false;
  let version = -1;
  let path = pathTo(outline, undefined);

  function* shown(parent: RenderNode | undefined): Trickle {
    const onPath = path.get(parent);
    for (const child of onPath ? [onPath] : outline.trickle(parent)) {
      if (child && !extras && isExtra(child)) yield* shown(child);
      else yield child;
    }
  }

  const window = treeWindow<RenderNode>(
    { roots: () => shown(undefined), children: shown, key: (node) => outline.keyOf(node) },
    subscription.markDirty,
  );
  subscription.onClose(outline.watch(subscription.markDirty));
  subscription.poll(pollMilliseconds);
  const describing = describer(subscription);

  return async (query, signal) => {
    outline.refresh();
    if (version !== outline.version || extras !== query.extras) window.invalidate();
    version = outline.version;
    extras = query.extras;
    const { only } = query;
    path = pathTo(outline, only === undefined ? undefined : tryRead(() => nodeOf(subscription, only)));
    const filter = { id: `${only} ${query.search}`, matches: nodeMatcher(query.search) };
    const rows = await window.read(query, filter, describing(), signal);
    return { ...rows, limitation: outline.reader.limitation(), narrowed: path.size > 0 };
  };
};
