import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { RowBase, Rows, Sort } from '../../extension/protocol/rows.ts';
import { ColumnHeaders, minWidthOf, gridTemplateOf, type Column } from './columns.tsx';
import { useWorkspace } from './context.ts';
import { Icon } from './icon.tsx';
import { InSelectedRow } from './link.tsx';
import { Memo } from './memo.tsx';
import { Notice } from './notice.tsx';
import { moveFor } from './row-keys.ts';
import { denseRowHeight, geometryOf, rowHeight } from './scroll-geometry.ts';
import { useIndentation } from './use-indentation.ts';
import type { RowsState } from './use-rows.ts';
import { useSelectionInSight } from './use-selection-in-sight.ts';
import { useSize } from './use-size.ts';
import './row-list.css';

interface Props<Row extends RowBase> {
  label: string;
  role: 'tree' | 'grid';
  rows: RowsState<Rows<Row>>;
  /** Pass either `columns`, which get headers, or `renderRow`. */
  columns?: Column<Row>[];
  renderRow?: (row: Row) => ComponentChildren;
  /** What the cells show besides their row. Given this, scrolling and new answers leave unchanged rows as they are. */
  cellInputs?: unknown[];
  sort?: Signal<Sort | undefined>;
  /** Shown when there are no rows. It should say why, and what the user can do. */
  empty: ComponentChildren;
  dense?: boolean;
  /** A click on a link of an unselected row only selects the row. Use it where links fill most of a row. */
  selectsBeforeLinks?: boolean;
  rowClass?: (row: Row) => string | undefined;
  isCurrent?: (row: Row) => boolean | undefined;
  onSelect?: (row: Row) => void;
  /** Called on Enter. Without it, Enter selects the row. */
  onActivate?: (row: Row) => void;
  onHover?: (row: Row | undefined) => void;
  /** Gets each key before the list does, and returns true if it has handled it. */
  onKey?: (event: KeyboardEvent, row: Row) => boolean;
}

/** The virtual list behind every tree and grid. It holds only the visible rows, and requests others as it scrolls. */
export function RowList<Row extends RowBase>(props: Props<Row>): JSX.Element {
  const { rows: list, role, onSelect, onHover } = props;
  const { total = 0, start = 0, rows = [] } = list.answer ?? {};
  const workspace = useWorkspace();
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const columns = props.columns?.filter(({ hideBelow = 0 }) => size.width === 0 || size.width >= hideBelow);
  const pitch = props.dense ? denseRowHeight : rowHeight;
  const viewport = Math.max(pitch, size.height - (columns ? pitch : 0));
  const geometry = geometryOf(total, viewport, pitch);
  const indentationOf = useIndentation(rows, size.width);
  const selectedRow = rows.find((row) => row.key === list.selected.value);
  const lastIndex = useRef(-1);
  if (selectedRow) lastIndex.current = start + rows.indexOf(selectedRow);
  const wasSelectedAtPress = useRef(false);

  function select(row: Row): void {
    list.selected.value = row.key;
    onSelect?.(row);
  }

  function followScroll(scrollTop: number): void {
    const range = geometry.rangeAt(scrollTop, { start, count: rows.length });
    list.scrollTop.value = scrollTop;
    if (range.start !== list.range.value.start || range.count !== list.range.value.count)
      list.range.value = range;
  }

  // Restores the user's scroll position as soon as there are rows. That forces a layout, which a new list is spared.
  const hasHadRows = useRef(false);
  useLayoutEffect(() => {
    if (total === 0 || !scroller.current) return;
    if (hasHadRows.current || list.scrollTop.peek() > 0) scroller.current.scrollTop = list.scrollTop.peek();
    hasHadRows.current = true;
  }, [list.scrollTop, total > 0]);

  useLayoutEffect(() => {
    if (!list.answer || size.height === 0 || !scroller.current) return;
    const pendingIndex = list.pendingIndex.value;
    if (pendingIndex !== undefined)
      scroller.current.scrollTop = geometry.scrollTopFor(pendingIndex, scroller.current.scrollTop);
    // Reading `scrollTop` forces a layout, so it is read only if we have just scrolled or the list has shrunk.
    const mayHaveMoved = pendingIndex !== undefined || list.scrollTop.peek() > geometry.height - viewport;
    if (total > 0) followScroll(mayHaveMoved ? scroller.current.scrollTop : list.scrollTop.peek());
    const arrived = pendingIndex === undefined ? undefined : rows[pendingIndex - start];
    if (arrived || (pendingIndex ?? 0) >= total) list.pendingIndex.value = undefined;
    if (arrived) select(arrived);
    else if (selectedRow && workspace.restoring) onSelect?.(selectedRow);
  }, [list.answer, list.pendingIndex.value, size.height]);

  const inSight = useSelectionInSight(scroller, geometry, size.height, {
    key: list.selected.value,
    index: selectedRow && list.pendingIndex.value === undefined ? lastIndex.current : undefined,
  });

  // The inspector may open over a cell that is being edited.
  useLayoutEffect(() => {
    scroller.current?.querySelector('input:focus')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [size.width]);

  // Forces the layout of new rows in a separate task, so that the next frame only has to paint them.
  useLayoutEffect(() => {
    void scheduler.postTask(() => scroller.current?.scrollTop, { priority: 'user-blocking' });
  }, [start]);

  useLayoutEffect(() => () => onHover?.(undefined), []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !list.answer || total === 0) return;
    const move = moveFor(
      event.key,
      list.answer,
      list.pendingIndex.value ?? lastIndex.current,
      Math.floor(viewport / pitch),
    );
    if (selectedRow && props.onKey?.(event, selectedRow)) event.preventDefault();
    else if (selectedRow && event.key === 'Enter') (props.onActivate ?? select)(selectedRow);
    else if (!move) return;
    else if ('to' in move) list.pendingIndex.value = move.to;
    else if (selectedRow) list.toggle(selectedRow.key, move.open, event.altKey);
    event.preventDefault();
  }

  // The list keeps the focus, since a focused row would lose it on scrolling out of the window.
  function onRowFocus(event: FocusEvent, row: Row): void {
    if (event.target !== event.currentTarget) return;
    list.selected.value = row.key;
    scroller.current?.focus({ preventScroll: true });
  }

  function onRowPress(row: Row, index: number): void {
    wasSelectedAtPress.current = row === selectedRow;
    inSight.onPress(index);
  }

  // `detail` counts the clicks, and is 0 when the keyboard activated the link.
  function selectBeforeLink(event: MouseEvent, row: Row): void {
    const isMeantForLink = event.detail === 0 || (event.detail === 1 && wasSelectedAtPress.current);
    if (isMeantForLink || !(event.target as Element).closest('.link')) return;
    event.stopPropagation();
    select(row);
    scroller.current?.focus({ preventScroll: true });
  }

  function expander(row: Row): JSX.Element | undefined {
    if (role !== 'tree') return undefined;
    const toggle = (event: MouseEvent): void => {
      if (row.expanded === undefined) return;
      event.stopPropagation();
      list.toggle(row.key, !row.expanded, event.altKey);
    };
    return (
      <span
        class="twisty"
        style={{ '--indentation': `${indentationOf(row)}px` }}
        onClick={toggle}
        onDblClick={(e) => e.stopPropagation()}
      >
        {row.expanded !== undefined && <Icon name={row.expanded ? 'down' : 'right'} />}
      </span>
    );
  }

  function cells(row: Row): JSX.Element[] {
    const shown = columns ?? [{ id: '', render: props.renderRow }];
    return shown.map((column, position) => (
      <div key={column.id} class="cell" role={role === 'grid' ? 'gridcell' : undefined}>
        {position === 0 && expander(row)}
        {column.render?.(row)}
      </div>
    ));
  }

  const cellInputs = props.cellInputs && [columns?.map((column) => column.id).join(), ...props.cellInputs];
  const scrollTop = geometry.height < total * pitch ? list.scrollTop.value : 0;
  const top = start * pitch - geometry.offsetAt(scrollTop) + scrollTop;
  const layout = columns && {
    '--columns': gridTemplateOf(columns, list.widths.value),
    '--min-width': `${minWidthOf(columns, list.widths.value)}px`,
  };

  return (
    <div class="row-list" style={{ '--row-height': `${pitch}px` }}>
      <div
        ref={scroller}
        class={`row-scroller ${columns ? 'with-columns' : ''}`}
        style={layout}
        role={total > 0 || role === 'grid' ? role : 'group'}
        aria-label={props.label}
        aria-rowcount={role === 'grid' ? total + 1 : undefined}
        aria-activedescendant={selectedRow && `${id}-${lastIndex.current}`}
        tabIndex={0}
        onScroll={({ currentTarget }) => {
          followScroll(currentTarget.scrollTop);
          inSight.onScroll(currentTarget.scrollTop);
        }}
        onKeyDown={onKeyDown}
        onMouseLeave={() => onHover?.(undefined)}
      >
        {columns && (
          <ColumnHeaders columns={columns} widths={list.widths} isGrid={role === 'grid'} sort={props.sort} />
        )}
        <div class="row-body" style={{ height: `${geometry.height}px` }}>
          {/* With a transform, every row would move within its layer when the window does, and be painted again. */}
          <div style={{ position: 'relative', top: `${top}px` }}>
            {rows.map((row, position) => (
              <div
                key={row.key}
                id={`${id}-${start + position}`}
                class={`row ${(start + position) % 2 ? 'odd' : ''} ${row.context ? 'context' : ''} ${props.rowClass?.(row) ?? ''}`}
                role={role === 'grid' ? 'row' : 'treeitem'}
                aria-level={role === 'tree' ? (row.depth ?? 0) + 1 : undefined}
                aria-rowindex={role === 'grid' ? start + position + 2 : undefined}
                aria-expanded={row.expanded}
                aria-selected={row === selectedRow}
                aria-current={props.isCurrent?.(row) ? 'true' : undefined}
                tabIndex={-1}
                onFocus={(event) => onRowFocus(event, row)}
                onPointerDown={() => onRowPress(row, start + position)}
                onClickCapture={(event) => props.selectsBeforeLinks && selectBeforeLink(event, row)}
                onClick={() => select(row)}
                onDblClick={() => row.expanded !== undefined && list.toggle(row.key, !row.expanded)}
                onMouseEnter={() => onHover?.(row)}
                onMouseLeave={() => onHover?.(undefined)}
              >
                <InSelectedRow.Provider value={row === selectedRow}>
                  <Memo
                    inputs={cellInputs && [row, indentationOf(row), ...cellInputs]}
                    render={() => cells(row)}
                  />
                </InSelectedRow.Provider>
              </div>
            ))}
          </div>
        </div>
      </div>
      {list.error !== undefined && <Notice kind="error">{list.error}</Notice>}
      {list.error === undefined && total === 0 && <Notice>{list.answer ? props.empty : 'Loading…'}</Notice>}
    </div>
  );
}
