import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { RecordRow, Records, Selection } from '../../../extension/protocol/data.ts';
import type { Sort } from '../../../extension/protocol/rows.ts';
import { ProblemMark } from '../problems/mark.tsx';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';
import { Banner } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useRows } from '../../ui/use-rows.ts';
import { AttributeCell, States, Summary } from './cells.tsx';
import { type ColumnLayout, orderColumns } from './column-menu.tsx';
import { useFittedColumns, useHasStates } from './grid-layout.ts';

interface Props {
  /** The key under which the grid's scroll position and selection are remembered. */
  stateKey: string;
  selection: Selection;
  sort: Signal<Sort | undefined>;
  layout: ColumnLayout;
  /** The grid writes the names of the model's attributes to this signal, for the column menu. */
  attributes: Signal<string[]>;
  onCopy: (row: RecordRow) => void;
}

function emptyText({ store, type, search, state }: Selection, answer: Records | undefined): string {
  if (store === undefined)
    return 'The app has not created its store yet. Records will show here once it does.';
  if (answer?.problem) return '';
  if (answer?.busy) return 'Searching…';
  if (search.trim() || state) return `No ${type ?? 'loaded'} record matches.`;
  return `The store has no ${type ?? 'loaded'} records. They will show here as the app loads them.`;
}

export function RecordGrid({ stateKey, selection, sort, layout, attributes, onCopy }: Props): JSX.Element {
  const workspace = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const [problem, setProblem] = useState<string>();
  const rows = useRows('data.records', selection, stateKey);
  const { answer } = rows;
  const names = answer?.columns ?? [];
  const fitted = useFittedColumns(answer);
  const showsStates = useHasStates(answer) || sort.value?.column === 'state';
  const selected = answer?.rows.find(({ key }) => key === rows.selected.value);

  useLayoutEffect(() => void (attributes.value = fitted.defaultOrder), [JSON.stringify(fitted.defaultOrder)]);

  // A new search or order starts at the top.
  const queryKey = JSON.stringify([selection.search, selection.state, selection.sort]);
  const previousQueryKey = useRef(queryKey);
  useLayoutEffect(() => {
    if (queryKey !== previousQueryKey.current)
      element.current?.querySelector('.row-scroller')?.scrollTo({ top: 0 });
    previousQueryKey.current = queryKey;
  }, [queryKey]);

  // After a reload the records may arrive in another order or in pages, so the selected row is looked for again.
  useLayoutEffect(() => {
    const key = rows.selected.value;
    if (workspace.restoring && key && answer?.total && !answer.busy && !selected) rows.reveal(key);
  }, [answer?.total, answer?.busy]);

  const id: Column<RecordRow> = {
    id: 'id',
    title: 'id',
    width: fitted.idWidth,
    sortable: true,
    render: (row) => (
      <span
        class={`record-id clipped mono ${row.id === null ? 'muted' : ''}`}
        title={row.id ?? 'It has no id yet'}
      >
        {row.id ?? 'none'}
      </span>
    ),
  };
  const state: Column<RecordRow> = {
    id: 'state',
    title: 'State',
    width: answer?.rows.some(({ states }) => states.length > 1) ? 122 : 70,
    sortable: true,
    render: (row) => (
      <>
        <States states={row.states} />
        <ProblemMark on="record" row={row.key} />
      </>
    ),
  };

  function attributeColumn(name: string): Column<RecordRow> {
    const index = names.indexOf(name);
    const width = fitted.widths[index] ?? 100;
    return {
      id: `.${name}`,
      title: name,
      width,
      grow: width,
      sortable: true,
      render(row) {
        const cell = row.cells[index];
        return cell && <AttributeCell row={row} attribute={name} cell={cell} onProblem={setProblem} />;
      },
    };
  }

  const shown = orderColumns(fitted.defaultOrder, layout).filter(
    (name) => !layout.hidden.value.includes(name),
  );
  const identity = showsStates ? [id, state] : [id];
  const columns: Column<RecordRow>[] =
    selection.type === undefined
      ? [
          {
            id: 'model',
            title: 'Model',
            width: 100,
            sortable: true,
            render: (row) => <span class="clipped">{row.type}</span>,
          },
          ...identity,
          { id: 'summary', title: 'Attributes', width: 200, grow: 1, render: (row) => <Summary row={row} /> },
        ]
      : [...identity, ...shown.map(attributeColumn)];

  function onKey({ key, ctrlKey, metaKey }: KeyboardEvent, row: RecordRow): boolean {
    const isCopy = key === 'c' && (ctrlKey || metaKey) && !getSelection()?.toString();
    if (isCopy) onCopy(row);
    return isCopy;
  }

  return (
    <div ref={element} class="pane record-grid">
      {answer?.problem && <Banner kind="error">{answer.problem}</Banner>}
      <RowList
        label="Records"
        role="grid"
        rows={{ ...rows, widths: layout.widths }}
        columns={columns}
        cellInputs={[JSON.stringify(names)]}
        sort={sort}
        empty={emptyText(selection, answer)}
        rowClass={(row) => (row.states.includes('deleted') ? 'deleted' : undefined)}
        onSelect={(row) => workspace.inspect(row.record)}
        onKey={onKey}
      />
      {problem && (
        <Banner kind="error" onDismiss={() => setProblem(undefined)}>
          {problem}
        </Banner>
      )}
      <div class="record-count">
        <span class="muted">
          {answer && plural(answer.total, 'record')}
          {answer?.busy && (selection.sort ? ', sorting…' : ' so far…')}
        </span>
        <IconButton
          icon="copy"
          label="Copy as JSON"
          disabled={!selected}
          onClick={() => selected && onCopy(selected)}
        />
      </div>
    </div>
  );
}
