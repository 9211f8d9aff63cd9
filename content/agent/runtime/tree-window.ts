import { limits } from '../../../extension/protocol/limits.ts';
import type { RowBase, Rows, RowsQuery } from '../../../extension/protocol/rows.ts';
import { inSlices, type Job } from './slices.ts';

export interface Tree<Node> {
  /** A long list may be lazy, and may yield `undefined` wherever the work can be paused. */
  roots(): Iterable<Node | undefined>;
  children(node: Node): Iterable<Node | undefined>;
  key(node: Node): string;
  /** Without this method, every node starts open. */
  startsOpen?(node: Node): boolean;
}

export interface TreeFilter<Node> {
  /** The id must change whenever the filter does. The search text is usually enough. */
  id: string;
  /** Matching nodes show with their ancestors. Without this function, every node shows. */
  matches?: (node: Node) => boolean;
}

export interface TreeWindow<Node> {
  /**
   * Call this when nodes were added, removed or moved. Until then, reads reuse the layout and cost only their
   * own rows.
   */
  invalidate(): void;
  read<Details extends object>(
    query: RowsQuery,
    filter: TreeFilter<Node>,
    describe: (node: Node) => Details,
    signal: AbortSignal,
  ): Promise<Rows<RowBase & Details>>;
}

/** One node in the flattened tree. */
interface FlatRow<Node> {
  node: Node;
  parent: FlatRow<Node> | undefined;
  depth: number;
  hasChildren: boolean;
  /**
   * The node or one of its descendants matches the filter. After the last pass, it also means that no
   * ancestor is closed.
   */
  isVisible: boolean;
  isMatch: boolean;
  open: boolean;
  /** The index in `toggled` of the last whole-branch toggle that applies to this node, or -1. */
  branchToggleIndex: number;
}

interface Layout<Node> {
  rows: FlatRow<Node>[];
  revealed?: Rows['revealed'];
  /** The unfinished layout job. Unless there is a filter or a row to reveal, `rows` fills from the top as it runs. */
  work?: Job<void>;
}

interface Level<Node> {
  parent: FlatRow<Node> | undefined;
  siblings: Iterator<Node | undefined>;
}

/** The layout runs this many rows past the range, so that a short tree gets its true total in the first answer. */
const lookAheadRows = 300;

/** Returns the rows that a range asks for, or the last rows if the list now ends before the range starts. */
export function clampRange(
  { range }: Pick<RowsQuery, 'range'>,
  total: number,
): { start: number; end: number } {
  const count = Math.min(range.count, limits.rows);
  const start = range.start < total ? range.start : Math.max(0, total - count);
  return { start, end: Math.min(total, start + count) };
}

function* layOut<Node>(
  layout: Layout<Node>,
  tree: Tree<Node>,
  query: RowsQuery,
  { matches }: TreeFilter<Node>,
): Job<void> {
  const { toggled, reveal } = query;
  const lastToggle = new Map(toggled.map(([key], toggleIndex) => [key, toggleIndex]));
  const lastBranchToggle = new Map(
    toggled.flatMap(([key, , branch], toggleIndex) => (branch ? [[key, toggleIndex] as const] : [])),
  );
  const needsWholeTree = !!matches || !!reveal;
  const flattened = needsWholeTree ? [] : layout.rows;
  const levels: Level<Node>[] = [{ parent: undefined, siblings: tree.roots()[Symbol.iterator]() }];
  let rowToReveal: FlatRow<Node> | undefined;

  for (let steps = 1, level; (level = levels.at(-1)); steps++) {
    const { done, value: node } = level.siblings.next() as IteratorResult<Node | undefined, undefined>;
    const { parent } = level;
    if (done) levels.pop();
    else if (node === undefined) yield;
    else if (parent && !parent.open && !needsWholeTree) {
      // One child is enough to know that a closed row can be opened.
      parent.hasChildren = true;
      levels.pop();
    } else {
      const key = reveal || toggled.length > 0 ? tree.key(node) : '';
      const isMatch = matches?.(node) ?? true;
      const branchToggleIndex = Math.max(parent?.branchToggleIndex ?? -1, lastBranchToggle.get(key) ?? -1);
      const toggleIndex = Math.max(branchToggleIndex, lastToggle.get(key) ?? -1);
      const isOpenByDefault = matches ? true : (query.openAll ?? tree.startsOpen?.(node) ?? true);
      const open = (toggleIndex < 0 ? undefined : toggled[toggleIndex]?.[1]) ?? isOpenByDefault;
      const depth = parent ? parent.depth + 1 : 0;
      const row: FlatRow<Node> = {
        node,
        parent,
        depth,
        hasChildren: false,
        isVisible: isMatch,
        isMatch,
        open,
        branchToggleIndex,
      };
      flattened.push(row);
      if (key === reveal?.key) rowToReveal = row;
      for (
        let ancestor = isMatch ? parent : undefined;
        ancestor && !ancestor.hasChildren;
        ancestor = ancestor.parent
      ) {
        ancestor.hasChildren = ancestor.isVisible = true;
      }
      levels.push({ parent: row, siblings: tree.children(node)[Symbol.iterator]() });
    }
    if (steps % 64 === 0) yield;
  }
  if (!needsWholeTree) return;

  const opened: string[] = [];
  for (let ancestor = rowToReveal?.parent; ancestor; ancestor = ancestor.parent) {
    if (!ancestor.open) opened.push(tree.key(ancestor.node));
    ancestor.open = true;
  }
  // Parents come before their children, so one pass hides all that is below a closed row.
  layout.rows = flattened.filter(
    (row) => (row.isVisible &&= !row.parent || (row.parent.isVisible && row.parent.open)),
  );
  const index = rowToReveal?.isVisible ? layout.rows.indexOf(rowToReveal) : undefined;
  layout.revealed = reveal && { requestId: reveal.requestId, index, opened };
}

/** The work stays with the layout, so a read that is cancelled by scrolling loses none of it. */
function* layOutUntil<Node>(layout: Layout<Node>, minRows: number): Job<void> {
  while (layout.work && layout.rows.length < minRows) {
    if (layout.work.next().done) layout.work = undefined;
    else yield;
  }
}

/**
 * Shows a tree as a flat list of rows, and describes only those in the asked range. Given `readAgain`, it
 * answers a new query as soon as it has that range, and finds the true total in the next read.
 */
export function treeWindow<Node>(tree: Tree<Node>, readAgain?: () => void): TreeWindow<Node> {
  let cached: { id: string; layout: Layout<Node> } | undefined;
  let lastAnswer = { queryId: '', total: 0 };
  const completedRows = new WeakMap<object, RowBase>();

  /** Details that are frozen come from a cache, and give the same row for as long as it keeps its place in the tree. */
  function completeRow<Details extends object>(flat: FlatRow<Node>, details: Details): RowBase & Details {
    const { depth } = flat;
    const key = tree.key(flat.node);
    const expanded = flat.hasChildren ? flat.open : undefined;
    const context = flat.isMatch ? undefined : true;
    const known = completedRows.get(details);
    if (
      known?.key === key &&
      known.depth === depth &&
      known.expanded === expanded &&
      known.context === context
    )
      return known as RowBase & Details;
    const row = { key, depth, expanded, context, ...details };
    if (Object.isFrozen(details)) completedRows.set(details, Object.freeze(row));
    return row;
  }

  return {
    invalidate: () => (cached = undefined),
    async read(query, filter, describe, signal) {
      const id = JSON.stringify([filter.id, query.toggled, query.openAll, query.reveal]);
      if (cached?.id !== id) {
        cached = { id, layout: { rows: [] } };
        cached.layout.work = layOut(cached.layout, tree, query, filter);
      }
      const { layout } = cached;
      const { start: first, count } = query.range;
      const queryId = `${first} ${count} ${id}`;
      const minRows = readAgain && queryId !== lastAnswer.queryId ? first + count + lookAheadRows : Infinity;
      await inSlices(layOutUntil(layout, minRows), signal).catch((error: unknown) => {
        if (!signal.aborted) cached = undefined;
        throw error;
      });
      if (layout.work) readAgain?.();
      // While the layout is unfinished the total must not drop, because that would move the scroll position.
      const total = Math.max(layout.rows.length, layout.work ? lastAnswer.total : 0);
      lastAnswer = { queryId, total };
      const { start, end } = clampRange(query, layout.rows.length);
      const rows = layout.rows.slice(start, end).map((row) => completeRow(row, describe(row.node)));
      return { total, start, rows, revealed: layout.revealed };
    },
  };
}
