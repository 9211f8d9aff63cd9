import type { RowBase, Rows } from '../../extension/protocol/rows.ts';

export type Move = { to: number } | { open: boolean } | undefined;

/** Maps a key to a move in a tree or grid, following the ARIA patterns. `index` is -1 when nothing is selected. */
export function moveFor(key: string, { rows, start, total }: Rows, index: number, page: number): Move {
  const row: RowBase | undefined = rows[index - start];
  const to = (target: number): Move => ({ to: Math.max(0, Math.min(total - 1, target)) });
  switch (key) {
    case 'ArrowDown':
      return to(index + 1);
    case 'ArrowUp':
      return to(index - 1);
    case 'PageDown':
      return to(index + page);
    case 'PageUp':
      return to(index - page);
    case 'Home':
      return to(0);
    case 'End':
      return to(total);
    case 'ArrowRight':
      if (row?.expanded === undefined) return undefined;
      return row.expanded ? to(index + 1) : { open: true };
    case 'ArrowLeft': {
      if (row?.expanded) return { open: false };
      const depth = row?.depth;
      if (!depth) return undefined;
      // If the parent is above the loaded rows, each key press moves up to the first loaded row.
      return to(
        start +
          Math.max(
            0,
            rows.slice(0, index - start).findLastIndex((each) => (each.depth ?? 0) < depth),
          ),
      );
    }
    default:
      return undefined;
  }
}
