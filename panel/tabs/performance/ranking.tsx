import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { RankedRow } from '../../../extension/protocol/performance.ts';
import type { Sort } from '../../../extension/protocol/rows.ts';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Clipped } from '../../ui/controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useRows } from '../../ui/use-rows.ts';
import { formatDuration } from './format.ts';

function numberColumn(id: 'self' | 'total' | 'count', title: string): Column<RankedRow> {
  const text = (row: RankedRow): string =>
    id === 'count' ? row.count.toLocaleString('en') : formatDuration(row[id]);
  return {
    id,
    title,
    width: id === 'count' ? 68 : 86,
    largestFirst: true,
    sortable: true,
    render: (row) => <span class="ranking-number">{text(row)}</span>,
  };
}

const columns: Column<RankedRow>[] = [
  {
    id: 'name',
    title: 'Component',
    width: 120,
    grow: 1,
    sortable: true,
    render: (row) => <Clipped text={row.name} class="mono" />,
  },
  numberColumn('self', 'Self time'),
  numberColumn('total', 'Total time'),
  numberColumn('count', 'Count'),
];

interface Props {
  pass: number | undefined;
  search: string;
  hovered: Signal<number | undefined>;
}

export function Ranking({ pass, search, hovered }: Props): JSX.Element {
  const { inspect } = useWorkspace();
  const order = useAppState<Sort | undefined>('performance.sort', { column: 'self', descending: true });
  const rows = useRows('performance.ranking', { pass, search, sort: order.value });
  return (
    <RowList<RankedRow>
      label="Components by render time"
      role="grid"
      rows={rows}
      columns={columns}
      sort={order}
      empty={`Nothing that rendered matches “${search.trim()}”.`}
      onSelect={(row) => inspect(row.subject)}
      onHover={(row) => (hovered.value = row?.subject?.id)}
    />
  );
}
