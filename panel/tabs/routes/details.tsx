import type { JSX } from 'preact';
import type { ActiveRoute, RouteRow } from '../../../extension/protocol/routes.ts';
import { RouteHoldButtons } from '../holds/hold-buttons.tsx';
import { Link } from '../../ui/link.tsx';
import { ValueView } from '../../ui/value-view.tsx';
import { namingNote, ParamList, PartView } from './parts.tsx';

/** Shows the selected route's names in full, because the columns may be too narrow for them. */
export function SelectedRoute({ row }: { row: RouteRow }): JSX.Element {
  const parts = { Route: row.route, Controller: row.controller, Template: row.template };
  return (
    <section class="route-section" aria-label="Selected route">
      <h2>
        {row.name} <span class="mono muted">{row.url}</span>{' '}
        <RouteHoldButtons name={row.name} isSubstate={row.url === undefined} />
      </h2>
      {Object.entries(parts).map(([title, part]) => (
        <div key={title} class="route-detail">
          <span class="route-detail-title muted">{title}</span>
          <PartView part={part} />
          <span class="muted">{namingNote(part)}</span>
        </div>
      ))}
    </section>
  );
}

export function ActiveChain({
  chain,
  reveal,
}: {
  chain: ActiveRoute[];
  reveal: (key: string) => void;
}): JSX.Element {
  return (
    <section class="route-section" aria-label="Active routes">
      <h2>Active routes</h2>
      {chain.length === 0 && <div class="route-detail muted">The first transition has not finished.</div>}
      {chain.map(({ key, name, model, params, queryParams }) => (
        <div key={key} class="route-detail">
          <Link class="route-detail-title" onClick={() => reveal(key)}>
            {name}
          </Link>
          <ParamList params={params} />
          <ParamList params={queryParams} query />
          <span class="route-value">
            <span class="muted">model: </span>
            <ValueView value={model} />
          </span>
        </div>
      ))}
    </section>
  );
}
