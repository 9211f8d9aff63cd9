import type { JSX } from 'preact';
import type { ProblemLink } from '../../../extension/protocol/problems.ts';
import type { TabName } from '../../../extension/protocol/tabs.ts';
import { useDataTabState } from '../data/tab-state.ts';
import { useNarrowing } from '../view-tree/selection.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Link } from '../../ui/link.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useList } from '../../ui/use-rows.ts';

/** Returns the tab and the list that contain a link's row, and the search that could hide that row. */
function destinationOf({ to, model }: ProblemLink): { tab?: TabName; list: string; search: string } {
  if (to === 'route') return { tab: 'Routes', list: 'routes.tree', search: 'routes.search' };
  if (to === 'view') return { tab: 'View Tree', list: 'viewTree.rows', search: 'viewTree.search' };
  if (to === 'event') return { tab: 'Timeline', list: 'timeline.events', search: 'timeline.search' };
  if (to === 'request') return { tab: 'Data', list: 'requests.list', search: 'requests.search' };
  return { tab: to === 'object' ? undefined : 'Data', list: `data.records.${model}`, search: 'data.search' };
}

export function FindingLink({ link }: { link: ProblemLink }): JSX.Element {
  const { to, label, key = '', store, model = '', value } = link;
  const { inspect, openTab } = useWorkspace();
  const data = useDataTabState();
  const narrowing = useNarrowing();
  const destination = destinationOf(link);
  const list = useList(destination.list);
  const search = useAppState(destination.search, '');
  const currentOnly = useAppState('routes.currentOnly', false);

  function follow(): void {
    if (value) inspect(value);
    if (!destination.tab) return;
    if (to === 'route') currentOnly.value = false;
    if (to === 'view') narrowing.value = undefined;
    if (to === 'request') data.view.value = 'Requests';
    if (to === 'record') data.store.value = store;
    if (to === 'record') data.openModel(model);
    if (to === 'model') data.openModel(key, 'Model');
    else {
      search.value = '';
      list.selected.value = key;
      if (to !== 'request') list.reveal(key);
    }
    openTab(destination.tab);
  }

  const prefix = to === 'object' || to === 'event' || to === 'view' ? '' : `${to} `;
  return (
    <Link title={`Show in ${destination.tab ?? 'the inspector'}`} onClick={follow}>
      {prefix}
      {label}
    </Link>
  );
}
