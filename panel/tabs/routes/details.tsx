import type { JSX } from 'preact';
import type { ActiveRoute, RouteRow } from '../../../extension/protocol/routes.ts';
import { RouteHoldButtons } from '../holds/hold-buttons.tsx';
import { useFileNames } from '../../ui/files/site.ts';
import { SourceActions } from '../../ui/files/source-actions.tsx';
import { Link } from '../../ui/link.tsx';
import { Omitted } from '../../ui/omitted.tsx';
import { ValueView } from '../../ui/value-view.tsx';
import { namingNote, ParamList, partNames, partTitles, PartView } from './parts.tsx';
import { splitName } from './short-names.ts';

/** Shows the selected route's names in full, because its row leaves out what the parent's row says. */
export function SelectedRoute({ row }: { row: RouteRow }): JSX.Element {
  useFileNames(partNames.map((name) => row[name].file));
  return (
    <section class="route-section" aria-label="Selected route">
      <h2>
        {row.name} <span class="mono muted">{row.url}</span>{' '}
        <RouteHoldButtons name={row.name} isSubstate={row.url === undefined} />
      </h2>
      {partNames.map((name) => (
        <div key={name} class="route-detail">
          <span class="route-detail-title muted">{partTitles[name]}</span>
          <PartView part={row[name]} />
          <SourceActions source={row[name].source} />
          <span class="muted">{namingNote(row[name])}</span>
        </div>
      ))}
    </section>
  );
}

function OwnName(route: Pick<RouteRow, 'name' | 'parent'>): JSX.Element {
  const [inherited, own] = splitName(route);
  return (
    <>
      <Omitted text={inherited} />
      {own}
    </>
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
    <section class="route-section active-chain" aria-label="Active routes">
      <h2>Active routes</h2>
      {chain.length === 0 && <div class="route-detail muted">The first transition has not finished.</div>}
      {chain.map(({ key, name, model, params, queryParams }, depth) => (
        <div key={key} class="route-detail">
          <Link class="route-detail-title" title={name} onClick={() => reveal(key)}>
            <OwnName name={name} parent={chain[depth - 1]} />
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
