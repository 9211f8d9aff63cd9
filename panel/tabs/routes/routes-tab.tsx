import type { JSX } from 'preact';
import type { RouteRow } from '../../../extension/protocol/routes.ts';
import { RouteHoldMark } from '../holds/hold-buttons.tsx';
import { ProblemMark } from '../problems/mark.tsx';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Banner } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useList, useRows } from '../../ui/use-rows.ts';
import { ValueView } from '../../ui/value-view.tsx';
import { ActiveChain, SelectedRoute } from './details.tsx';
import { PartView } from './parts.tsx';
import { UrlField, UrlResult } from './url-test.tsx';
import './routes.css';

function NameCell({ row: { key, name, engine } }: { row: RouteRow }): JSX.Element {
  const badge = (
    <Badge
      tone="purple"
      title={engine?.value ? `Inspect the engine ${engine.name}` : `${engine?.name} has not started`}
    >
      engine
    </Badge>
  );
  return (
    <>
      <span class="route-name clipped" title={name}>
        {name}
      </span>
      <RouteHoldMark name={name} />
      <ProblemMark on="route" row={key} />
      {engine && (engine.value ? <ValueView value={engine.value}>{badge}</ValueView> : badge)}
    </>
  );
}

function UrlCell({ row: { url } }: { row: RouteRow }): JSX.Element {
  if (url === undefined) return <span class="muted clipped">substate</span>;
  return (
    <span class="route-url clipped" title={url}>
      {url}
    </span>
  );
}

const columns: Column<RouteRow>[] = [
  { id: 'name', title: 'Name', width: 130, grow: 3, render: (row) => <NameCell row={row} /> },
  { id: 'url', title: 'URL', width: 90, grow: 2.4, hideBelow: 466, render: (row) => <UrlCell row={row} /> },
  { id: 'route', title: 'Route', width: 82, grow: 4, render: (row) => <PartView part={row.route} /> },
  {
    id: 'controller',
    title: 'Controller',
    width: 82,
    grow: 4.6,
    render: (row) => <PartView part={row.controller} />,
  },
  {
    id: 'template',
    title: 'Template',
    width: 82,
    grow: 4,
    render: (row) => <PartView part={row.template} />,
  },
];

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
  const { started, chain = [], selected, caveat } = routes.answer ?? {};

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
      {caveat && <Banner>{caveat}</Banner>}
      {url.value.trim() && <UrlResult url={url} reveal={reveal} />}
      <RowList<RouteRow>
        label="Routes"
        role="tree"
        rows={routes}
        columns={columns}
        empty={emptyMessage()}
        rowClass={() => 'route-row'}
        isCurrent={(row) => row.active}
        onSelect={(row) => inspect(row.route.value)}
      />
      {started && (
        <div class="route-details">
          {selected && <SelectedRoute row={selected} />}
          <ActiveChain chain={chain} reveal={reveal} />
        </div>
      )}
    </>
  );
}
