import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import type { Sort } from '../../extension/protocol/rows.ts';
import { followDrag } from './drag.ts';
import { Icon } from './icon.tsx';

export interface Column<Row> {
  id: string;
  title: string;
  /** In pixels. With `grow`, the least that it takes. */
  width: number;
  /** Its share of the space that is left. */
  grow?: number;
  sortable?: boolean;
  /** The first click sorts downwards. */
  largestFirst?: boolean;
  /** Left out when the list is narrower than this. */
  hideBelow?: number;
  render(row: Row): ComponentChildren;
}

const narrowest = 36;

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
  /** A tree has no header in ARIA, so there it is only drawn. */
  isGrid: boolean;
  sort?: Signal<Sort | undefined>;
}

export function ColumnHeaders<Row>({ columns, widths, isGrid, sort }: Props<Row>): JSX.Element {
  function resize(id: string, width: number): void {
    widths.value = { ...widths.value, [id]: Math.max(narrowest, Math.round(width)) };
  }

  function cycle({ id, sortable, largestFirst = false }: Column<Row>): void {
    if (!sort || !sortable) return;
    if (sort.value?.column !== id) sort.value = { column: id, descending: largestFirst };
    else
      sort.value =
        sort.value.descending === largestFirst ? { column: id, descending: !largestFirst } : undefined;
  }

  function onKeyDown(event: KeyboardEvent, column: Column<Row>): void {
    const step = { ArrowLeft: -16, ArrowRight: 16 }[event.key];
    if (step) resize(column.id, (event.currentTarget as HTMLElement).offsetWidth + step);
    else if (event.key === 'Enter' || event.key === ' ') cycle(column);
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
            onClick={() => cycle(column)}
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
