import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { RouteRow } from '../../../extension/protocol/routes.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Checkbox, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { rowHeight } from '../../ui/scroll-geometry.ts';
import { useList, useRows } from '../../ui/use-rows.ts';
import { useSize } from '../../ui/use-size.ts';
import { routeColumns } from './columns.tsx';
import { ActiveChain, SelectedRoute } from './details.tsx';
import { useColumnFit } from './fit-columns.ts';
import { UrlField, UrlResult } from './url-test.tsx';
import './routes.css';

export function RoutesTab(): JSX.Element {
  const { inspect } = useWorkspace();
  const search = useAppState('routes.search', '');
  const currentOnly = useAppState('routes.currentOnly', false);
  const hideSubstates = useAppState('routes.hideSubstates', true);
  const url = useAppState('routes.url', '');
  const routes = useRows('routes.tree', {
    search: search.value,
    currentOnly: currentOnly.value,
    hideSubstates: hideSubstates.value,
    selected: useList('routes.tree').selected.value,
  });
  const { started, chain = [], selected, caveat, rows, start = 0 } = routes.answer ?? {};
  const list = useRef<HTMLDivElement>(null);
  const fit = useColumnFit(rows, useSize(list).width, String(hideSubstates.value));
  const topIndex = useComputed(() => Math.round(routes.scrollTop.value / rowHeight)).value;
  const topRow = rows?.[topIndex - start];
  const scrolledParent = (topRow?.depth ?? 0) > 1 ? topRow?.parent?.name : undefined;

  function reveal(key: string): void {
    search.value = '';
    currentOnly.value &&= chain.some((active) => active.key === key);
    routes.reveal(key);
  }

  function emptyMessage(): string {
    if (!started)
      return 'This app has no router, or has not started it yet. Its routes will show when it does.';
    if (!search.value.trim())
      return currentOnly.value ? 'No route is active yet.' : 'The router has no routes.';
    const activeNote = currentOnly.value ? ' Only the active routes were searched.' : '';
    const substateNote =
      hideSubstates.value && /load|err/i.test(search.value) ? ' Substates are hidden.' : '';
    return `No route has "${search.value.trim()}" in its name, URL, classes or files.${activeNote || substateNote}`;
  }

  return (
    <>
      <Toolbar>
        <SearchBox text={search} />
        <Checkbox label="Current route only" checked={currentOnly} />
        <Checkbox label="Hide substates" checked={hideSubstates} />
        <UrlField url={url} />
      </Toolbar>
      {caveat && <ClosableBanner>{caveat}</ClosableBanner>}
      {url.value.trim() && <UrlResult url={url} reveal={reveal} />}
      <div ref={list} class="route-list">
        <RowList<RouteRow>
          label="Routes"
          role="tree"
          rows={routes}
          columns={routeColumns(fit, scrolledParent)}
          cellInputs={[fit.detail]}
          empty={emptyMessage()}
          rowClass={() => 'route-row'}
          isCurrent={(row) => row.active}
          onSelect={(row) => inspect(row.route.value)}
        />
      </div>
      {started && (
        <div class="route-details">
          {selected && <SelectedRoute row={selected} />}
          <ActiveChain chain={chain} reveal={reveal} />
        </div>
      )}
    </>
  );
}
