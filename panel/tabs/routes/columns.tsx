import type { JSX } from 'preact';
import type { RouteRow } from '../../../extension/protocol/routes.ts';
import { RouteHoldMark } from '../holds/hold-buttons.tsx';
import { ProblemMark } from '../problems/mark.tsx';
import type { Column } from '../../ui/columns.tsx';
import { Badge } from '../../ui/controls.tsx';
import { Omitted } from '../../ui/omitted.tsx';
import { ValueView } from '../../ui/value-view.tsx';
import type { ColumnFit } from './fit-columns.ts';
import { PartCell, partNames, partTitles } from './parts.tsx';
import { splitName, splitUrl } from './short-names.ts';

function NameCell({ row }: { row: RouteRow }): JSX.Element {
  const { key, name, engine } = row;
  const [inherited, own] = splitName(row);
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
        <Omitted text={inherited} />
        {own}
      </span>
      <RouteHoldMark name={name} />
      <ProblemMark on="route" row={key} />
      {engine && (engine.value ? <ValueView value={engine.value}>{badge}</ValueView> : badge)}
    </>
  );
}

function UrlCell({ row }: { row: RouteRow }): JSX.Element {
  if (row.url === undefined) return <span class="muted clipped">substate</span>;
  const [inherited, own] = splitUrl(row);
  return (
    <span class={`route-url clipped ${own ? '' : 'same-url'}`} title={row.url}>
      <Omitted text={inherited} marked />
      {own}
    </span>
  );
}

/** `scrolledParent` names the parent of the top row, which has scrolled out of sight. */
export function routeColumns({ detail, widths }: ColumnFit, scrolledParent?: string): Column<RouteRow>[] {
  // The shares give each column its fitted width if there is room, and otherwise shrink the names and URLs.
  return [
    {
      id: 'name',
      title: scrolledParent ? `Name, under ${scrolledParent}` : 'Name',
      width: Math.min(130, widths.name),
      grow: widths.name,
      render: (row) => <NameCell row={row} />,
    },
    {
      id: 'url',
      title: 'URL',
      width: 72,
      grow: widths.url,
      hideBelow: 450,
      render: (row) => <UrlCell row={row} />,
    },
    ...partNames.map((name) => ({
      id: name,
      title: partTitles[name],
      width: 78,
      grow: widths[name],
      render: (row: RouteRow) => <PartCell row={row} name={name} detail={detail} />,
    })),
  ];
}
