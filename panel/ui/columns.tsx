import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import type { Sort } from '../../extension/protocol/rows.ts';
import { followDrag } from './drag.ts';
import { Icon } from './icon.tsx';

export interface Column<Row> {
  id: string;
  title: string;
  /** The width in pixels. With `grow`, it is the minimum width. */
  width: number;
  /** The column's share of the remaining space, like `flex-grow`. */
  grow?: number;
  sortable?: boolean;
  /** The first click sorts in descending order. */
  largestFirst?: boolean;
  /** The column is hidden when the list is narrower than this many pixels. */
  hideBelow?: number;
  render(row: Row): ComponentChildren;
}

const minColumnWidth = 36;

export function gridTemplateOf<Row>(columns: Column<Row>[], widths: Record<string, number>): string {
  return columns
    .map(({ id, width, grow }) => {
      if (Object.hasOwn(widths, id)) return `${widths[id]}px`;
      return grow ? `minmax(${width}px, ${grow}fr)` : `${width}px`;
    })
    .join(' ');
}

export function minWidthOf<Row>(columns: Column<Row>[], widths: Record<string, number>): number {
  return columns.reduce(
    (sum, { id, width }) => sum + (Object.hasOwn(widths, id) ? Number(widths[id]) : width),
    0,
  );
}

interface Props<Row> {
  columns: Column<Row>[];
  widths: Signal<Record<string, number>>;
  /** ARIA has no header row for a tree, so a tree's header is hidden from screen readers. */
  isGrid: boolean;
  sort?: Signal<Sort | undefined>;
}

export function ColumnHeaders<Row>({ columns, widths, isGrid, sort }: Props<Row>): JSX.Element {
  function resize(id: string, width: number): void {
    widths.value = { ...widths.value, [id]: Math.max(minColumnWidth, Math.round(width)) };
  }

  function cycleSort({ id, sortable, largestFirst = false }: Column<Row>): void {
    if (!sort || !sortable) return;
    if (sort.value?.column !== id) sort.value = { column: id, descending: largestFirst };
    else
      sort.value =
        sort.value.descending === largestFirst ? { column: id, descending: !largestFirst } : undefined;
  }

  function onKeyDown(event: KeyboardEvent, column: Column<Row>): void {
    const step = { ArrowLeft: -16, ArrowRight: 16 }[event.key];
    if (step) resize(column.id, (event.currentTarget as HTMLElement).offsetWidth + step);
    else if (event.key === 'Enter' || event.key === ' ') cycleSort(column);
    else return;
    event.preventDefault();
  }

  function startResize(press: PointerEvent, id: string): void {
    const { left } = (
      (press.currentTarget as HTMLElement).parentElement as HTMLElement
    ).getBoundingClientRect();
    followDrag(press, (move) => resize(id, move.clientX - left));
  }

  return (
    <div class="row-head" role={isGrid ? 'row' : undefined} aria-hidden={isGrid ? undefined : true}>
      {columns.map((column) => {
        const sorted = sort?.value?.column === column.id ? sort.value : undefined;
        return (
          <div
            key={column.id}
            class="cell"
            role="columnheader"
            aria-sort={sorted && (sorted.descending ? 'descending' : 'ascending')}
            tabIndex={isGrid && column.sortable ? 0 : undefined}
            title={column.title}
            onClick={() => cycleSort(column)}
            onKeyDown={(event) => onKeyDown(event, column)}
          >
            <span class="clipped">{column.title}</span>
            {sorted && <Icon name={sorted.descending ? 'down' : 'up'} />}
            <span
              class="column-handle"
              onPointerDown={(press) => startResize(press, column.id)}
              onClick={(event) => event.stopPropagation()}
            />
          </div>
        );
      })}
    </div>
  );
}
