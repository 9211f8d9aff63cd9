import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WatchListRow } from '../../../extension/protocol/watch.ts';
import { useWorkspace } from '../../ui/context.ts';
import { RowList } from '../../ui/row-list.tsx';
import { rowHeight } from '../../ui/scroll-geometry.ts';
import { useList, useRows } from '../../ui/use-rows.ts';
import { WatchRowContent } from './watch-rows.tsx';
import './watch.css';

/** Lists the watched properties and their writes below the inspector, whichever object that shows. */
export function WatchPane(): JSX.Element | null {
  const { app } = useWorkspace();
  const list = useList('watch.rows');
  // Watches end with their page, and the next page uses their keys again.
  useMemo(() => {
    list.expansion.value = { toggled: [] };
    list.selected.value = undefined;
  }, [app]);
  const rows = useRows('watch.rows', {});
  const total = rows.answer?.total ?? 0;
  if (total === 0) return null;
  return (
    <section class="watch-pane" aria-label="Watches" style={{ height: total * rowHeight + 1 }}>
      <RowList<WatchListRow>
        label="Writes"
        role="tree"
        rows={rows}
        renderRow={(row) => <WatchRowContent row={row} />}
        rowClass={({ kind }) => (kind === 'watch' ? 'section' : undefined)}
        onActivate={({ key, expanded }) => rows.toggle(key, !expanded)}
        empty={null}
      />
    </section>
  );
}
