import { limits } from '../../extension/protocol/limits.ts';
import type { RowBase, Rows, RowsQuery } from '../../extension/protocol/rows.ts';
import { inSlices, type Job } from './slices.ts';

export interface Tree<Node> {
  roots(): readonly Node[];
  children(node: Node): readonly Node[];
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
  revealed: Rows['revealed'];
}

/** The rows that a range asks for, moved up when the list has shrunk below it. */
export function clampRange(
  { range }: Pick<RowsQuery, 'range'>,
  total: number,
): { start: number; end: number } {
  const count = Math.min(range.count, limits.rows);
  const start = range.start < total ? range.start : Math.max(0, total - count);
  return { start, end: Math.min(total, start + count) };
}

function* layOut<Node>(tree: Tree<Node>, query: RowsQuery, { matches }: TreeFilter<Node>): Job<Layout<Node>> {
  const lastToggle = new Map(query.toggled.map(([key], order) => [key, order]));
  const lastBranchToggle = new Map(
    query.toggled.flatMap(([key, , branch], order) => (branch ? [[key, order] as const] : [])),
  );
  const all: Line<Node>[] = [];
  const stack: [Node, Line<Node> | undefined][] = tree.roots().map((root) => [root, undefined]);
  let wanted: Line<Node> | undefined;
  stack.reverse();

  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node, parent] = next;
    const key = tree.key(node);
    const children = tree.children(node);
    const matched = matches?.(node) ?? true;
    const inherited = Math.max(parent?.inherited ?? -1, lastBranchToggle.get(key) ?? -1);
    const toggle = query.toggled[Math.max(inherited, lastToggle.get(key) ?? -1)];
    const open = toggle?.[1] ?? (matches ? true : (query.openAll ?? tree.startsOpen?.(node) ?? true));
    const depth = parent ? parent.depth + 1 : 0;
    const branch = !matches && children.length > 0;
    const line: Line<Node> = { node, parent, depth, branch, kept: matched, matched, open, inherited };
    all.push(line);
    if (key === query.reveal?.key) wanted = line;
    for (let above = matched ? parent : undefined; above && !above.branch; above = above.parent) {
      above.branch = above.kept = true;
    }
    if (open || matches || query.reveal) {
      for (let index = children.length; index-- > 0;) stack.push([children[index] as Node, line]);
    }
    if (all.length % 128 === 0) yield;
  }

  const opened: string[] = [];
  for (let above = wanted?.parent; above; above = above.parent) {
    if (!above.open) opened.push(tree.key(above.node));
    above.open = true;
  }
  // Parents come before their children, so one pass hides all that is below a closed row.
  const lines = all.filter((line) => (line.kept &&= !line.parent || (line.parent.kept && line.parent.open)));
  const index = wanted?.kept ? lines.indexOf(wanted) : undefined;
  return { lines, revealed: query.reveal && { ticket: query.reveal.ticket, index, opened } };
}

/** Shows a tree as a flat list of rows, and describes only those in the asked range. */
export function treeWindow<Node>(tree: Tree<Node>): TreeWindow<Node> {
  let generation = 0;
  let cached: { id: string; layout: Layout<Node> } | undefined;
  return {
    invalidate() {
      generation++;
      cached = undefined;
    },
    async read(query, filter, describe, signal) {
      const id = JSON.stringify([generation, filter.id, query.toggled, query.openAll, query.reveal]);
      const layout = cached?.id === id ? cached.layout : await inSlices(layOut(tree, query, filter), signal);
      cached = { id, layout };
      const { start, end } = clampRange(query, layout.lines.length);
      const rows = layout.lines.slice(start, end).map((line) => ({
        key: tree.key(line.node),
        depth: line.depth,
        expanded: line.branch ? line.open : undefined,
        context: line.matched ? undefined : true,
        ...describe(line.node),
      }));
      return { total: layout.lines.length, start, rows, revealed: layout.revealed };
    },
  };
}
