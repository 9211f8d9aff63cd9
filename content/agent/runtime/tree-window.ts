import { limits } from '../../../extension/protocol/limits.ts';
import type { RowBase, Rows, RowsQuery } from '../../../extension/protocol/rows.ts';
import { inSlices, type Job } from './slices.ts';

export interface Tree<Node> {
  /** A long list may be lazy. `undefined` in it marks a place to pause. */
  roots(): Iterable<Node | undefined>;
  children(node: Node): Iterable<Node | undefined>;
  key(node: Node): string;
  /** Open unless this says otherwise. */
  startsOpen?(node: Node): boolean;
}

export interface TreeFilter<Node> {
  /** Differs whenever the filter does; the typed search will do. */
  id: string;
  /** Matching nodes show with their ancestors. Without it, all show. */
  matches?: (node: Node) => boolean;
}

export interface TreeWindow<Node> {
  /** Call when nodes came, went or moved. Otherwise a read costs only its rows. */
  invalidate(): void;
  read<Details>(
    query: RowsQuery,
    filter: TreeFilter<Node>,
    describe: (node: Node) => Details,
    signal: AbortSignal,
  ): Promise<Rows<RowBase & Details>>;
}

interface Line<Node> {
  node: Node;
  parent: Line<Node> | undefined;
  depth: number;
  branch: boolean;
  kept: boolean;
  matched: boolean;
  open: boolean;
  /** Which toggle of a whole branch last took it in, or -1. */
  inherited: number;
}

interface Layout<Node> {
  lines: Line<Node>[];
  revealed?: Rows['revealed'];
  /** What is left to do. Without a filter or a row to reveal, `lines` fills from the top meanwhile. */
  work?: Job<void>;
}

interface Level<Node> {
  parent: Line<Node> | undefined;
  rest: Iterator<Node | undefined>;
}

/** A tree that ends within this many rows of the range is answered whole. */
const lookAhead = 300;

/** The rows that a range asks for, moved up when the list has shrunk below it. */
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
  const lastToggle = new Map(toggled.map(([key], order) => [key, order]));
  const lastBranchToggle = new Map(
    toggled.flatMap(([key, , branch], order) => (branch ? [[key, order] as const] : [])),
  );
  const seesAll = !!matches || !!reveal;
  const all = seesAll ? [] : layout.lines;
  const levels: Level<Node>[] = [{ parent: undefined, rest: tree.roots()[Symbol.iterator]() }];
  let wanted: Line<Node> | undefined;

  for (let steps = 1, level; (level = levels.at(-1)); steps++) {
    const { done, value: node } = level.rest.next() as IteratorResult<Node | undefined, undefined>;
    const { parent } = level;
    if (done) levels.pop();
    else if (node === undefined) yield;
    else if (parent && !parent.open && !seesAll) {
      // One child is enough to know that a closed row can be opened.
      parent.branch = true;
      levels.pop();
    } else {
      const key = reveal || toggled.length > 0 ? tree.key(node) : '';
      const matched = matches?.(node) ?? true;
      const inherited = Math.max(parent?.inherited ?? -1, lastBranchToggle.get(key) ?? -1);
      const order = Math.max(inherited, lastToggle.get(key) ?? -1);
      const usually = matches ? true : (query.openAll ?? tree.startsOpen?.(node) ?? true);
      const open = (order < 0 ? undefined : toggled[order]?.[1]) ?? usually;
      const depth = parent ? parent.depth + 1 : 0;
      const line: Line<Node> = {
        node,
        parent,
        depth,
        branch: false,
        kept: matched,
        matched,
        open,
        inherited,
      };
      all.push(line);
      if (key === reveal?.key) wanted = line;
      for (let above = matched ? parent : undefined; above && !above.branch; above = above.parent) {
        above.branch = above.kept = true;
      }
      levels.push({ parent: line, rest: tree.children(node)[Symbol.iterator]() });
    }
    if (steps % 64 === 0) yield;
  }
  if (!seesAll) return;

  const opened: string[] = [];
  for (let above = wanted?.parent; above; above = above.parent) {
    if (!above.open) opened.push(tree.key(above.node));
    above.open = true;
  }
  // Parents come before their children, so one pass hides all that is below a closed row.
  layout.lines = all.filter((line) => (line.kept &&= !line.parent || (line.parent.kept && line.parent.open)));
  const index = wanted?.kept ? layout.lines.indexOf(wanted) : undefined;
  layout.revealed = reveal && { requestId: reveal.requestId, index, opened };
}

/** The work stays with the layout, so a read that is cancelled by scrolling loses none of it. */
function* layOutUntil<Node>(layout: Layout<Node>, enough: number): Job<void> {
  while (layout.work && layout.lines.length < enough) {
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
  let answered = { query: '', total: 0 };
  return {
    invalidate: () => (cached = undefined),
    async read(query, filter, describe, signal) {
      const id = JSON.stringify([filter.id, query.toggled, query.openAll, query.reveal]);
      if (cached?.id !== id) {
        cached = { id, layout: { lines: [] } };
        cached.layout.work = layOut(cached.layout, tree, query, filter);
      }
      const { layout } = cached;
      const { start: first, count } = query.range;
      const asked = `${first} ${count} ${id}`;
      const enough = readAgain && asked !== answered.query ? first + count + lookAhead : Infinity;
      await inSlices(layOutUntil(layout, enough), signal).catch((error: unknown) => {
        if (!signal.aborted) cached = undefined;
        throw error;
      });
      if (layout.work) readAgain?.();
      // A total that fell for a moment would move the scroll position.
      const total = Math.max(layout.lines.length, layout.work ? answered.total : 0);
      answered = { query: asked, total };
      const { start, end } = clampRange(query, layout.lines.length);
      const rows = layout.lines.slice(start, end).map((line) => ({
        key: tree.key(line.node),
        depth: line.depth,
        expanded: line.branch ? line.open : undefined,
        context: line.matched ? undefined : true,
        ...describe(line.node),
      }));
      return { total, start, rows, revealed: layout.revealed };
    },
  };
}
